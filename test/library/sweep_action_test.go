//go:build validate

package library_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/selfforce/selfforce"
	"github.com/selfforce/selfforce/internal/physics/geodesic"
	"github.com/selfforce/selfforce/internal/results/rows"
	"github.com/selfforce/selfforce/schemas"
)

// actionFigures lists what a summary has from the radial action. The tolerance does not apply to W itself.
func actionFigures(s *schemas.SummaryRow) []figure {
	all := []figure{{"W", s.Action, s.ActionErr, math.Inf(1)}}
	total := func(name string, value, err float64) { all = append(all, figure{name, value, err, math.Abs(value)}) }
	total("delta_angle_cons_action", s.ByAction.Conservative, s.ByActionErr.Conservative)
	total("delta_angle_diss_action", s.ByAction.Dissipative, s.ByActionErr.Dissipative)
	for i, c := range rows.Precession(&s.Precession) {
		total(c.Name, *c.Value, *rows.Precession(&s.PrecessionErr)[i].Value)
	}
	return slices.DeleteFunc(all, func(f figure) bool { return f.err == 0 && f.value == 0 || math.IsNaN(f.err) && math.IsNaN(f.value) })
}

// actionField gives every other orbit to gravity, which has no second route.
func actionField(i int) string { return []string{"gravity", "em", "gravity", "scalar"}[i%4] }

// TestValidateActionSweep has the impact parameters of the other scattering sweep, and v up to 0.6. Fast, close passages cost the most, and are held loosely.
func TestValidateActionSweep(t *testing.T) {
	tallies := []*tally{{tol: 1e-8, tightness: 100}, {tol: 1e-5, tightness: 100}, {tol: 1e-2, tightness: 100}}
	random := rand.New(rand.NewPCG(*seed, 21))
	for i := range 20 {
		v := logUniform(random, 0.05, 0.6)
		b := min(1e4, geodesic.CriticalImpact(v)+logUniform(random, 1e-4, 1e4))
		t.Run(fmt.Sprintf("%03d", i), func(t *testing.T) {
			y := tallies[1]
			switch near := b < 2*geodesic.CriticalImpact(v); {
			case v > 0.45 || v > 0.25 && near:
				y = tallies[2]
			case v < 0.2 && b < 1e3 && i%4 == 0:
				y = tallies[0]
			}
			sweep(t, selfforce.Request{Field: actionField(i), Speed: v, Impact: b, Want: "action"}, min(y.tol/100, 9e-5), y)
		})
	}
	for _, y := range tallies {
		y.judge(t, "action")
	}
}

// TestValidatePrecessionSweep has circles with p − 3 even in its logarithm from 0.7 to 1000, and orbits
// with e even in [0, 0.7] and p − 6 − 2e even in its logarithm from 1e-4 to 1000. One has e = 1e-9.
func TestValidatePrecessionSweep(t *testing.T) {
	tallies := []*tally{{tol: 1e-4, tightness: 100}, {tol: 1e-2, tightness: 100}}
	random := rand.New(rand.NewPCG(*seed, 22))
	for i := range 12 {
		e := 0.7 * random.Float64()
		if i == 1 {
			e = 1e-9
		}
		p := 6 + 2*e + logUniform(random, 1e-4, 1e3)
		if i%3 == 0 {
			p, e = 3+logUniform(random, 0.7, 1e3), 0
		}
		t.Run(fmt.Sprintf("%03d", i), func(t *testing.T) {
			sweep(t, selfforce.Request{Field: actionField(i), P: p, Ecc: e, Want: "precession"}, 1e-6, tallies...)
		})
	}
	for _, y := range tallies {
		y.judge(t, "precession")
	}
}
