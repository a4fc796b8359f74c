package main

import (
	"bytes"
	"encoding/json"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/selfforce/selfforce/internal/reference"
	"github.com/selfforce/selfforce/internal/run/resultdir"
)

// A studio is a working folder, with its own store, in which to draw.
type studio struct{ testing.TB }

func newStudio(t testing.TB) studio {
	t.Chdir(t.TempDir())
	t.Setenv("SELFFORCE_CACHE", "store")
	return studio{t}
}

func (s studio) try(line string) (status int, stdout, stderr string) {
	var out, errs strings.Builder
	status = execute(s.Context(), strings.Fields("selfforce "+line), &out, &errs)
	return status, out.String(), errs.String()
}

func (s studio) do(line string) string {
	s.Helper()
	status, stdout, stderr := s.try(line)
	if status != 0 {
		s.Fatalf("%s: status %d: %s", line, status, stderr)
	}
	return stdout
}

func (s studio) read(path ...string) []byte {
	s.Helper()
	data, err := os.ReadFile(filepath.Join(path...))
	if err != nil {
		s.Fatal(err)
	}
	return data
}

// figuresIn lists the figures of a folder's page, which must be sound.
func (s studio) figuresIn(dir string) (names []string) {
	s.Helper()
	html := s.read(dir, "report.html")
	if bad := regexp.MustCompile(`NaN|\bInf\b|%!|[_^]\{|<no value>|https?:`).Find(html); bad != nil || !bytes.Contains(html, []byte(resultdir.HTMLMark)) {
		s.Errorf("the page in %s holds %q, or lacks the mark", dir, bad)
	}
	for _, match := range regexp.MustCompile(`<figure id="figure-([^"]+)">\s*<svg`).FindAllSubmatch(html, -1) {
		names = append(names, string(match[1]))
	}
	return names
}

const (
	eccentricFigures = "trajectory force loops parts shifts modes retardation weak-field fluxes waveform diagnostics"
	circularFigures  = "trajectory modes fluxes waveform diagnostics"

	scalarFigures             = "trajectory force loops parts shifts mass modes fluxes waveform diagnostics"
	gravityFigures            = "trajectory strain fluxes spectrum redshift"
	electricScatteringFigures = "trajectory angle force legs parts modes fluxes balance frequencies waveform diagnostics"
	scalarScatteringFigures   = "trajectory angle force legs parts mass modes fluxes balance frequencies waveform diagnostics"
	gravityScatteringFigures  = "trajectory strain fluxes frequencies spectrum"
)

