package plan

import (
	"github.com/selfforce/selfforce/internal/physics/field/em"
	"github.com/selfforce/selfforce/schemas"
)

// forceWant is the force at the samples, each component to a share of its peak, and what it takes in a whole passage.
var forceWant = &want{
	name: "force", usual: always, needs: atParticle | atSamples, guess: guessModeSum,
	lacks: func(p *Plan) string {
		if !p.Field.Traits().Force {
			return "the local force of " + p.Request.Field + " depends on the gauge, and is not computed: want fluxes, precession or angle, or give another --field"
		}
		return ""
	},
	plan: func(p *Plan) {
		sums, parts := p.regularized(), p.parts()
		p.feed(sums.Output(schemas.Integrals.Name), parts.Output(schemas.PointForce.Name), sums.Output(schemas.Regularized.Name))
		p.save(parts.Output(schemas.Force.Name), sums.Output(schemas.Modes.Name), parts.Output(schemas.PointForce.Name))
		switch {
		case !p.Path.Traits().Repeats():
			p.saveAnalyzed(schemas.Deflection.Name)
		case p.Field == em.Field: // the weak field that the paper compares with is that of an electric charge
			p.saveAnalyzed(schemas.Retardation.Name, schemas.WeakField.Name)
		}
	},
}
