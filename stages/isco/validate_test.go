//go:build validate

package isco_test

import (
	"testing"

	"github.com/selfforce/selfforce/internal/flow/graph"
	"github.com/selfforce/selfforce/internal/flow/plan"
	"github.com/selfforce/selfforce/internal/flow/workers"
	"github.com/selfforce/selfforce/internal/reference"
	"github.com/selfforce/selfforce/schemas"
)

func shift(t *testing.T, a plan.Approach) schemas.ISCORow {
	runner, err := workers.Open(t.TempDir(), 0)
	task, errTask := plan.ISCO(a)
	if err != nil || errTask != nil {
		t.Fatal(err, errTask)
	}
	done, err := runner.Run(t.Context(), nil, task)
	if err != nil {
		t.Fatal(err)
	}
	rows, err := graph.Rows(runner, done, task, schemas.ISCO)
	if err != nil {
		t.Fatal(err)
	}
	t.Logf("%+v: Δr = %.9f ± %.1e", a, rows[0].Shift.Radius, rows[0].ShiftErr.Radius)
	return rows[0]
}

// A finer solution, along another ray and through other orbits, must lie within the stated errors.
func TestValidateTheErrorOfTheShift(t *testing.T) {
	usual := shift(t, plan.DefaultApproach())
	finer := shift(t, plan.Approach{Gaps: []float64{0.45, 0.3, 0.2, 0.12, 0.06, 0.03}, Slope: 0.1, Tol: 1e-11})
	reference.Near(t, "Δr", usual.Shift.Radius, finer.Shift.Radius, usual.ShiftErr.Radius)
	reference.Near(t, "ΔΩ/Ω", usual.Shift.Frequency, finer.Shift.Frequency, usual.ShiftErr.Frequency)
	reference.Near(t, "α", usual.Response.Alpha, finer.Response.Alpha, usual.ResponseErr.Alpha)
	reference.Near(t, "β", usual.Response.Beta, finer.Response.Beta, usual.ResponseErr.Beta)
}