func TestReportShowsWhatARunHas(t *testing.T) {
	s := newStudio(t)
	const orbit, grid = "-p 12 -e 0.3 --tol 1e-4 ", "-p 8 --lmax 2 --step 1/4 "
	const scalar, gravity, passage = "run --field scalar ", "run --field gravity ", "--speed 0.3 --impact 60 --tol 0.1 --lmax 3 "
	for _, c := range []struct{ command, figures, says string }{
		{"run " + orbit, eccentricFigures, "selfforce run -p 12 -e 0.3 --tol 0.0001 --lmax"},
		{"run " + orbit + "--samples 1", eccentricFigures, "The waveform at null infinity"},
		{"run " + orbit + "--window 30:90 --grid t", eccentricFigures, "The window that was asked for"},
		{"run " + orbit + "--window -1e9:1e9", eccentricFigures, "first three radial periods"},
		{"run " + orbit + "--lmax 2", eccentricFigures, "Not converged"},
		{"run " + orbit + "--until orbit", "trajectory", "stopped before"},
		{"run " + orbit + "--until regularize", "trajectory modes", "stopped before"},
		{"run " + orbit + "--until split", "trajectory force loops parts shifts modes", "stopped before"},
		{"run -p 12 -e 1e-12 --tol 1e-4", eccentricFigures, "no clear peak"},
		{"run -p 6.000001 -e 1e-7 --until orbit", "trajectory", "turns nearest"},
		{"run -p 5 --tol 1e-4", circularFigures, "unstable"},
		{scalar + orbit, scalarFigures, "changes its rest mass"},
		{scalar + orbit + "--until split", "trajectory force loops parts shifts mass modes", "stopped before"},
		{scalar + "-p 10 --tol 1e-4", circularFigures, "changes its rest mass"},
		{gravity + orbit, gravityFigures, "depends on the gauge"},
		{gravity + orbit + "--samples 2 --inclination 0", gravityFigures, "at 0°"},
		{gravity + orbit + "--window 30:900 --inclination 90", gravityFigures, "at 90°"},
		{gravity + orbit + "--until regularize", "trajectory redshift", "stopped before"},
		{gravity + "-p 10 --tol 1e-4 --lmax 2", gravityFigures, "Not converged"},
		{"run " + passage, electricScatteringFigures, "formula for large"},
		{"run " + passage + "--until orbit", "trajectory", "stopped before"},
		{scalar + passage, scalarScatteringFigures, "the legs too"},
		{scalar + passage + "--window 50:900", scalarScatteringFigures, "The window that was asked for"},
		{scalar + passage + "--samples 1", scalarScatteringFigures, "the legs too"},
		{scalar + passage + "--until split", "trajectory force legs parts mass modes", "stopped before"},
		{gravity + passage, gravityScatteringFigures, "memory"},
		{gravity + passage + "--samples 2", gravityScatteringFigures, "the legs too"},
		{"run --method lorenz " + grid, "trajectory modes diagnostics", "does not reach null infinity"},
		{"run --method faraday -e 0.2 --window -5:5 --samples 3 --slice 0 " + grid,
			"trajectory force loops parts shifts modes retardation weak-field diagnostics slice", "jump"},
		{"converge -p 8 -l 2 -m 2 --steps 1/4,1/8 --slice 0", "convergence slice", "-l 2 -m 2 --steps 1/4,1/8"},
		{"converge -p 12 -e 0.3 -l 2 -m 1 --method lightcone --tols 1e-3,1e-5", "convergence", "--method lightcone"},
	} {
		s.do(c.command + " --out out")
		if got := s.figuresIn("out"); !slices.Equal(got, strings.Fields(c.figures)) {
			t.Errorf("%s: the figures are %v, want %s", c.command, got, c.figures)
		}
		page := s.read("out", "report.html")
		if !bytes.Contains(page, []byte(c.says)) {
			t.Errorf("%s: the page does not say %q", c.command, c.says)
		}
		if bytes.Contains(page, []byte("too few to join")) {
			t.Errorf("%s: the waves are drawn from the samples", c.command)
		}
		if strings.HasPrefix(c.command, gravity) && bytes.Contains(page, []byte(">q<")) {
			t.Errorf("%s: the page has a charge in its units", c.command)
		}
		if s.do("report out"); !bytes.Equal(s.read("out", "report.html"), page) {
			t.Errorf("%s: the page from the folder is not that from the store", c.command)
		}
	}
}

func TestReportIsCachedAndItsCommandRepeatsIt(t *testing.T) {
	s := newStudio(t)
	s.do("report -p 12 -e 0.3 --tol 1e-4 --window -50:70")
	page := s.read("report", "report.html")
	command := regexp.MustCompile(`<code>selfforce (.*)</code>`).FindSubmatch(page)[1]
	if said := s.do(string(command) + " --out again"); !strings.Contains(said, "computed  nothing") || !strings.Contains(said, "1 report") {
		t.Errorf("the page's command was not all cached: %s", said)
	}
	if !bytes.Equal(s.read("again", "report.html"), page) {
		t.Error("the page's command gives another page")
	}
}

func TestInclinationChangesOnlyThePage(t *testing.T) {
	s := newStudio(t)
	const run = "run --field gravity -p 10 --tol 1e-4 "
	s.do(run + "--out first")
	if said := s.do(run + "--inclination 30 --out second"); !strings.Contains(said, "computed  1 report\n") {
		t.Errorf("more or less than the page was computed: %s", said)
	}
	want := s.read("second", "report.html")
	if bytes.Equal(s.read("first", "report.html"), want) {
		t.Error("the page has not changed")
	}
	for _, line := range []string{"report first --inclination 30", "report first"} {
		if s.do(line); !bytes.Equal(s.read("first", "report.html"), want) {
			t.Errorf("%s: the page is not that of a run with this observer", line)
		}
	}
}

func TestFiguresNeedNoStore(t *testing.T) {
	s := newStudio(t)
	s.do("run -p 10 --tol 1e-4 --out circle")
	if err := os.RemoveAll("store"); err != nil {
		t.Fatal(err)
	}
	s.do("report circle --format svg,pdf")
	s.do("report circle --format png --out copy")
	manifest, err := resultdir.ReadManifest("copy")
	for _, name := range strings.Fields(circularFigures) {
		for format, start := range map[string]string{"svg": "<?xml", "pdf": "%PDF", "png": "\x89PNG"} {
			if file := "figures/" + name + "." + format; !bytes.HasPrefix(s.read("copy", file), []byte(start)) || manifest.Files[file] == "" {
				t.Errorf("%s is not of its format, or not in the manifest (error %v)", file, err)
			}
		}
	}
	if _, err := os.Stat("store"); err == nil {
		t.Error("drawing a folder made a store")
	}
}

