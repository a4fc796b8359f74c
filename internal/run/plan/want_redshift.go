package plan

import "github.com/selfforce/selfforce/schemas"

// redshiftWant is ΔU, the mean of the regular potential over a period.
var redshiftWant = &want{
	name: "redshift", usual: always, needs: atParticle, guess: guessModeSum,
	lacks: func(p *Plan) string {
		switch {
		case !p.Field.Traits().Redshift:
			return "the field " + p.Request.Field + " has no redshift: want force or fluxes, or give --field gravity"
		case !p.Path.Traits().Repeats():
			return "the redshift is a mean over a period, and this orbit has none: want fluxes, or give a bound orbit"
		}
		return ""
	},
	plan: func(p *Plan) {
		p.feed(p.regularized().Output(schemas.Integrals.Name))
		p.save(p.regularized().Output(schemas.Redshift.Name))
	},
}
