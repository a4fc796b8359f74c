package pipeline

import (
	"context"

	"github.com/selfforce/selfforce/internal/flow/graph"
	"github.com/selfforce/selfforce/internal/run/plan"
)

// What the store may be asked to keep of finished work.
const (
	KeepAll     = "all"
	KeepResults = "results"
)

// Finish is Plan.Finish, after which a frugal runner releases all but the results. It keeps
// those of every round of the plan, because a later run goes through the same rounds.
func Finish(ctx context.Context, runner *graph.Runner, first *plan.Plan, observe func(graph.Event), wanted func(*plan.Plan) []graph.Output) (*plan.Plan, graph.Outcomes, error) {
	everyRound := graph.Outcomes{}
	var results []graph.Output
	last, done, err := first.Finish(ctx, runner, func(e graph.Event) {
		if e.Outcome != nil {
			everyRound[e.Task] = *e.Outcome
		}
		if observe != nil {
			observe(e)
		}
	}, func(round *plan.Plan) []graph.Output {
		results = append(results, round.Results...)
		return wanted(round)
	})
	if err != nil {
		return nil, nil, err
	}
	return last, done, runner.Release(everyRound, results...)
}
