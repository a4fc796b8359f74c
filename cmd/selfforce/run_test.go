package main

import (
	"bytes"
	"encoding/csv"
	"encoding/json"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/selfforce/selfforce/schemas"
)

// inScratch makes an empty folder the working directory, and so the home of the store.
func inScratch(t *testing.T) {
	t.Chdir(t.TempDir())
	t.Setenv("SELFFORCE_CACHE", "")
}

// invoke runs a command line, and fails the test unless it ends with the given status.
func invoke(t *testing.T, status int, line string) (stdout, stderr string) {
	t.Helper()
	var out, errs bytes.Buffer
	if got := execute(t.Context(), append([]string{"selfforce"}, strings.Fields(line)...), &out, &errs); got != status {
		t.Fatalf("%s: status %d, want %d\n%s%s", line, got, status, &out, &errs)
	}
	return out.String(), errs.String()
}

func mentions(t *testing.T, text string, words ...string) {
	t.Helper()
	for _, word := range words {
		if !strings.Contains(text, word) {
			t.Errorf("%q is not in:\n%s", word, text)
		}
	}
}

func TestBadInputNamesTheCauseAndTheRange(t *testing.T) {
	inScratch(t)
	for line, want := range map[string]string{
		"run -p 6.9 -e 0.5":           "6 + 2e = 7",
		"run -p 6.2 -e 0.1":           "on the separatrix",
		"run -p 7.00000000001 -e 0.5": "at least 1e-10",
		"run -p 10 -e 1":              "0 ≤ e < 1",
		"run -p 10 -e -0.1":           "0 ≤ e < 1",
		"run -p 10 -e 0.99999":        "e ≤ 0.999",
		"run -p 3":                    "p > 3",
		"run -p NaN":                  "finite",
		"run -p 10 -e Inf":            "finite",
		"run -p 1e999":                "finite",
		"run -p 7,2":                  "as in 7.2",
		"run -p seven":                "not a number",
		"run -p 1e9":                  "p ≤ 1e+06",
		"run -e 0.5":                  "give -p",
		"run -p":                      "needs an argument",
		"run -p 10 0.5":               `unexpected argument "0.5"`,
		"run -p 10 --lmax 100000":     "from 2 to 400",
		"run -p 10 --lmax 2.5":        "whole number",
		"run -p 10 --samples 0":       "from 1 to 20000",
		"run -p 10 --tol 0":           "1e-14 ≤ tol ≤ 0.1",
		"run -p 10 --tol NaN":         "1e-14 ≤ tol ≤ 0.1",
		"run -p 10 --jobs 0":          "from 1 to",
		"run -p 10 --grid r":          "phi, chi or t",
		"run -p 10 --method euler":    "lightcone",
		"run -p 10 --step 1/64":       "--method faraday",
		"run -p 10 --window 5":        "T0:T1",
		"run -p 10 --window 5:-5":     "T0 < T1",
		"run -p 10 --until dawn":      "regularize",
		"run -p 10 --fit-terms 8":     "allows 0 to",
		"run -p 10 --colour":          "not defined",
		"walk":                        "no command",
		"schema nothing":              "force",
		"export nothing.parquet":      "nothing.parquet",
		"completion csh":              "bash, zsh or fish",
		"run -p 10 -e 0.1 --lmax 400 --samples 20000": "give samples ≤",
	} {
		stdout, stderr := invoke(t, 2, line)
		if mentions(t, stderr, want); stdout != "" {
			t.Errorf("%s printed %q", line, stdout)
		}
	}
	if left, err := os.ReadDir("."); err != nil || len(left) > 0 {
		t.Errorf("bad input left %v (%v)", left, err)
	}
}

type printed struct {
	Converged        bool
	Computed, Cached map[string]int
}

func runJSON(t *testing.T, flags string) (summary printed, stderr string) {
	t.Helper()
	stdout, stderr := invoke(t, 0, "run --json "+flags)
	if err := json.Unmarshal([]byte(stdout), &summary); err != nil {
		t.Fatalf("%v in %s", err, stdout)
	}
	return summary, stderr
}

func TestOrbitsAtTheEdgesConverge(t *testing.T) {
	inScratch(t)
	for _, orbit := range []string{"-p 6", "-p 10 -e 0", "-p 10 -e 1e-9", "-p 6.21 -e 0.1"} {
		if summary, stderr := runJSON(t, orbit+" --samples 4"); !summary.Converged {
			t.Errorf("%s: %s", orbit, stderr)
		}
	}
}

