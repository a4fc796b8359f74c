package plan

import (
	"cmp"
	"slices"
	"strings"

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
	if r.Want == "" || r.Method != Lightcone || p.extra != (effort{}) {
		return p, nil
	}
	whole, err := p.wholeRun(runner)
	if whole == nil {
		return p, err
	}
	if r.LMax == 0 {
		if r.LMax = whole.Request.LMax; !p.needs(atParticle) {
			r.LMax = min(r.LMax+p.Field.Traits().Spread, p.mostChosenLMax())
		}
	}
	extra := whole.extra
	extra.usual = true
	other, err := newPlan(r, extra)
	if err != nil {
		return p, nil // too many values to store
	}
	other.Grows = whole.Grows
	solves := func(t graph.Pending) bool { return t.Task.Stage == evolve.Stage.Stage }
	if pending, err := other.pending(runner); err != nil || slices.ContainsFunc(pending, solves) {
		return p, err
	}
	if pending, err := p.pending(runner); err != nil || len(pending) == 0 {
		return p, err
	}
	return p.handOver(other), nil
}

// wholeRun returns the last round that the store has of the same request with no want, or else its
// first: a run with other samples leaves the same solutions. It is nil if that cannot serve p's wants.
func (p *Plan) wholeRun(runner *graph.Runner) (*Plan, error) {
	r := p.asked
	r.Want, r.Until = "", ""
	// A method that is quicker than lightcone can afford only a glance at the store.
	if begun, err := start(r, effort{}); err != nil || p.Request.Method != Lightcone && !runner.Recorded(begun.orbit) {
		return nil, nil
	}
	whole, err := New(r)
	if err != nil {
		return nil, nil
	}
	if whole, err = whole.Resume(runner); err != nil {
		return nil, err
	}
	out, _ := whole.Result(schemas.Summary.Name)
	done, pending, err := runner.InspectFor([]graph.Output{out}, whole.Tasks...)
	if err != nil || len(pending) > 0 && p.needs(atInfinity) { // such a run does not work for the waves, so it must show that it has met them
		return nil, err
	} else if len(pending) > 0 {
		return whole, nil
	}
	summary, err := graph.Rows(runner, done, out.Task, schemas.Summary)
	if err != nil || slices.ContainsFunc(p.wanted, func(w *want) bool { return !slices.Contains(strings.Split(summary[0].Met, ","), w.name) }) {
		return nil, err
	}
	return whole, nil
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
