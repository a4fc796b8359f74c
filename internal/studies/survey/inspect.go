package survey

import (
	"context"
	"sync"

	"github.com/selfforce/selfforce/internal/flow/graph"
	"github.com/selfforce/selfforce/internal/run/plan"
	"github.com/selfforce/selfforce/request"
)

// An inspection sorts the tasks of one orbit.
type inspection struct {
	plan    *plan.Plan
	cached  graph.Outcomes
	pending []graph.Pending
	err     error
}

// inspect looks in the store for those orbits, and hands each to collect, in order.
func (s *survey) inspect(ctx context.Context, orbits []int, collect func(orbit int, found inspection) error) error {
	return inOrder(ctx, len(orbits), s.runner.Workers(), func(_ context.Context, at int) (found inspection) {
		if found.plan, found.err = s.plan(orbits[at]); found.err == nil {
			found.plan, found.err = found.plan.Resume(s.runner)
		}
		if found.err == nil {
			found.cached, found.pending, found.err = s.runner.InspectFor(wanted(found.plan), found.plan.Tasks...)
		}
		return found
	}, func(at int, found inspection) error {
		if found.err != nil {
			return found.err
		}
		return collect(orbits[at], found)
	})
}

// viable lists the orbits that are not known to fail.
func (s *survey) viable() []int {
	var orbits []int
	for i := range s.Orbits {
		if s.failed[i] == nil {
			orbits = append(orbits, i)
		}
	}
	return orbits
}

// Pending is a task that a survey would compute, and the reason.
type Pending struct {
	Orbit               request.Orbit
	Stage, Name, Reason string
}

// DryRun hands each task that Run would compute to each. Its result counts the
// cached tasks, and as finished the orbits that need nothing. It writes nothing.
func DryRun(ctx context.Context, r Request, options request.Options, each func(Pending)) (*Result, error) {
	s, err := open(ctx, r, options)
	if err != nil {
		return nil, err
	}
	result, explainer := &Result{Cached: map[string]int{}, Files: s.files}, sync.OnceValue(s.runner.Explainer)
	for i, orbit := range s.Orbits {
		if err := s.failed[i]; err != nil {
			result.fail(orbit, err)
		}
	}
	return result, s.inspect(ctx, s.viable(), func(i int, found inspection) error {
		for t := range found.cached {
			result.Cached[t.Stage.Name]++
		}
		if len(found.pending) == 0 {
			result.Finished++
		}
		for _, p := range found.pending {
			each(Pending{s.Orbits[i], p.Task.Stage.Name, p.Task.Name, explainer().Why(p)})
		}
		return nil
	})
}
