//go:build validate

package paper

import (
	"regexp"
	"slices"
	"testing"

	"github.com/selfforce/selfforce/internal/reference"
	"github.com/selfforce/selfforce/internal/run/pipeline"
	"github.com/selfforce/selfforce/internal/run/plan"
)

// compute finishes a setup, checks that its page is whole, and lists by verdict where its claims are.
func compute(t *testing.T, s Setup) (results *Results, where map[string][]string) {
	runner, err := pipeline.NewRunner(t.TempDir(), 0)
	work, errWork := s.Plan()
	if err != nil || errWork != nil {
		t.Fatal(err, errWork)
	}
	done, err := runner.RunFor(t.Context(), nil, work.Wanted, work.Tasks...)
	if err != nil {
		t.Fatal(err)
	}
	results, err = work.Load(runner, done)
	if err != nil {
		t.Fatal(err)
	}
	page, claims := results.Page()
	html, err := page.HTML()
	if bad := regexp.MustCompile(`NaN|\bInf\b|%!|[_^]\{`).Find(html); err != nil || bad != nil || len(page.Figures()) != 20 {
		t.Errorf("the page has %d figures, holds %q, or has the error %v", len(page.Figures()), bad, err)
	}
	for _, f := range page.Figures() {
		for _, panel := range f.Panels {
			if panel.Empty() {
				t.Errorf("%s has an empty panel", f.Name)
			}
		}
	}
	where = map[string][]string{}
	for _, c := range claims {
		t.Logf("%-8s %-7s %s %s", c.Verdict(), c.Where, c.Paper, c.Ours)
		where[c.Verdict()] = append(where[c.Verdict()], c.Where)
	}
	return results, where
}

// docs/paper.md gives the reason for each of these differences.
func TestValidateTheClaims(t *testing.T) {
	_, got := compute(t, Default())
	for verdict, want := range map[string][]string{
		"differs":  {"Fig. 16", "Fig. 17", "Fig. 18", "Fig. 19", "Text"},
		"untested": {"Fig. 21"},
	} {
		if !slices.Equal(got[verdict], want) {
			t.Errorf("the verdict is %q at %q, want %q", verdict, got[verdict], want)
		}
	}
}

// The full setup takes hours. At coarse steps it still takes every path of its
// own: local windows, the fitted tail and the evolved advanced field. Those steps
// spoil the high multipoles of the strong field, so only one circle keeps its step.
func TestValidateTheFullSetupAtCoarseSteps(t *testing.T) {
	s := Full()
	s.Circles = s.Circles[:1]
	for _, r := range []*plan.Request{&s.Mild, &s.Whirl, &s.Far, &s.Slice.Request, &s.Constraint.Request, &s.Tensor.Request, &s.Potential.Request} {
		r.Step = 1.0 / 8
	}
	s.Far.LMax = 4
	s.Farthest.Step, s.Farthest.Window = 1.0/4, &[2]float64{-2500, 2500}
	s.ByPotential.Step, s.ByPotential.LMax = 1.0/4, 9

	r, _ := compute(t, s)
	circle := r.circles[0]
	reference.Near(t, "ΔΩ/Ω on the circle", circle.Shifts(circle.Orbit.AtTime(0))[2], -0.0621, 0.01*0.0621)
	reference.Near(t, "the delay at p = 780", r.farthest.Summary.DelayPhi, 812, 0.01*812)
	reference.Near(t, "F_φ at p = 78 from the weak field", r.far.Summary.WeakPrompt, 0.28, 0.02)
}
