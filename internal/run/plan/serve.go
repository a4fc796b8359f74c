package plan

import (
	"cmp"
	"slices"

	"github.com/selfforce/selfforce/internal/flow/graph"
	"github.com/selfforce/selfforce/schemas"
	"github.com/selfforce/selfforce/stages/evolve"
	reportstage "github.com/selfforce/selfforce/stages/report"
)

// served returns the plan that finds the same wants from what a run with no want has left in the
// store, if that leaves nothing to solve. Otherwise, or if its own work is done, it returns p.
func (p *Plan) served(runner *graph.Runner) (*Plan, error) {
	r := p.asked
	r.Method = cmp.Or(r.Method, Lightcone)
	if r.Want == "" || r.Method != Lightcone || p.extra != (effort{}) || p.needs(atInfinity) {
		return p, nil
	}
	if p.Request.Method != Lightcone { // a quicker one, which can afford only a glance at the store
		whole := r
		whole.Want = ""
		if usual, err := start(whole, effort{}); err != nil || !runner.Recorded(usual.orbit) {
			return p, nil
		}
	}
	other, err := newPlan(r, effort{usual: true})
	if err != nil {
		return p, nil // too many values to store, so no such run was made
	}
	solves := func(t graph.Pending) bool { return t.Task.Stage == evolve.Stage.Stage }
	if pending, err := other.pending(runner); err != nil || slices.ContainsFunc(pending, solves) {
		return p, err
	}
	if pending, err := p.pending(runner); err != nil || len(pending) == 0 {
		return p, err
	}
	return p.handOver(other), nil
}

// pending lists the tasks that must run for the plan's last table.
func (p *Plan) pending(runner *graph.Runner) ([]graph.Pending, error) {
	last := slices.DeleteFunc(slices.Clone(p.Results), func(out graph.Output) bool { return out.Table != schemas.Summary.Name })
	tasks := slices.DeleteFunc(slices.Clone(p.Tasks), func(t *graph.Task) bool { return t.Stage.Name == reportstage.Stage.Name })
	_, pending, err := runner.InspectFor(last, tasks...)
	return pending, err
}

// handOver gives a plan that takes the place of p what p's caller has asked for since it was made.
func (p *Plan) handOver(next *Plan) *Plan {
	next.Grows = next.Grows || p.Grows
	if _, drawn := p.Result(schemas.Page.Name); drawn {
		next.AddReport()
	}
	return next
}
