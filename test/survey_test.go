package test

import (
	"fmt"
	"html"
	"os"
	"os/exec"
	"slices"
	"strings"
	"testing"

	"github.com/selfforce/selfforce/schemas"
)

func TestSurveyJoinsWhatRunGives(t *testing.T) {
	d := newDesk(t)
	if r := d.json("survey -p 6,9,9.0 -e 0:0.1:0.1 --out all" + quick); r.Orbits != 3 || r.Finished != 3 || r.Skipped != 1 || r.Repeated != 2 {
		t.Errorf("got %+v", r)
	}
	var force []schemas.ForceRow
	var summary []schemas.SummaryRow
	for _, orbit := range []string{"-p 6", "-p 9", "-p 9 -e 0.1"} {
		d.succeed("run --cache other --out one " + orbit + quick)
		force, summary = append(force, rows(d, "one", schemas.Force)...), append(summary, rows(d, "one", schemas.Summary)...)
	}
	if got := rows(d, "all", schemas.Force); !slices.Equal(got, force) || len(force) != 6 {
		t.Errorf("the force is\n%v, want\n%v", got, force)
	}
	if got := rows(d, "all", schemas.Summary); fmt.Sprint(got) != fmt.Sprint(summary) {
		t.Errorf("the summary is\n%v, want\n%v", got, summary)
	}
	d.contains(d.read("all/report.html"), "selfforce survey -p 6,9 -e 0,0.1 --tol 0.01", "not bound orbits: 1", "Repeats of an orbit that were skipped: 2")
}

func TestThePagesCommandRepeatsTheSurvey(t *testing.T) {
	if _, err := exec.LookPath("sh"); err != nil {
		t.Skip("the command needs a shell")
	}
	d := newDesk(t)
	d.write("few.csv", "p,e\n9,0.1\n10,0")
	const settings = " --tol 0.1 --lmax 2 --samples 4"
	repeat := func(command string) {
		command = strings.Replace(command, " --tol", " --cache ../.selfforce --out ../got --tol", 1)
		d.finish(d.tool("sh", "-c", "cd want && "+command), 0)
		d.holds("got", d.tree("want"))
		d.check(os.RemoveAll(d.path("got")))
	}
	for _, orbits := range []string{"-p 5:7:1 -e 0,0.1", "few.csv"} {
		d.succeed("survey " + orbits + " --out want" + settings)
		_, command, _ := strings.Cut(d.read("want/report.html"), "<pre><code>")
		command, _, _ = strings.Cut(command, "</code>")
		repeat(html.UnescapeString(command))
		d.succeed("report want --out redrawn")
		d.holds("redrawn", d.tree("want"))
	}
	repeat("selfforce export summary.parquet | selfforce survey -" + settings) // the form for a long list
}

func TestAddingAnOrbitComputesOnlyThat(t *testing.T) {
	d := newDesk(t)
	d.succeed("survey -p 10,12" + quick)
	before := d.tree(".")
	dry := d.json("survey -p 10:12:1 --out results --dry-run" + quick)
	d.holds(".", before)
	r := d.json("survey -p 10:12:1" + quick)
	computed := 0
	for _, n := range r.Computed {
		computed += n
	}
	if r.Computed["orbit"] != 1 || r.Computed["analyze"] != 1 || r.Cached["analyze"] != 2 || computed != len(dry.Pending) {
		t.Errorf("got %+v after the dry run %+v", r, dry)
	}
	for _, p := range dry.Pending {
		if p.P != 11 || p.Reason != "never computed" {
			t.Errorf("pending: %+v", p)
		}
	}
	d.contains(d.succeed("survey -p 10 --tol 1e-3 --dry-run"), "p=10 e=0", "tol changed from 0.01 to 0.001")
}

