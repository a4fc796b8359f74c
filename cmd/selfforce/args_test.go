package main

import (
	"bytes"
	"errors"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/urfave/cli/v2"

	"github.com/selfforce/selfforce"
)

func TestSlipsOnTheCommandLineAreNamed(t *testing.T) {
	inScratch(t)
	for line, want := range map[string]string{
		"run -p 10 -p 11":                 `-p is given twice, as "10" and as "11"`,
		"run -p 10 --tol=1e-3 -tol 1e-4":  "--tol is given twice",
		"run -p 10 -o a --out b":          "--out is given twice",
		"run -p 10 --json --json=false":   "--json is given twice",
		"cache gc --cache a --cache b":    "--cache is given twice",
		"run -p 10 --out --json":          `--out needs an argument, but "--json" looks like a flag`,
		"run -p 10 --out —json":           "looks like a flag",
		"run --cache -p 10":               `"-p" looks like a flag`,
		"run -p 10 --out --jsno":          "write --out=--jsno",
		"export a -o --":                  "looks like a flag",
		"survey -p 10 --sbatch --dry-run": "looks like a flag",
		"rnu -p 10":                       "did you mean 'selfforce run'?",
		"help survye":                     "did you mean 'selfforce survey'?",
		"gc":                              "did you mean 'selfforce cache gc'?",
		"cache list":                      "did you mean 'selfforce cache ls'?",
		"version":                         "did you mean 'selfforce --version'?",
		"walk":                            `no command "walk"; see`,
		"-p 10":                           "as in 'selfforce run -p'",
		"run -p 10 --tolerance 1e-3":      "--tolerance (did you mean '--tol'?)",
		"run -p 10 --ecc 0.1":             "did you mean '-e'?",
		"survey -P 10":                    "did you mean '-p'?",
		"run -p10":                        "did you mean '-p 10'?",
		"run -p 10 --l_max 5":             "did you mean '--lmax'?",
		"run -p 10 --output a":            "did you mean '--out'?",
		"run -p 10 --dryrun":              "did you mean '--dry-run'?",
		"cache gc --intermediate":         "did you mean '--intermediates'?",
		"run -p 10 --colour":              "--colour; see",
	} {
		_, stderr := invoke(t, 2, line)
		mentions(t, stderr, want)
	}
	if left, err := os.ReadDir("."); err != nil || len(left) > 0 {
		t.Errorf("the slips left %v (%v)", left, err)
	}
}

func TestNoValueIsLost(t *testing.T) {
	for line, want := range map[string]string{
		"survey -p 10 -e 0 -p 11:12:1 -e=0.1":            "survey -p=10,11:12:1 -e=0,0.1 --",
		"converge --step 1/8 --steps 1/16":               "converge --step=1/8,1/16 --",
		"report --format svg dir --format png":           "report --format=svg,png -- dir",
		"run --json -p 10 --json -p 10":                  "run --json=true -p=10 --",
		"run --window -5:-1 --slice -.5 -e -0 --out=--x": "run --window=-5:-1 --slice=-.5 -e=-0 --out=--x --",
		"survey - --sbatch --time=5 --sbatch -n1 -- -x":  "survey --sbatch=--time=5 --sbatch=-n1 -- - -x",
		"export a -o -": "export -o=- -- a",
	} {
		got, err := tidy(newApp(nil, nil).Commands, strings.Fields("selfforce "+line))
		if err != nil || strings.Join(got[1:], " ") != want {
			t.Errorf("%s becomes %q, %v", line, got, err)
		}
	}
}

func TestEveryOutputHasTheSameNames(t *testing.T) {
	var check func([]*cli.Command)
	check = func(commands []*cli.Command) {
		for _, c := range commands {
			if flagNamed(c, "o") != flagNamed(c, "out") || hasFlag(c, "output") && flagNamed(c, "o") != flagNamed(c, "output") {
				t.Errorf("-o is not --out for %s", c.Name)
			}
			check(c.Subcommands)
		}
	}
	check(newApp(nil, nil).Commands)
	inScratch(t)
	invoke(t, 0, "survey -p 10 -p 11 --tol 1e-2 -o results")
	text, _ := invoke(t, 0, "export results")
	mentions(t, text, "\n10.0,0.0,", "\n11.0,0.0,")
}

func TestADryRunKnowsThatNewSamplesEvolveNothing(t *testing.T) {
	inScratch(t)
	const orbit = " -p 12 -e 0.05 --tol 1e-2 --lmax 3 "
	invoke(t, 0, "run"+orbit+"--samples 4")
	for _, line := range []string{"run" + orbit + "--samples 5", "survey" + orbit + "--samples 4 --grid t"} {
		stdout, _ := invoke(t, 0, line+" --dry-run")
		if mentions(t, stdout, "extract", "cached: 1 expand, 4 evolve\n"); strings.Contains(stdout, "evolve     ℓ") {
			t.Errorf("%s:\n%s", line, stdout)
		}
	}
}

func TestALargeStoreIsNoted(t *testing.T) {
	inScratch(t)
	const line = "run -p 10 --tol 1e-2 --cache it's"
	if stdout, _ := invoke(t, 0, line); strings.Contains(stdout, "cache gc") {
		t.Errorf("a small store is noted:\n%s", stdout)
	}
	sparse := filepath.Join("it's", "objects", "large")
	dir, err := filepath.Abs("it's")
	if err := errors.Join(err, os.WriteFile(sparse, nil, 0o666), os.Truncate(sparse, 15e8)); err != nil {
		t.Fatal(err)
	}
	stdout, _ := invoke(t, 0, line)
	mentions(t, stdout, "about 1.5 GB in "+dir, "selfforce cache gc --intermediates --cache '", `it'\''s'`)
	_, stderr := runJSON(t, "-p 10 --tol 1e-2 --cache it's")
	mentions(t, stderr, "about 1.5 GB")
}

func TestTheBarFitsTheTerminal(t *testing.T) {
	for _, columns := range []int{10, 40, 80} {
		var out bytes.Buffer
		d := &display{out: &out, columns: func() int { return columns }}
		d.show(selfforce.Progress{Task: strings.Repeat("evolve ℓ=12 ", 9), Share: 0.5})
		d.close()
		for _, line := range strings.Split(out.String(), "\r") {
			if utf8.RuneCountInString(line) >= columns || strings.Contains(line, "\n") {
				t.Errorf("%d columns: %q", columns, line)
			}
		}
		if mentions(t, out.String(), "% |"); columns >= 40 {
			mentions(t, out.String(), "evolve ℓ=12")
		}
	}
}
