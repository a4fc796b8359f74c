package report_test

import (
	"fmt"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/selfforce/selfforce"
	"github.com/selfforce/selfforce/internal/flow/stage"
	"github.com/selfforce/selfforce/internal/pages/figure"
	"github.com/selfforce/selfforce/internal/pages/page"
	"github.com/selfforce/selfforce/internal/pages/report"
	"github.com/selfforce/selfforce/internal/reference"
	"github.com/selfforce/selfforce/internal/run/pipeline"
	"github.com/selfforce/selfforce/internal/run/plan"
	"github.com/selfforce/selfforce/schemas"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// load computes a run in a store, and reads its results folder.
func load(t *testing.T, store string, r selfforce.Request, without ...string) (run *report.Run) {
	t.Helper()
	out, files := t.TempDir(), map[string][]byte{}
	result := must(selfforce.Run(t.Context(), r, selfforce.Options{Cache: store, Out: out}))
	for _, path := range must(filepath.Glob(filepath.Join(out, "*.parquet"))) {
		if name := filepath.Base(path); !slices.Contains(without, name) {
			files[name] = must(os.ReadFile(path))
		}
	}
	must(pipeline.Draw(files, func(tables stage.Inputs) (_ page.Page, err error) {
		run, err = report.Load(plan.Request(result.Request).Source(), tables)
		return page.Page{}, err
	}, nil))
	return run
}

func panels(t *testing.T, p page.Page, name string) []figure.Panel {
	t.Helper()
	i := slices.IndexFunc(p.Figures(), func(f figure.Figure) bool { return f.Name == name })
	if i < 0 {
		t.Fatalf("there is no figure %s", name)
	}
	return p.Figures()[i].Panels
}

func last(values []float64) float64 { return values[len(values)-1] }

// drawnAt reads a curve as the eye does, along the straight lines between its points.
func drawnAt(s figure.Series, x float64) float64 {
	i, _ := slices.BinarySearch(s.X, x)
	return s.Y[i-1] + (s.Y[i]-s.Y[i-1])*(x-s.X[i-1])/(s.X[i]-s.X[i-1])
}

// The octupole and the current quadrupole are smaller by the speed, which is 1e-3.
func TestStrainOfAWideCircleIsTheQuadrupoleFormula(t *testing.T) {
	const radius = 1e6
	run := load(t, t.TempDir(), selfforce.Request{Field: "gravity", P: radius, Tol: 1e-4, Times: &[]float64{5e9, -3}})
	for _, degrees := range []float64{0, 60, 90, 150} {
		run.Inclination = &degrees
		strain, cos := panels(t, run.Page(), "strain"), math.Cos(degrees*math.Pi/180)
		for i, u := range strain[0].Series[0].X {
			phase := 2 * math.Pow(radius, -1.5) * u
			what := fmt.Sprint(" at ", degrees, "° and 2Ωu = ", phase)
			reference.Near(t, "h₊"+what, radius*strain[0].Series[0].Y[i], -2*(1+cos*cos)*math.Cos(phase), 5e-3)
			reference.Near(t, "h×"+what, radius*strain[1].Series[0].Y[i], -4*cos*math.Sin(phase), 5e-3)
		}
	}
}

// The limits come from the velocities alone. At this speed they need the modes of both parities and of every m.
func TestStrainOfAScatteringTendsToItsLimits(t *testing.T) {
	run := load(t, t.TempDir(), selfforce.Request{Field: "gravity", Speed: 0.4, Impact: 40, Tol: 1e-2, LMax: 6})
	for _, degrees := range []float64{0, 60, 120} {
		run.Inclination = &degrees
		strain := panels(t, run.Page(), "strain")
		for _, p := range []figure.Panel{strain[1], strain[3]} {
			curve, before, after := p.Series[0].Y, p.Series[1].Y[0], p.Series[2].Y[0]
			reference.Near(t, fmt.Sprint(p.Y.Label, " before, at ", degrees), curve[0], before, 1e-3)
			reference.Near(t, fmt.Sprint(p.Y.Label, " after, at ", degrees), last(curve), after, 1e-3)
		}
	}
}

// Results of earlier releases have no amplitudes, and few samples are drawn as dots.
func TestSamplesLieOnTheWave(t *testing.T) {
	store := t.TempDir()
	r := selfforce.Request{Field: "gravity", P: 9, Ecc: 0.4, Tol: 1e-3}
	times := []float64{-777, 3.3, 41, 1000}
	sampled := r
	sampled.Times = &times
	dots := panels(t, load(t, store, sampled, "amplitudes.parquet").Page(), "strain")
	for i, time := range times {
		r.Window = &[2]float64{time - 50, time + 50}
		curves := panels(t, load(t, store, r).Page(), "strain")
		for c, p := range dots {
			if n := len(p.Series[0].X); n != len(times) {
				t.Fatalf("there are %d dots", n)
			}
			u := p.Series[0].X[i]
			reference.Near(t, fmt.Sprint(p.Y.Label, " at ", u), drawnAt(curves[c].Series[0], u), p.Series[0].Y[i], 5e-4)
		}
	}
}

func TestScatteringCurvesAgreeWithTheTables(t *testing.T) {
	run := load(t, t.TempDir(), selfforce.Request{Field: "scalar", Speed: 0.3, Impact: 60, Tol: 1e-2, LMax: 5, Times: &[]float64{-400, 90}})
	p, want := run.Page(), run.Summary.Scattering
	angle, balance := panels(t, p, "angle"), panels(t, p, "balance")
	for i, total := range []float64{want.Conservative, want.Dissipative, want.ELost, want.JLost} {
		panel := slices.Concat(angle, balance)[i]
		reference.Near(t, panel.Y.Label, last(panel.Series[0].Y)/total, 1, 1e-2)
	}
	for i, row := range run.PointForce[:2] {
		for name, c := range map[string]struct {
			curve figure.Series
			want  float64
		}{"F_φ": {panels(t, p, "force")[4].Series[0], row.Force.Phi}, "Δμ": {panels(t, p, "mass")[0].Series[0], row.Scalar.Mass}} {
			reference.Near(t, fmt.Sprint(name, " of sample ", i), drawnAt(c.curve, row.T)/c.want, 1, 1e-2)
		}
	}
}

// The next terms of the formulas are smaller by a few times 1/(b v²), which is 0.01.
func TestSurveyOfWideOrbitsMeetsTheFormulas(t *testing.T) {
	for name, ratios := range map[string]int{"em": 2, "scalar": 2, "gravity": 1} {
		run := load(t, t.TempDir(), selfforce.Request{Field: name, Speed: 0.5, Impact: 400, Tol: 0.1, LMax: 4, Samples: 1})
		captured := report.LeftOut{Skipped: []schemas.OrbitRow{{Elements: schemas.Elements{Speed: 0.5, Impact: 5}}}}
		p := must(report.SurveyPage("", name, []schemas.SummaryRow{*run.Summary}, captured))
		for _, panel := range panels(t, p, "scattering") {
			if strings.HasSuffix(panel.Y.Label, "/ formula") {
				reference.Near(t, name+": "+panel.Y.Label, panel.Series[0].Y[0], 1, 0.05)
				ratios--
			}
		}
		if ratios != 0 || !strings.Contains(p.Lead, "captures them: 1") {
			t.Errorf("%s: %d ratios are missing, or the lead is wrong: %s", name, ratios, p.Lead)
		}
	}
}
