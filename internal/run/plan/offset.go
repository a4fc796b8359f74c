package plan

import (
	"slices"

	"github.com/selfforce/selfforce/internal/flow/graph"
	"github.com/selfforce/selfforce/internal/solver/lightcone"
	"github.com/selfforce/selfforce/schemas"
	"github.com/selfforce/selfforce/stages/evolve"
)

// wavesOnly reports whether the path has nothing but radiation to give. The light-cone method then uses offset
// slices, and its evolve tasks feed analyze directly.
func (p *Plan) wavesOnly() bool { return p.Path.Traits().WavesOnly() }

// lacking is want.lacks, with what a path that has only waves lacks of all others.
func (p *Plan) lacking(w *want) string {
	if p.wavesOnly() && !slices.Contains(radiation, w.name) {
		return "only the radiation of " + p.Request.kind().name + " is computed: want fluxes or waves"
	}
	return w.lacks(p)
}

// unheldWaves is what such a path gets besides its fluxes, if a request names no want. No tolerance applies to it.
var unheldWaves = &want{plan: (*Plan).saveWaves, guess: fluxesWant.guess}

func (p *Plan) offsetProblem(l int) lightcone.Problem {
	return lightcone.Problem{Field: p.Field, Orbit: p.Path, L: l, Tol: p.solverTol(), Loud: p.skips(l), Waves: p.solved.needs(atInfinity)}
}

// radiate plans the evolve task of one multipole.
func (p *Plan) radiate(l int) *graph.Task {
	problem := p.offsetProblem(l)
	params := evolve.Params{Field: p.Request.Field, Method: Lightcone, L: l, Tol: problem.Tol, Loud: problem.Loud, Waves: problem.Waves}
	return named(graph.NewTask(evolve.Stage, p.Request.Subject(), params, p.orbit.Output(schemas.Orbit.Name)), l, lightcone.RadiateSeconds(problem))
}
