package orbitlist

import (
	"fmt"
	"testing"

	"github.com/selfforce/selfforce/internal/input/naming"
)

func TestRangesHoldTheDecimalsThatPeopleType(t *testing.T) {
	for text, want := range map[string]string{
		"0:0.7:0.1":       "[0 0.1 0.2 0.3 0.4 0.5 0.6 0.7]",
		"7:8:0.3":         "[7 7.3 7.6 7.9]",
		"9:7:-1, 20,1D2":  "[9 8 7 20 100]",
		"0:1:1/3":         "[0 0.3333333333333333 0.6666666666666666 1]",
		"7.2:7.2:5":       "[7.2]",
		"1e-300:1e-300:1": "[1e-300]",
	} {
		if got, err := axis("impact", text); fmt.Sprint(got) != want {
			t.Errorf("%s gives %v, %v", text, got, err)
		}
	}
}

func TestUnboundPointsAreSkippedAndCounted(t *testing.T) {
	// (7, 0.5) is on the separatrix, and e = 1 is not bound.
	list, err := Grid(naming.ByElements, "3:9:2", "0:1:0.5")
	if err != nil || pairs(list) != "[{5 0} {7 0} {9 0} {9 0.5}]" || len(list.Skipped) != 8 {
		t.Errorf("got %v, %v", list, err)
	}
}

var faultyGrids = map[[2]string]string{
	{"7:12", "0"}:            "FIRST:LAST:STEP",
	{"7:0.5:12", "0"}:        "does not lead",
	{"7:12:0", "0"}:          "does not lead",
	{"7", "0,5"}:             "decimals with a point",
	{"7", "-0.1:0.1:0.1"}:    "negative",
	{"", "0"}:                "not a number",
	{"1/0", "0"}:             "not a number",
	{"1e999999999", "0"}:     "not a number",
	{"7:8:1e-300", "0"}:      "limit",
	{"7:999:1", "0:1:0.001"}: "limit",
	{"2e6", "0"}:             "beyond the limit",
	{"6:7:1", "0.5"}:         "no point of the grid",
}

func TestFaultyGrids(t *testing.T) {
	for texts, want := range faultyGrids {
		_, err := Grid(naming.ByElements, texts[0], texts[1])
		wantInputError(t, fmt.Sprint(texts), err, want)
	}
}

func FuzzGrid(f *testing.F) {
	f.Add("7:12:0.5,20", "0:0.6:1/10")
	for texts := range faultyGrids {
		f.Add(texts[0], texts[1])
	}
	f.Fuzz(func(t *testing.T, p, e string) {
		list, err := Grid(naming.ByElements, p, e)
		checkList(t, list, err)
	})
}
