package plan

import "github.com/selfforce/selfforce/schemas"

// angleWant is the conservative and the dissipative change of a scattering angle.
var angleWant = &want{
	name: "angle", usual: func(p *Plan) bool { return p.Field.Traits().Force }, needs: atParticle, guess: guessModeSum,
	lacks: func(p *Plan) string {
		switch {
		case p.Path.Traits().Repeats():
			return "a bound orbit has no scattering angle: give --speed and --impact"
		case !p.Field.Traits().Force:
			return "the change of angle is found from the local force, and that of " + p.Request.Field + " is not computed: want fluxes, or give another --field"
		}
		return ""
	},
	plan: func(p *Plan) {
		p.feed(p.regularized().Output(schemas.Integrals.Name), p.parts().Output(schemas.PointForce.Name))
		p.saveAnalyzed(schemas.Deflection.Name)
	},
}