func TestSpellingsOfANumberShareTheirKeys(t *testing.T) {
	inScratch(t)
	first, _ := runJSON(t, "-p 7.2 --tol 1e-3")
	again, stderr := runJSON(t, "-p 7.20 -e -0 --tol 0.001")
	if again.Cached["evolve"] != first.Computed["evolve"] || again.Computed["evolve"] != 0 || stderr != "" {
		t.Errorf("first %v, again %v, saying %q", first, again, stderr)
	}
	stdout, _ := invoke(t, 0, "run -p 7.2 --tol 1e-4 --dry-run")
	mentions(t, stdout, "would run evolve", "tol changed from 0.001 to 0.0001", "cached: 1 orbit")
}

func TestAMissedToleranceIsWrittenWithAWarning(t *testing.T) {
	inScratch(t)
	summary, stderr := runJSON(t, "-p 10 --lmax 3 --out out")
	mentions(t, stderr, "warning: not converged", "raise --lmax")
	if _, err := os.Stat("out/force.parquet"); summary.Converged || err != nil {
		t.Errorf("converged = %v; %v", summary.Converged, err)
	}
}

func TestResultsOutliveTheStoreAndExportExactly(t *testing.T) {
	inScratch(t)
	stdout, stderr := invoke(t, 0, "run -p 9 -e 0.3 --tol 1e-3 --samples 5 --window -30:60 --out out")
	mentions(t, stdout, "p = 9, e = 0.3", "±", "balances", "computed", "cached", "out")
	mentions(t, stderr, "% computed ", "100% done\n")
	if err := os.RemoveAll(".selfforce"); err != nil {
		t.Fatal(err)
	}
	data, err := os.ReadFile("out/force.parquet")
	if err != nil {
		t.Fatal(err)
	}
	rows, err := schemas.Force.Decode(data)
	if err != nil {
		t.Fatal(err)
	}
	text, _ := invoke(t, 0, "export out")
	lines, err := csv.NewReader(strings.NewReader(text)).ReadAll()
	if err != nil || len(lines) != 6 {
		t.Fatalf("%v in\n%s", err, text)
	}
	for i, row := range rows {
		for j, name := range lines[0] {
			if got, err := strconv.ParseFloat(lines[i+1][j], 64); err != nil || got != schemas.Force.Record(row)[name] {
				t.Errorf("row %d: %s = %q", i, name, lines[i+1][j])
			}
		}
	}
	invoke(t, 0, "export out/force.parquet -o force.csv")
	if saved, err := os.ReadFile("force.csv"); string(saved) != text {
		t.Errorf("the file differs from standard output (%v)", err)
	}
}

// TestTheContractsColumnsExist guards the names that users' scripts rely on.
func TestTheContractsColumnsExist(t *testing.T) {
	force := "p e chi t phi r dE_over_E dJ_over_J dOmega_over_Omega"
	for _, suffix := range []string{"", "_err", "_adv", "_cons", "_diss"} {
		force += " F_t" + suffix + " F_r" + suffix + " F_phi" + suffix
	}
	for table, columns := range map[string]string{
		"force":   force,
		"summary": "p e method lmax converged E J T_r Phi_r flux_E_inf flux_E_hor flux_J_inf flux_J_hor balance_E balance_J delay_F_phi delay_F_r",
	} {
		stdout, _ := invoke(t, 0, "schema --json "+table)
		for _, column := range strings.Fields(columns) {
			mentions(t, stdout, `"name":"`+column+`"`)
		}
	}
}

func TestTheDocsFollowTheCode(t *testing.T) {
	read := func(page string) string {
		text, err := os.ReadFile(filepath.Join("..", "..", "docs", page))
		if err != nil {
			t.Fatal(err)
		}
		return string(text)
	}
	if want, _ := invoke(t, 0, "schema --markdown"); read("tables.md") != want {
		t.Error("docs/tables.md is out of date: run `make docs`")
	}
	manual := read("command-line.md")
	for _, command := range commands() {
		if !command.Hidden {
			mentions(t, manual, "`"+command.Name)
		}
	}
	for _, flag := range runCommand().Flags {
		mentions(t, manual, "`"+dashed(flag.Names()[0]))
	}
}

func TestHelpVersionAndCompletion(t *testing.T) {
	for line, want := range map[string]string{
		"":                "selfforce run -p 7.2 -e 0.5",
		"run --help":      "--window T0:T1",
		"--version":       "selfforce version 1.",
		"completion bash": "complete -o default -F _selfforce selfforce",
		"completion zsh":  "bashcompinit",
		"completion fish": "-l lmax",
		"schema force":    "q^2/M^2",
	} {
		stdout, _ := invoke(t, 0, line)
		mentions(t, stdout, want)
	}
}
