//go:build validate

package library_test

import (
	"fmt"
	"math"
	"testing"

	"github.com/selfforce/selfforce"
	"github.com/selfforce/selfforce/internal/reference"
	"github.com/selfforce/selfforce/schemas"
)

func TestValidateTheReferencePassages(t *testing.T) {
	for _, field := range []string{"scalar", "em"} {
		for _, want := range reference.LoadField(t, "scatter.csv", field) {
			t.Run(fmt.Sprint(field, ",", want["v"], ",", want["b"]), func(t *testing.T) {
				s := checkPassage(t, field, want, 1e-8)
				t.Logf("lmax %d: %.11e ± %.1e; balance %.0e and %.0e", s.LMax, s.Scattering, s.ScatteringErr, s.BalanceE, s.BalanceJ)
			})
		}
	}
	for _, want := range reference.Group(reference.Load(t, "scatter_gravity.csv"), "v", "b") {
		checkGravityPassage(t, want, 1e-8)
	}
}

// On this passage the reference misses us by 5e-7. The values here are from a third
// calculation, in the frequency domain, which is good to about 1e-15 in each multipole.
func TestValidateTheEnergyOfAPassage(t *testing.T) {
	result := mustRun(t, selfforce.Request{Field: "scalar", Speed: 0.5, Impact: 12, LMax: 4}, selfforce.Options{})
	var got [5][2]float64
	for _, row := range reference.Rows(t, result.Files, schemas.Fluxes) {
		got[row.L][0] += row.Radiated.EInfinity
		got[row.L][1] += row.Radiated.EHorizon
	}
	for l, want := range [][2]float64{
		{1.3819054148629e-3, 1.5951944164256e-3}, {2.3568903008378e-3, 2.0010893320183e-4},
		{1.323577074072e-3, 9.27263726542e-6}, {6.7591484717e-4, 3.71518118e-7}, {3.3154239162e-4, 1.430763e-8},
	} {
		reference.Near(t, fmt.Sprint("E_inf, ℓ = ", l), got[l][0], want[0], 1e-12)
		reference.Near(t, fmt.Sprint("E_hor, ℓ = ", l), got[l][1], want[1], 1e-12)
	}
}

// TestValidateTheLimitsOfWidePassages holds both parts of the angle to their formulas for large b.
// If those are right, what is left falls as one more power of b.
func TestValidateTheLimitsOfWidePassages(t *testing.T) {
	for _, v := range []float64{0.1, 0.3, 0.5} {
		energy, v2 := 1/math.Sqrt(1-v*v), v*v
		dissipative := func(b float64) float64 { return 2 * energy * (1 + v2) * (1 + v2) / (3 * v2 * v * b * b * b) }
		for field, limit := range map[string]func(b float64) [2]float64{
			"scalar": func(b float64) [2]float64 {
				return [2]float64{-math.Pi/(4*b*b) - 4*energy*(3-v2)/(3*v2*b*b*b), dissipative(b)}
			},
			"em": func(b float64) [2]float64 { return [2]float64{-math.Pi * (1 + 2/v2) / (4 * b * b), 2 * dissipative(b)} },
		} {
			var left [2][2]float64 // at two values of b, as a share of the limit
			for i, b := range []float64{100 / v2, 400 / v2} {
				x := mustRun(t, selfforce.Request{Field: field, Speed: v, Impact: b, Tol: 1e-5, Samples: 1}, selfforce.Options{}).Summary.Scattering
				left[i] = [2]float64{x.Conservative/limit(b)[0] - 1, x.Dissipative/limit(b)[1] - 1}
			}
			powers := [2]float64{1, 1}
			if field == "scalar" {
				powers[0] = 2 // this formula has two terms
			}
			for part, power := range powers {
				measured := math.Log(left[0][part]/left[1][part]) / math.Log(4)
				t.Logf("%s, v = %v, part %d: %.2e and %.2e are left, which fall as the power %.2f", field, v, part, left[0][part], left[1][part], measured)
				reference.Near(t, "the power of b", measured, power, 0.25)
			}
		}
	}
}

// With twice the multipoles, the computed tail is a thousand times smaller, and the force must not move.
func TestValidateTheTailOnTheLegs(t *testing.T) {
	request := selfforce.Request{Field: "scalar", Speed: 0.2, Impact: 100, Samples: 33}
	options := selfforce.Options{Cache: t.TempDir()}
	usual := mustRun(t, request, options)
	request.LMax = 2 * usual.Request.LMax
	for i, row := range mustRun(t, request, options).Force {
		for c, name := range components {
			reference.Near(t, fmt.Sprint(name, " at sample ", i), array(usual.Force[i].Force)[c], array(row.Force)[c], array(usual.Force[i].Err)[c]+array(row.Err)[c])
		}
	}
}

// The solver's two resolutions differ here by far more than the usual rounding, and no tolerance would bring them nearer.
func TestValidateAFastAndWidePassageWarnsOfRounding(t *testing.T) {
	result := mustRun(t, selfforce.Request{Speed: 0.5, Impact: 1e4}, selfforce.Options{})
	if s := result.Summary; s.Converged || s.LimitedBy != "rounding" || len(result.Warnings) == 0 {
		t.Errorf("an error of %g, limited by %s, with the warnings %q", s.Error, s.LimitedBy, result.Warnings)
	}
}
