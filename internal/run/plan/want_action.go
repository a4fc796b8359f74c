package plan

import (
	"math"
	"slices"
	"strings"

	"github.com/selfforce/selfforce/internal/flow/graph"
	"github.com/selfforce/selfforce/internal/physics/action"
	"github.com/selfforce/selfforce/internal/physics/field/catalog"
	"github.com/selfforce/selfforce/schemas"
	actionstage "github.com/selfforce/selfforce/stages/action"
	"github.com/selfforce/selfforce/stages/expand"
	"github.com/selfforce/selfforce/stages/orbit"
)

// actionWant is the radial action W of a passage, and the changes of the angle that follow from it and from
// what is radiated. For a charge that is a second route beside the force, and for gravity the only one.
var actionWant = &want{
	name: "action", needs: atParticle,
	lacks: func(p *Plan) string {
		switch {
		case p.Orbit == nil || p.Orbit.Repeats():
			return "this is for a scattering orbit: give --speed and --impact, or on a bound orbit want precession"
		case p.Request.FitTerms != 0:
			return "the tail of the action's modes is computed, and cannot be fitted: drop --fit-terms"
		}
		return ""
	},
	// The dissipative change has the errors of both losses.
	guess: func(p *Plan, tol float64) (int, float64) { return guessModeSum(p, tol/3) },
	plan:  func(p *Plan) { p.feed(p.action().Output(schemas.Integrals.Name)) },
}

// byAction reports whether a request's angle is found from the action.
func (r Request) byAction() bool {
	f, err := catalog.Named(r.Field)
	return strings.Contains(r.Want, "action") || err == nil && !f.Traits().Force && strings.Contains(r.Want, "angle")
}

// action returns the task of the action stage.
func (p *Plan) action() *graph.Task {
	if i := slices.IndexFunc(p.fed, func(in graph.Output) bool { return in.Task.Stage == actionstage.Stage.Stage }); i >= 0 {
		return p.fed[i].Task
	}
	r := p.Request
	inputs := []graph.Output{p.orbit.Output(schemas.Orbit.Name), p.expansion.Output(schemas.Singular.Name)}
	for _, b := range action.Beside(r.Speed, r.Impact) {
		points := orbit.Params{Field: r.Field, Speed: r.Speed, Impact: b, Far: p.Orbit.Far, Samples: 1, Digits: 1}
		constants := graph.NewTask(orbit.Stage, r.Subject(), points).Output(schemas.Orbit.Name)
		terms := graph.NewTask(expand.Stage, r.Subject(), expand.Params{Field: r.Field, Tol: p.solved.aim}, constants)
		constants.Task.Name, terms.Name, terms.Cost = "beside", "beside", p.expansion.Cost
		inputs = append(inputs, constants, terms.Output(schemas.Singular.Name))
	}
	inputs = append(inputs, p.expansion.Output(schemas.WKB.Name))
	for _, solved := range checkedFluxes(p.extracts()[:r.LMax+1-p.Field.Traits().Lowest]) {
		inputs = append(inputs, solved, solved.Task.Output(schemas.Lightcone.Name))
	}
	params := actionstage.Params{Field: r.Field, LMax: r.LMax, Digits: max(5, math.Round(-math.Log10(p.aim))) + 1 + p.extra.mesh}
	t := graph.NewTask(actionstage.Stage, r.Subject(), params, inputs...)
	t.Cost = 5e-4 * float64(r.LMax*r.LMax)
	return t
}
