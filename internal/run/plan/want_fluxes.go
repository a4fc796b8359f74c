package plan

import "github.com/selfforce/selfforce/internal/physics/modesum"

// fluxesWant is the total energy and angular momentum that are radiated. Every run that
// reaches infinity has them, so it adds no task.
var fluxesWant = &want{
	name: "fluxes",
	lacks: func(p *Plan) string {
		if p.Request.onGrid() {
			return "the grid of the method " + p.Request.Method + " does not reach infinity: drop --method"
		}
		return ""
	},
	guess: func(p *Plan, tol float64) (int, float64) {
		return modesum.FluxLMax(p.Field, p.Path, tol), max(tol, modesum.Omitted(p.Path, max(p.Request.LMax, p.mostChosenLMax())))
	},
	plan: func(*Plan) {},
}
