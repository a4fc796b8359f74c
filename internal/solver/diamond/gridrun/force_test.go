package gridrun_test

import (
	"errors"
	"fmt"
	"math"
	"math/cmplx"
	"slices"
	"strings"
	"testing"

	"github.com/selfforce/selfforce"
	"github.com/selfforce/selfforce/internal/reference"
	"github.com/selfforce/selfforce/schemas"
)

var paperMethods = []string{"faraday", "lorenz"}

func run(t *testing.T, cache string, r selfforce.Request) *selfforce.Result {
	t.Helper()
	result, err := selfforce.Run(t.Context(), r, selfforce.Options{Cache: cache})
	if err != nil {
		t.Fatal(err)
	}
	return result
}

func components(v schemas.Vector) [3]float64 { return [3]float64{v.T, v.R, v.Phi} }

// againstLightcone wants the retarded and the advanced force within their error
// bars of lightcone's, which is reflected. It returns the largest distance, as a
// share of the component's peak.
func againstLightcone(t *testing.T, cache string, result *selfforce.Result) (worst float64) {
	t.Helper()
	worst, _ = distances(t, cache, result)
	return worst
}

// distances is againstLightcone, and also returns each distance as a share of its bar.
func distances(t *testing.T, cache string, result *selfforce.Result) (worst float64, ofBars []float64) {
	t.Helper()
	r := result.Request
	exact := run(t, cache, selfforce.Request{P: r.P, Ecc: r.Ecc, Samples: r.Samples, Grid: r.Grid, Window: r.Window})
	for i, got := range result.Force {
		want := exact.Force[i]
		for c, peak := range components(exact.Summary.Peak) {
			for _, f := range [][3]schemas.Vector{{got.Force, want.Force, got.Err}, {got.Advanced, want.Advanced, got.AdvancedErr}} {
				off := math.Abs(components(f[0])[c] - components(f[1])[c])
				worst, ofBars = max(worst, off/math.Abs(peak)), append(ofBars, off/components(f[2])[c])
			}
		}
	}
	ofBar := slices.Max(ofBars)
	what := fmt.Sprintf("%s on (%.4g, %.3g), lmax %d, step 1/%.0f", r.Method, r.P, r.Ecc, r.LMax, 1/r.Step)
	t.Logf("%s: error %.1e of the peak, stated %.1e; at worst %.2f of its bar", what, worst, result.Summary.Error, ofBar)
	reference.Near(t, what+": error over its bar", ofBar, 0, 1)
	return worst, ofBars
}

func TestTheForceLiesWithinItsErrorBars(t *testing.T) {
	cache := t.TempDir()
	for _, method := range paperMethods {
		for _, r := range []selfforce.Request{
			{P: 10, LMax: 7, Step: 1.0 / 32},
			{P: 10, LMax: 7, Step: 1.0 / 6, Refine: true},
			{P: 7.2, Ecc: 0.5, LMax: 7, Step: 1.0 / 20, Samples: 5, Window: &[2]float64{-20, 45}, Advanced: "evolve"},
		} {
			r.Method = method
			result := run(t, cache, r)
			reference.Near(t, "error as a share of the peak", againstLightcone(t, cache, result), 0, 0.03)
			reference.Near(t, "stated error", result.Summary.Error, 0, 0.2)
			if !result.Summary.Converged || len(result.Warnings) > 0 {
				t.Errorf("no tolerance was asked for, and yet one was missed: %v", result.Warnings)
			}
		}
	}
}

func TestDiagnosticsAndReruns(t *testing.T) {
	cache, slice := t.TempDir(), 30.0
	for _, method := range paperMethods {
		r := selfforce.Request{P: 7, Ecc: 0.1, Method: method, LMax: 2, Step: 1.0 / 8, Samples: 4, Slice: &slice}
		result := run(t, cache, r)

		// checkViolation wants the method's own constraints small, and the others null.
		checkViolation := func(z schemas.Violation) {
			mine, others := []complex128{z.Chi, z.Xi}, []complex128{z.Gauge}
			if method == "lorenz" {
				mine, others = others, mine
			}
			for _, x := range mine {
				reference.NearComplex(t, method+" constraint", x, 0, 2e-3)
			}
			if !cmplx.IsNaN(others[0]) {
				t.Errorf("%s reports a constraint that it does not have: %v", method, z)
			}
		}
		constraints, jumps, onSlice := reference.Rows(t, result.Files, schemas.Constraints), reference.Rows(t, result.Files, schemas.Jumps), 0
		for _, row := range constraints {
			checkViolation(row.Z)
		}
		for _, row := range reference.Rows(t, result.Files, schemas.Slice) {
			reference.Near(t, "time of the slice", row.T, slice, r.Step/2)
			if (row.L+row.M)%2 == 0 && math.Abs(row.RStar) < 50 {
				checkViolation(row.Z)
				onSlice++
			}
		}
		for _, row := range jumps {
			if (row.L+row.M)%2 == 0 {
				reference.NearComplex(t, "[ψ]", row.Measured.Psi, row.Analytic.Psi, 0.02*cmplx.Abs(row.Analytic.Psi))
			} else {
				reference.NearComplex(t, "[ṽ_*]", row.Measured.Vs, row.Analytic.Vs, 1e-3*cmplx.Abs(row.Analytic.Vs))
			}
		}
		if len(constraints) != 5*4*2 || len(jumps) != 9*4 || onSlice < 100 {
			t.Errorf("%s: %d constraints, %d jumps, %d points of the slice", method, len(constraints), len(jumps), onSlice)
		}

		r.LMax++
		if evolved := run(t, cache, r).Computed["evolve"]; evolved != 1 {
			t.Errorf("%s: one more multipole took %d evolutions", method, evolved)
		}
	}
}

func TestImpossibleRunsAreRefused(t *testing.T) {
	nan := math.NaN()
	for want, r := range map[string]selfforce.Request{
		"too coarse for ℓ = 16": {P: 10, Method: "faraday", Step: 0.25},
		"positive":              {P: 10, Method: "lorenz", Step: -1},
		"GB of memory":          {P: 10, Method: "faraday", Step: 1e-12},
		"memory for one":        {P: 10, Method: "lorenz", Step: 5e-324},
		"years":                 {P: 10, Method: "lorenz", Step: 1.0 / 20000, LMax: 400},
		"grid points":           {P: 10, Ecc: 0.1, Method: "faraday", Step: 1.0 / 200, LMax: 300, Samples: 10},
		"reflect or evolve":     {P: 10, Method: "faraday", Advanced: "guess"},
		"slice":                 {P: 10, Method: "faraday", Slice: &nan},
		"paper's methods":       {P: 10, Advanced: "evolve"},
	} {
		var bad *selfforce.InputError
		if _, _, err := selfforce.DryRun(r, selfforce.Options{Cache: t.TempDir()}); !errors.As(err, &bad) || !strings.Contains(err.Error(), want) {
			t.Errorf("error %v, want bad input that says %q", err, want)
		}
	}
}