func TestEveryWayToGiveOrbitsEndsInTheSameBytes(t *testing.T) {
	d := newDesk(t)
	d.succeed("survey -p 10:10.2:0.1 --jobs 1 --cache serial --out want" + quick)
	d.write("sub/orbits.csv", "\ufeffMy orbits\r\n\"E\";\"P\"\r\n0;10\r\n\r\n0;10,1\r\n0;1,02D1\r\n")
	const settings = "tol = 1e-2\nsamples = 4\nout = '../got'\ncache = '../.selfforce'\n"
	d.write("sub/table.toml", settings+"orbits = 'orbits.csv'")
	d.write("sub/grid.toml", settings+"p = [10, '10.1:10.2:0.1']")
	d.write("sub/list.toml", "tol = 1e-5\n[[orbits]]\np = 10\n[[orbits]]\np = 10.1\n[[orbits]]\np = 10.2\ne = 0")
	for _, line := range []string{"sub/table.toml", "sub/grid.toml", "sub/orbits.csv --out got" + quick, "sub/list.toml --out got" + quick, "- --out got" + quick} {
		d.write("got/force.parquet", d.read("want/summary.parquet")) // so that each must write its own
		cmd := d.command("survey " + line)
		cmd.Stdin = strings.NewReader(d.read("sub/orbits.csv"))
		d.finish(cmd, 0)
		d.holds("got", d.tree("want"))
	}
}

func TestShardsCoverTheSurveyOnce(t *testing.T) {
	d := newDesk(t)
	d.write("s.toml", "p = '10:12:1'\ntol = 1e-2\nout = 'results'")
	for i, want := range []int{1, 1, 1, 0} {
		if r := d.json(fmt.Sprintf("survey s.toml --shard %d/4", i+1)); r.Computed["orbit"] != want || r.Cached["orbit"] != 0 {
			t.Errorf("shard %d: %+v", i+1, r)
		}
	}
	d.holds("results", nil)
	d.computesNothing("survey s.toml")
}

func TestAFailingOrbitDoesNotCostTheOthers(t *testing.T) {
	d := newDesk(t)
	d.write("orbits.csv", "p,e\n10,0\n7,0.1\n11,0")
	// So many samples of so many modes are refused on the eccentric orbit alone.
	stdout, stderr := d.finish(d.command("survey orbits.csv --tol 1e-2 --lmax 44 --samples 20000 --out results --json"), 1)
	d.contains(stderr, "1 of 3 orbits failed", "p=7 e=0.1", "too many")
	if r, got := d.decode(stdout), rows(d, "results", schemas.Force); len(r.Failed) != 1 || r.Failed[0].P != 7 || len(got) != 2 || got[1].P != 11 {
		t.Errorf("got %+v and %v", r, got)
	}
	d.contains(d.read("results/manifest.json"), `"failed"`)
	d.contains(d.read("results/report.html"), "Failed: 1 of the 3 orbits", "Orbits that failed: 1")
}

func TestSurveyWarnsOfAMissedTolerance(t *testing.T) {
	d := newDesk(t)
	stdout, stderr := d.finish(d.command("survey -p 6 --lmax 3 --json"), 0)
	d.contains(stderr, "warning: p=6 e=0: not converged")
	if r := d.decode(stdout); r.Unconverged != 1 {
		t.Errorf("got %+v", r)
	}
}

func TestBadSurveysAreRefusedBeforeAnyWork(t *testing.T) {
	d := newDesk(t)
	d.write("plunge.csv", "p,e\n10,0\n\n6.5,0.5\n")
	d.write("typo.toml", "p = 10\ntolerance = 1e-3")
	d.write("value.toml", "p = 10\nlmax = 'many'")
	d.write("broken.toml", "p = 10\ne = 0,5")
	d.write("mine/force.parquet", "my notes")
	before := d.tree(".")
	for line, want := range map[string]string{
		"":                                "orbits are missing",
		"plunge.csv":                      "plunge.csv: line 4: p = 6.5, e = 0.5 plunges",
		"plunge.csv -p 7":                 "given twice",
		"absent.csv":                      "absent.csv",
		"typo.toml":                       `no key "tolerance"`,
		"value.toml":                      `"many" is not a number`,
		"broken.toml":                     "line 2",
		"-p 7,2":                          "decimals with a point",
		"-p 7:1e6:1e-9":                   "limit",
		"-p 10,11 --method spectral":      "no method",
		"-p 10 --shard 0/4":               "1 ≤ I ≤ N",
		"-p 10 --executor pbs":            "local or slurm",
		"-p 10 --sbatch=--time=1":         "add --executor slurm",
		"-p 10 --out mine":                "will not be replaced",
		"-p 10 --out mine --dry-run":      "will not be replaced",
		"-p 10 --out plunge.csv":          "not a folder",
		"-p 10 --executor slurm --pack 0": "not a time",
	} {
		d.fail("survey "+line, 2, want)
	}
	d.holds(".", before)
}
