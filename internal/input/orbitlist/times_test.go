package orbitlist

import (
	"fmt"
	"strings"
	"testing"
)

func TestTimesAsPeopleSaveThem(t *testing.T) {
	for _, text := range []string{
		"-2.5\n0\n10\n", "\ufeff-2.5\r\n\r\n0\r\n1e1", "-2.5,0,10", "-2.5 0 10\n", "-2,5;0;10", "-2,5\n0\n10", "[-2.5, 0,\n 10]", "{-2.5, 0, 1*^1}",
		"t\n-2.5\n0\n10", "t/M\n-2,5\n0,0\n10,0", "t,\n-2.5,\n0,\n10,", "# t\n-2.5\n0\n10", ",time\n0,-2.5\n1,0\n2,10", "# r t\n7 -2.5\n6 0\n9 10", "tau;t [M]\n1;-2,5\n2;0\n3;10",
		"# the times t of the samples\n-2.5 # early\n0\n10", "My samples\n\n\"t\"\n\"-2.5\"\n0\n10",
	} {
		if got, err := TimesFile("t.txt", strings.NewReader(text)); fmt.Sprint(got) != "[-2.5 0 10]" {
			t.Errorf("%q gives %v, %v", text, got, err)
		}
	}
	if got, err := Times("-0.2:0.1:0.1,-5"); fmt.Sprint(got) != "[-0.2 -0.1 0 0.1 -5]" {
		t.Errorf("got %v, %v", got, err)
	}
}

func TestFaultyTimes(t *testing.T) {
	for text, want := range map[string]string{
		"":                "no times",
		"t\n":             "no times",
		"0,5\n1,5":        "one time or two",
		"0 7\n1 8":        "line 1: it has several cells",
		"tau\n1\n2":       "must name the column t",
		"t [s]\n1\n2":     `t is in "s"`,
		"# t/s\n1\n2":     `t is in "s"`,
		"t\ns\n1\n2":      `t is in "s"`,
		"1\nNaN":          "line 2",
		"5\n1,000":        "ambiguous",
		"t\n1.5\n2,5":     "one decimal mark",
		"t,r\n1,7\n,8":    "line 3: t is empty",
		"PK\x03\x04\x00.": "not a text file",
	} {
		_, err := TimesFile("t.txt", strings.NewReader(text))
		wantInputError(t, text, err, want)
	}
	_, err := Times("times.txt")
	wantInputError(t, "a file's name", err, "--times @FILE")
}
