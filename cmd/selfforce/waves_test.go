package main

import (
	"os"
	"strings"
	"testing"

	"github.com/selfforce/selfforce/internal/files/table"
)

func TestWavesFromAFolderOrAnArchiveAlone(t *testing.T) {
	inScratch(t)
	printed, _ := invoke(t, 0, "run -p 9 -e 0.3 --field gravity --tol 1e-3 --lmax 3 -o results")
	mentions(t, printed, "waves     in error by at most")
	invoke(t, 0, "archive results -o results.zip")
	if err := os.RemoveAll(".selfforce"); err != nil {
		t.Fatal(err)
	}
	const times = " --times -0.3:0:0.1 --times 1e6"
	strain, _ := invoke(t, 0, "waves results"+times)
	mentions(t, strain, "t_ret,h_plus,h_cross,err\n-0.3,", "\n-0.1,", "\n0.0,", "\n1e+06,")
	if err := os.WriteFile("times.csv", []byte(strain), 0o600); err != nil {
		t.Fatal(err)
	}
	for _, line := range []string{"waves results.zip --inclination 60 --azimuth 0" + times, "waves results --times @times.csv"} {
		if again, _ := invoke(t, 0, line); again != strain {
			t.Errorf("%s wrote\n%s, want\n%s", line, again, strain)
		}
	}
	modes, _ := invoke(t, 0, "waves results --modes --times 5")
	if mentions(t, modes, "t_ret,l,m,re,im,err\n5.0,2,-2,", "\n5.0,3,3,"); strings.Count(modes, "\n") != 1+5+7 {
		t.Errorf("the modes are\n%s", modes)
	}

	invoke(t, 0, "waves results --times 1:300000:1 --mass 1e6 --small-mass 10 --distance 100 -o long.parquet")
	data, _ := os.ReadFile("long.parquet")
	if r, err := table.Open(data); err != nil || r.Rows != 300000 || r.Columns[0].Unit != "s" || r.Columns[1].Unit != "1" {
		t.Errorf("the file is %+v, with the error %v", r, err)
	}

	invoke(t, 0, "run -p 9 --tol 1e-3 -o charge")
	for flags, words := range map[string]string{
		"results":                                           "--times is missing",
		"nowhere --times 0":                                 "cannot read waves from nowhere",
		"results --times 0:1e9:1":                           "more than 100000000 times",
		"results --times 1:1e7:1 --modes":                   "at most 8333333 times",
		"results --times 0,2e12":                            "out of range",
		"results --times times.csv":                         "@FILE",
		"results --times 0 --inclination 181":               "from 0 to 180",
		"results --times 0 --azimuth nan":                   "azimuth",
		"results --times 0 --modes --azimuth 3":             "every observer",
		"results --times 0 --mass 1e6":                      "all three",
		"charge --times 0":                                  "--modes",
		"charge --times 0 --modes --mass 1e6 --distance 10": "only --mass",
	} {
		stdout, stderr := invoke(t, 2, "waves "+flags)
		if mentions(t, stderr, words); stdout != "" {
			t.Errorf("%s wrote %q", flags, stdout)
		}
	}
}
