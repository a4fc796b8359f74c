package plan

import (
	"cmp"
	"fmt"
	"math"

	"github.com/selfforce/selfforce/internal/flow/graph"
	"github.com/selfforce/selfforce/internal/input/refusal"
	"github.com/selfforce/selfforce/internal/physics/field"
	"github.com/selfforce/selfforce/internal/physics/modesum"
	"github.com/selfforce/selfforce/internal/solver/lightcone"
	"github.com/selfforce/selfforce/schemas"
	"github.com/selfforce/selfforce/stages/evolve"
	"github.com/selfforce/selfforce/stages/extract"
)

func (p *Plan) mostChosenLMax() int { return p.Request.kind().mostLMax }

// alwaysSolved is the last multipole of which every mode is solved, so that its
// fluxes and waveform are there however small they are.
const alwaysSolved = 6

type lightconeMethod struct{}

func (m lightconeMethod) configure(p *Plan) error {
	r := &p.Request
	if r.Step != 0 {
		return refusal.Errorf("the lightcone method has no step: it chooses its resolution from tol; drop --step, or give --method faraday or lorenz")
	}
	r.Tol = cmp.Or(r.Tol, DefaultTol)
	if p.Grows = r.LMax == 0; p.Grows {
		if r.LMax = min(p.needed, p.mostChosenLMax()); p.needed > r.LMax {
			p.Notices = append(p.Notices, fmt.Sprintf("on this orbit, tol = %g needs lmax ≈ %d; stopping at %d", r.Tol, p.needed, r.LMax))
		}
	}

	total, longest := m.secondsTo(p, r.LMax)
	p.noteTime(fmt.Sprintf("lightcone with lmax %d", r.LMax), total, longest)
	return nil
}

// secondsTo estimates the processor time of all multipoles up to lmax, and of the longest.
func (m lightconeMethod) secondsTo(p *Plan, lmax int) (total, longest float64) {
	for l := p.Field.Traits().Lowest; l <= lmax; l++ {
		seconds := m.seconds(p, l)
		total, longest = total+seconds, max(longest, seconds)
	}
	return total, longest
}

// seconds estimates the processor time of one multipole.
func (lightconeMethod) seconds(p *Plan, l int) float64 {
	if p.wavesOnly() {
		return lightcone.RadiateSeconds(p.offsetProblem(l))
	}
	problem := lightcone.Problem{Field: p.Field, Orbit: p.Path, L: l, Tol: p.solved.aim, NearTol: p.nearTol(l), Waves: p.solved.needs(atInfinity), Slack: p.solved.slack - 1}
	if p.skips(l) {
		problem.Local = func(field.Source) lightcone.Approximation { return nil }
	}
	return lightcone.Seconds(problem, p.solved.needed)
}

// solverTol is the aim, with the digits that earlier rounds have added to what the solver heeds.
func (p *Plan) solverTol() float64 {
	if p.extra.solver == 0 {
		return p.solved.aim
	}
	return min(p.solved.aim, lightcone.Loosest) / math.Pow(10, p.extra.solver)
}

// nearTol is the solver's tolerance at the particle if only the radiation is wanted, and otherwise 0.
// An error there changes a flux in proportion to the waves of the multipole, which fall with ℓ.
func (p *Plan) nearTol(l int) float64 {
	if p.solved.need == atInfinity {
		return lightcone.NearTolOfWaves(p.Field, p.Path, p.solverTol())
	} else if p.solved.need != 0 {
		return 0
	}
	weaker := math.Pow(modesum.Decay(p.Path), float64(max(0, l-p.Field.Traits().Lowest-1))/2)
	return min(lightcone.Loosest, p.solverTol()/weaker)
}

// skips reports whether the quiet modes of a multipole are left to WKB, or out if only their radiation matters. A mode of a
// circle costs less to solve than to approximate.
func (p *Plan) skips(l int) bool { return l > alwaysSolved && !p.Path.Traits().Steady }

func (m lightconeMethod) multipole(p *Plan, l int) *graph.Task {
	if p.wavesOnly() {
		return p.radiate(l)
	}
	return m.solve(p, l, false)
}

// solve plans one multipole. With everyMode, it solves them all and keeps each at the particle.
func (m lightconeMethod) solve(p *Plan, l int, everyMode bool) *graph.Task {
	r := p.Request
	var local []graph.Output
	params := evolve.Params{Field: r.Field, Method: Lightcone, L: l, Tol: p.solverTol(), NearTol: p.nearTol(l), Waves: p.solved.needs(atInfinity), Slack: p.solved.slack - 1}
	if params.Loud = p.skips(l) && params.NearTol != 0; p.skips(l) && !params.Loud && !everyMode {
		local = append(local, p.expansion.Output(schemas.WKB.Name))
	}
	evolved := graph.NewTask(evolve.Stage, r.Subject(), params, append(local, p.orbit.Output(schemas.Orbit.Name))...)
	extracted := graph.NewTask(extract.Stage, r.Subject(), extract.Params{Field: r.Field, Method: Lightcone, L: l, Modes: everyMode},
		p.worldline(append(local, evolved.Output(schemas.Lightcone.Name))...)...)
	named(evolved, l, m.seconds(p, l))
	return named(extracted, l, 1e-3+4e-7*float64((l+1)*p.sampleCount()))
}
