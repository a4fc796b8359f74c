package plan

import (
	"context"
	"math"

	"github.com/selfforce/selfforce/artifacts"
	"github.com/selfforce/selfforce/internal/flow/graph"
	"github.com/selfforce/selfforce/internal/physics/modesum"
	"github.com/selfforce/selfforce/schemas"
)

// Finish runs the plan for the outputs that wanted picks. If the plan chose ℓmax itself,
// and the multipoles beyond it keep the result from its tolerance, it adds more and runs
// again. It returns the last plan, whose outcomes count what any round computed.
func (p *Plan) Finish(ctx context.Context, runner *graph.Runner, observe func(graph.Event), wanted func(*Plan) []graph.Output) (*Plan, graph.Outcomes, error) {
	computed, before := map[artifacts.Key]bool{}, math.Inf(1)
	for {
		done, err := runner.RunFor(ctx, observe, wanted(p), p.Tasks...)
		if err != nil {
			return nil, nil, err
		}
		for t, outcome := range done {
			outcome.Computed = outcome.Computed || computed[outcome.Key()]
			done[t], computed[outcome.Key()] = outcome, outcome.Computed
		}
		next, reached, err := p.next(runner, done, before)
		if next == nil {
			return p, done, err
		}
		p, before = next, reached
	}
}

// Resume returns the round of Finish at which the store runs out, or the last one. It computes nothing.
func (p *Plan) Resume(runner *graph.Runner) (*Plan, error) {
	for before := math.Inf(1); ; {
		summary, ok := p.Result(schemas.Summary.Name)
		if !ok || !p.Grows {
			return p, nil
		}
		found, _, err := runner.InspectFor([]graph.Output{summary}, p.Tasks...)
		if _, finished := found[summary.Task]; err != nil || !finished {
			return p, err
		}
		next, reached, err := p.next(runner, found, before)
		if next == nil {
			return p, err
		}
		p, before = next, reached
	}
}

// next returns the plan with more multipoles, and the error that this one reached. It is nil
// if they are not called for, or if the last that were added did not even halve the error.
func (p *Plan) next(runner *graph.Runner, done graph.Outcomes, before float64) (next *Plan, reached float64, err error) {
	out, ok := p.Result(schemas.Summary.Name)
	if !ok || !p.Grows {
		return nil, 0, nil
	}
	rows, err := graph.Rows(runner, done, out.Task, schemas.Summary)
	if err != nil {
		return nil, 0, err
	}
	s, r := rows[0], p.Request
	if s.Converged || s.LimitedBy != "tail" || !(s.Error < before/2) || r.LMax >= p.mostChosenLMax() {
		return nil, 0, nil
	}
	r.LMax = min(r.LMax+modesum.MoreMultipoles(p.Orbit, s.Error/s.Tol), p.mostChosenLMax())
	if next, err = New(r); err != nil {
		return nil, 0, nil // too many values to store: the warning stands
	}
	next.Grows = true
	if _, drawn := p.Result(schemas.Page.Name); drawn {
		next.AddReport()
	}
	return next, s.Error, nil
}
