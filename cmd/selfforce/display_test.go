package main

import (
	"fmt"
	"strings"
	"testing"

	"github.com/selfforce/selfforce"
)

func TestPipedProgressIsBriefAndOnlyRises(t *testing.T) {
	var out strings.Builder
	d := newDisplay(&out)
	for range 3 { // rounds
		for task := range 101 {
			d.show(selfforce.Progress{Task: "evolve", Computed: true, Share: float64(task) / 100})
		}
	}
	d.close()
	lines, last := strings.Split(strings.TrimSpace(out.String()), "\n"), -1
	for _, line := range lines {
		var percent int
		if _, err := fmt.Sscanf(line, "%d%%", &percent); err != nil || percent <= last {
			t.Errorf("%q follows %d%%", line, last)
		}
		last = percent
	}
	if len(lines) < 5 || len(lines) > 11 || last != 100 {
		t.Errorf("it printed\n%s", &out)
	}
}

func TestAnEstimateIsForTheJobsThatWereAskedFor(t *testing.T) {
	inScratch(t)
	for _, jobs := range []string{"--jobs 1", "--jobs 7"} {
		_, stderr := invoke(t, 0, "run -p 7.2 -e 0.5 --lmax 400 --dry-run "+jobs)
		mentions(t, stderr, "with "+jobs+" ")
	}
}
