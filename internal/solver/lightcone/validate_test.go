//go:build validate

package lightcone

import (
	"testing"

	"github.com/selfforce/selfforce/internal/physics/field/em"
	"github.com/selfforce/selfforce/internal/physics/geodesic"
	"github.com/selfforce/selfforce/internal/physics/multipole"
	"github.com/selfforce/selfforce/internal/reference"
)

// At periastron F_φ is purely dissipative, so its modes need no regularization,
// and the whole orbit lies outside, so the frequency domain converges even at
// e = 0.9. That gives the force, and the horizon's flux, where the reference
// values are at their weakest. The multipoles up to 3 hold all but 1e-6 of both.
func TestValidateTheFarOrbitInTheFrequencyDomain(t *testing.T) {
	o := orbit(t, 780, 0.9)
	at := o.AtChi(0)
	var force, flux [2]float64
	for l := 1; l <= 3; l++ {
		for m, solution := range solve(t, o, l, 1e-11) {
			k := multipole.Mode{L: l, M: m}
			exact, absorbed := frequencyDomain(o, k, at, 1100+100*l, 3584)
			horizon := solution.Radiated.Horizon
			flux[0], flux[1] = flux[0]+horizon.E, flux[1]+absorbed
			for i, u := range []multipole.Field{solution.Main.At(0).Inside, exact} {
				c := solution.Sector.Couple(l, solution.Moments(u, solution.Jump(at.State), at.State), at.State)
				force[i] += em.Field.Observe(c[0].Plus(c[1]).Plus(c[2]), at.State)[multipole.Phi]
			}
		}
	}
	t.Logf("light cone, frequency domain: F_φ = %.12e, horizon flux = %.12e", force, flux)
	reference.Near(t, "F_φ, relative", force[0]/force[1], 1, 1e-9)
	reference.Near(t, "horizon flux, relative", flux[0]/flux[1], 1, 1e-8)
}

// On a wide passage the losses are so small a part of the field that rounding limits every mode.
// A few hundred steps resolve a mode, and any more are added against rounding.
func TestValidateRefinementDoesNotChaseRounding(t *testing.T) {
	o, err := geodesic.NewScattering(0.6, 1e4, 1e8)
	if err != nil {
		t.Fatal(err)
	}
	solutions, err := Solve(t.Context(), Problem{Field: em.Field, Orbit: o, L: 3, Tol: 1e-6})
	if err != nil {
		t.Fatal(err)
	}
	for _, solution := range solutions {
		if steps := len(solution.Main.Edges) - 1; steps > maxSteps/2 {
			t.Errorf("m = %d took %d steps", solution.M, steps)
		}
	}
}
