package plan

import (
	"math"

	"github.com/selfforce/selfforce/internal/physics/modesum"
	"github.com/selfforce/selfforce/schemas"
)

// angleWant is the conservative and the dissipative change of a scattering angle. They come from the force, or
// from the action if the field has no force.
var angleWant = &want{
	name: "angle", usual: func(p *Plan) bool { return p.Field.Traits().Force }, needs: atParticle, guess: guessAngle, ease: easeAngle,
	lacks: func(p *Plan) string {
		switch {
		case p.Path.Traits().Repeats():
			return "a bound orbit has no scattering angle: give --speed and --impact, or want precession"
		case !p.Field.Traits().Force:
			return actionWant.lacks(p)
		}
		return ""
	},
	plan: func(p *Plan) {
		if !p.Field.Traits().Force {
			actionWant.plan(p)
			return
		}
		p.feed(p.regularized().Output(schemas.Integrals.Name), p.parts().Output(schemas.PointForce.Name))
		p.saveAnalyzed(schemas.Deflection.Name)
	},
}

func guessAngle(p *Plan, tol float64) (lmax int, aim float64) {
	if !p.Field.Traits().Force {
		return actionWant.guess(p, tol)
	}
	return modesum.IntegralLMax(p.Field, p.Path, tol), modesum.AboveRounding(p.Field, p.Path, tol)
}

// easeAngle has the measured gain of an integral over its integrand. The solver's errors mostly cancel in it, and
// on a fast passage the angle is far larger than the formulas for slow motion say, from which the allowance is taken.
func easeAngle(p *Plan) (decay, slack float64) {
	if !p.Field.Traits().Force {
		return modesum.Decay(p.Path), 1
	}
	return modesum.IntegralDecay(p.Path), 10 * math.Pow(p.Orbit.E, 6)
}