func TestDrawingRefusesBadInput(t *testing.T) {
	s := newStudio(t)
	s.do("run -p 10 --tol 1e-4 --out changed")
	for path, content := range map[string]string{"changed/modes.parquet": "edited", "mine/report.html": "my own page"} {
		if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil || os.WriteFile(path, []byte(content), 0o666) != nil {
			t.Fatal("cannot write ", path)
		}
	}
	for line, want := range map[string]string{
		"report":                          "nothing to draw",
		"report nowhere":                  "give a folder that --out wrote",
		"report changed":                  "modes.parquet is missing, or has changed",
		"report changed -p 7":             "-p does not apply",
		"report changed --inclination 30": "--field gravity",
		"report --speed 0.2":              "needs both",
		"run -p 9 --field gravity --inclination 181": "from 0 to 180",
		"run -p 9 --field gravity --inclination nan": "from 0 to 180",
		"report -p 2":              "light ring",
		"report -p 9 --format gif": "svg, pdf, png",
		"run -p 9 --out mine":      "will not be replaced",
		"isco --out mine":          "will not be replaced",
		"paper --out mine":         "will not be replaced",
		"isco --field weak":        "use em, scalar, gravity",
		"isco 6":                   "unexpected argument",
		"paper --jobs 0":           "out of range",
	} {
		if status, _, said := s.try(line); status != 2 || !strings.Contains(said, want) {
			t.Errorf("%s: status %d and %q, want 2 and %q", line, status, said, want)
		}
	}
	if string(s.read("mine", "report.html")) != "my own page" {
		t.Error("the user's page was replaced")
	}
}

// The values are those of the independent solver behind package reference, to its errors.
func TestISCOShift(t *testing.T) {
	s := newStudio(t)
	var got map[string]any
	if err := json.Unmarshal([]byte(s.do("isco --json --out isco")), &got); err != nil {
		t.Fatal(err)
	}
	number := func(name string) float64 { return got[name].(float64) }
	reference.Near(t, "Δr", number("delta_r"), -0.9182, 1e-4)
	reference.Near(t, "ΔΩ/Ω", number("delta_Omega_over_Omega"), 0.16971, 3e-5)
	reference.Near(t, "ΔΩ/Ω from circles", number("delta_Omega_over_Omega_circles"), 0.169713914, 3e-8)
	reference.Near(t, "the two routes", number("delta_Omega_over_Omega"), number("delta_Omega_over_Omega_circles"), number("delta_Omega_over_Omega_err"))
	reference.Near(t, "F₀", number("F0"), 0.00443272188, 1e-11)
	reference.Near(t, "α", number("alpha"), -0.0022058, 1e-7)
	reference.Near(t, "β", number("beta"), -0.042945, 2e-6)
	for _, name := range []string{"delta_r_err", "delta_Omega_over_Omega_err"} {
		if err := number(name); !(0 < err && err < 5e-6) {
			t.Errorf("%s = %v, which is not five digits", name, err)
		}
	}
	if again := s.do("isco"); !strings.Contains(again, "computed  nothing") || !slices.Equal(s.figuresIn("isco"), []string{"isco"}) {
		t.Errorf("the page lacks its figure, or a second run was not cached: %s", again)
	}
}

func TestPaperSaysItsCostAndWritesNothing(t *testing.T) {
	s := newStudio(t)
	if said := s.do("paper --full --dry-run"); !strings.Contains(said, "hours of processor time") {
		t.Errorf("it says %q", said)
	}
	if left, _ := filepath.Glob("*"); left != nil {
		t.Errorf("a dry run wrote %v", left)
	}
}

// BenchmarkReport times the page of the zoom-whirl orbit: drawn afresh from its
// tables, and as part of a run that finds all in the store.
func BenchmarkReport(b *testing.B) {
	const run = "run -p 7.8001 -e 0.9 --out whirl"
	s := newStudio(b)
	s.do(run)
	for _, c := range [][2]string{{"fresh", "report whirl"}, {"cached-run", run}} {
		b.Run(c[0], func(b *testing.B) {
			for b.Loop() {
				studio{b}.do(c[1])
			}
		})
	}
}

func BenchmarkISCO(b *testing.B) {
	for b.Loop() {
		newStudio(b).do("isco")
	}
}
