package plan

import (
	"fmt"
	"math"

	"github.com/selfforce/selfforce/internal/flow/graph"
	"github.com/selfforce/selfforce/internal/physics/action"
	"github.com/selfforce/selfforce/schemas"
	"github.com/selfforce/selfforce/stages/precession"
)

const precessionName = "precession"

// precessionWant is what the conservative force does to a bound orbit. It is found by
// differentiating the radial action, for which the orbit is one of several that are solved.
var precessionWant = &want{
	name: precessionName, needs: atParticle, plan: (*Plan).differentiate,
	lacks: func(p *Plan) string {
		switch {
		case !p.hasFrequencies():
			return "only a circle or a bound orbit has periods: give one, or want the angle of a scattering orbit"
		case methods[p.Request.Method] == paperMethod{}:
			return "the method " + p.Request.Method + " does not give the potential: drop --method"
		}
		return ""
	},
	guess: func(p *Plan, tol float64) (lmax int, aim float64) {
		// Differentiating magnifies the solver's error about this much. A circle is differentiated twice, and
		// costs little. Beyond the finest aim only rounding is left.
		finer, finest := 20.0, 1e-12
		if p.Orbit.Circular() {
			finer, finest = 1e5, 1e-13
		}
		tol = max(finest, tol/finer)
		// Near the hole, the potential's modes fall sooner than those of the force or the fluxes.
		lmax, _ = guessModeSum(p, tol*max(1, 100/max(10, p.Orbit.P)))
		_, aim = guessModeSum(p, tol)
		return lmax, aim
	},
}

// differentiate plans the orbit's neighbours, and the stage that reads them.
func (p *Plan) differentiate() {
	r := p.Request
	near := neighbours{field: p.Field, multipoles: r.LMax - min(p.needed, p.mostChosenLMax()), tol: p.neighbourTol}
	near.add(p)
	// Each further neighbour on both sides gains more than a digit.
	const widest = 7
	family := near.family(min(widest, max(2, int(math.Ceil(-math.Log10(r.Tol)/2-0.01)))+int(p.extra.mesh)))
	family.Results(action.Orbit{P: r.P, Ecc: r.Ecc})

	p.noteTime(fmt.Sprintf("%s, on the orbit and %d neighbours", p.estimate.what, len(near.planned)-1), near.total, near.longest)
	t := graph.NewTask(precession.Stage, r.Subject(), precession.Params{Field: r.Field, Width: family.Width}, near.tables...)
	p.feed(p.regularized().Output(schemas.Integrals.Name), t.Output(schemas.Integrals.Name))
}

// neighbourTol is the tolerance at which a neighbour is planned.
func (p *Plan) neighbourTol(o action.Orbit) float64 {
	r := p.Request
	if o.Ecc == 0 {
		return r.Tol
	}
	tol := r.Tol / math.Pow(10, p.extra.solver)
	if r.Ecc > 0 {
		return tol
	}
	if r.P < 6+action.NearISCO {
		tol = max(tol, 1e-6) // extrapolating leaves more than that
	}
	// A circle's precession is a small part of how these differ from it: far out, and where they have little room.
	return tol / (o.P*o.P/5 + 600/((o.P-6)*(o.P-6)))
}
