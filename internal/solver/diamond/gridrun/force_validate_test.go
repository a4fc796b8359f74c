//go:build validate

package gridrun_test

import (
	"testing"

	"github.com/selfforce/selfforce"
	"github.com/selfforce/selfforce/internal/reference"
)

// Backward evolution must agree with reflection, of the same run, within their errors.
func TestValidateBackwardEvolution(t *testing.T) {
	cache := t.TempDir()
	for _, method := range paperMethods {
		r := selfforce.Request{P: 7.2, Ecc: 0.5, Method: method, LMax: 9, Step: 1.0 / 48, Samples: 20, Window: &[2]float64{-30, 80}}
		reflected := run(t, cache, r)
		r.Advanced = "evolve"
		evolved := run(t, cache, r)
		for i, row := range evolved.Force {
			for c, f := range components(row.Advanced) {
				reference.Near(t, "advanced force", f, components(reflected.Force[i].Advanced)[c], components(row.AdvancedErr)[c])
			}
		}
		againstLightcone(t, cache, evolved)
	}
}

// A tolerance must be met, and the error bars must hold, far from the paper's orbits too.
func TestValidateTolerances(t *testing.T) {
	cache := t.TempDir()
	for _, method := range paperMethods {
		for _, r := range []selfforce.Request{
			{P: 5, Tol: 3e-2},
			{P: 10, Tol: 1e-3},
			{P: 60, Tol: 1e-3},
			{P: 9, Ecc: 0.2, Tol: 1e-2},
			{P: 12, Ecc: 0.7, Tol: 1e-2, LMax: 9, Window: &[2]float64{-100, 100}},
			{P: 30, Ecc: 0.3, Tol: 1e-2},
		} {
			r.Method = method
			result := run(t, cache, r)
			againstLightcone(t, cache, result)
			if !result.Summary.Converged {
				t.Error(result.Warnings)
			}
		}
	}
}
