//go:build validate

package isco_test

import (
	"testing"

	"github.com/selfforce/selfforce/internal/flow/graph"
	"github.com/selfforce/selfforce/internal/reference"
	"github.com/selfforce/selfforce/internal/run/pipeline"
	"github.com/selfforce/selfforce/internal/run/plan"
	"github.com/selfforce/selfforce/request"
	"github.com/selfforce/selfforce/schemas"
)

func shift(t *testing.T, a plan.Approach) schemas.ISCORow {
	runner, err := pipeline.NewRunner(t.TempDir(), 0)
	tables, errTask := plan.ISCO(a)
	if err != nil || errTask != nil {
		t.Fatal(err, errTask)
	}
	task := tables[0].Task
	done, err := runner.Run(t.Context(), nil, task)
	if err != nil {
		t.Fatal(err)
	}
	rows, err := graph.Rows(runner, done, task, schemas.ISCO)
	if err != nil {
		t.Fatal(err)
	}
	t.Logf("%+v: %+v", a, rows[0])
	return rows[0]
}

// A finer solution, along another ray and through other orbits and more circles, must lie
// within the stated errors. So must the other route, and the independent solver's circles.
func TestValidateTheErrorOfTheShift(t *testing.T) {
	for _, c := range []struct {
		field                    string
		gaps                     []float64
		independent, itsOwnError float64
	}{
		{"em", []float64{0.45, 0.3, 0.2, 0.12, 0.06, 0.03}, 0.169713914, 2e-9},
		{"scalar", []float64{0.3, 0.17, 0.1, 0.05, 0.025, 0.012, 0.006}, 0.03019927, 1e-8},
	} {
		t.Run(c.field, func(t *testing.T) {
			a := plan.ApproachFor(request.ISCO{Field: c.field})
			usual := shift(t, a)
			a.Gaps, a.Slope, a.Tol, a.Circles = c.gaps, 0.1, 1e-11, 7
			finer := shift(t, a)
			reference.Near(t, "Δr", usual.Shift.Radius, finer.Shift.Radius, usual.ShiftErr.Radius)
			reference.Near(t, "ΔΩ/Ω", usual.Shift.Frequency, finer.Shift.Frequency, usual.ShiftErr.Frequency)
			reference.Near(t, "α", usual.Response.Alpha, finer.Response.Alpha, usual.ResponseErr.Alpha)
			reference.Near(t, "β", usual.Response.Beta, finer.Response.Beta, usual.ResponseErr.Beta)
			reference.Near(t, "ΔΩ/Ω from circles", usual.Circles, finer.Circles, usual.CirclesErr)
			reference.Near(t, "the two routes", usual.Shift.Frequency, finer.Circles, usual.ShiftErr.Frequency)
			reference.Near(t, "the independent solver", usual.Circles, c.independent, usual.CirclesErr+c.itsOwnError)
			reference.Near(t, "the error from the force", usual.ShiftErr.Frequency, 0, 5e-7)
			reference.Near(t, "the error from circles", usual.CirclesErr, 0, 5e-8)
		})
	}
}
