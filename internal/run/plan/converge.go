package plan

import (
	"context"
	"math"
	"slices"

	"github.com/selfforce/selfforce/artifacts"
	"github.com/selfforce/selfforce/internal/flow/graph"
	"github.com/selfforce/selfforce/internal/physics/modesum"
	"github.com/selfforce/selfforce/schemas"
)

// effort is what Converge has added to a plan.
type effort struct {
	mesh, solver float64 // digits of the mesh, and of the solver's goal
	usual        bool    // the solver works as for a request with no want, whose stored work serves
}

// A round is what Converge remembers of the plan before this one.
type round struct {
	missed float64  // the factor by which it missed the tolerance, or 0 if there was none
	cause  string   // of that
	spent  []string // the causes whose remedy has hardly helped
}

// Converge runs the plan for the outputs that wanted picks. If the summary then shows that the mesh
// or the solver is too coarse, or that an ℓmax of the plan's own choice is too low, it mends that and
// runs again. It returns the last plan, whose outcomes count what any round computed.
// A frugal runner then releases all but the results of the rounds, which a later run goes through again.
func (p *Plan) Converge(ctx context.Context, runner *graph.Runner, observe func(graph.Event), wanted func(*Plan) []graph.Output) (*Plan, graph.Outcomes, error) {
	p, err := p.served(runner)
	if err != nil {
		return nil, nil, err
	}
	computed, everyRound := map[artifacts.Key]bool{}, graph.Outcomes{}
	var results []graph.Output
	for {
		done, err := runner.RunFor(ctx, observe, wanted(p), p.Tasks...)
		if err != nil {
			return nil, nil, err
		}
		for t, outcome := range done {
			outcome.Computed = outcome.Computed || computed[outcome.Key()]
			done[t], everyRound[t], computed[outcome.Key()] = outcome, outcome, outcome.Computed
		}
		results = append(results, p.Results...)
		next, err := p.next(runner, done)
		if err != nil {
			return nil, nil, err
		} else if next == nil {
			return p, done, runner.Release(everyRound, results...)
		}
		p = next
	}
}

// Resume returns the round of Converge at which the store runs out, or the last one. It computes nothing.
func (p *Plan) Resume(runner *graph.Runner) (*Plan, error) {
	p, err := p.served(runner)
	if err != nil {
		return nil, err
	}
	for {
		summary, ok := p.Result(schemas.Summary.Name)
		if !ok {
			return p, nil
		}
		found, _, err := runner.InspectFor([]graph.Output{summary}, p.Tasks...)
		if _, finished := found[summary.Task]; err != nil || !finished {
			return p, err
		}
		next, err := p.next(runner, found)
		if next == nil {
			return p, err
		}
		p = next
	}
}

// next returns the plan of the next round, or nil if there is none.
func (p *Plan) next(runner *graph.Runner, done graph.Outcomes) (*Plan, error) {
	out, ok := p.Result(schemas.Summary.Name)
	if !ok || p.Request.Method != Lightcone {
		return nil, nil
	}
	rows, err := graph.Rows(runner, done, out.Task, schemas.Summary)
	if err != nil {
		return nil, err
	}
	s, r, extra := rows[0], p.Request, p.extra
	missed := max(s.Error, s.Interpolation) / s.Tol
	past := round{missed, s.LimitedBy, p.past.spent}
	if p.past.missed > 0 && missed > p.past.missed/1.5 {
		past.spent = append(slices.Clone(past.spent), p.past.cause)
	}
	if !(missed > 1) || slices.Contains(past.spent, s.LimitedBy) {
		return nil, nil
	}
	if p.Grows && !s.Converged && s.LimitedBy == "tail" {
		r.LMax = min(r.LMax+modesum.MoreMultipoles(p.decay, s.Error/s.Tol), p.mostChosenLMax())
	}
	// The errors at the nodes show as roughness too, and no mesh would help with those.
	if s.Interpolation > max(s.Tol, 2*s.Error) || !s.Converged && s.LimitedBy == "mesh" {
		extra.mesh = min(extra.mesh+math.Ceil(math.Log10(missed)+0.5), mostFinerMesh)
	}
	// A miss by far means that the solver gave up at its largest resolution, and would again.
	if !s.Converged && s.LimitedBy == "discretization" && missed < 10 {
		extra.solver++
	}
	if r.LMax == p.Request.LMax && extra == p.extra {
		return nil, nil
	}

	next, err := newPlan(r, extra)
	if err != nil {
		return nil, nil // too many values to store: the warning stands
	}
	next.past = past
	return p.handOver(next), nil
}

// mostFinerMesh is in digits. Each twelve of them make ten times the points.
const mostFinerMesh = 8
