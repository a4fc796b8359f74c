package survey

import (
	"context"
	"sync"

	"github.com/selfforce/selfforce/internal/files/orbitlist"
	"github.com/selfforce/selfforce/internal/flow/graph"
	"github.com/selfforce/selfforce/internal/flow/plan"
)

// An inspection sorts the tasks of one orbit.
type inspection struct {
	plan    *plan.Plan
	cached  graph.Outcomes
	pending []graph.Pending
	err     error
}

// inspect looks in the store for those orbits, and hands each to collect, in order.
func (s *Survey) inspect(ctx context.Context, orbits []int, collect func(orbit int, found inspection)) error {
	return inOrder(ctx, len(orbits), s.runner.Workers(), func(_ context.Context, at int) (found inspection) {
		if found.plan, found.err = plan.New(s.request(orbits[at])); found.err == nil {
			found.cached, found.pending, found.err = s.runner.InspectFor(wanted(found.plan), found.plan.Tasks...)
		}
		return found
	}, func(at int, found inspection) error {
		if found.err == nil {
			collect(orbits[at], found)
		}
		return found.err
	})
}

// viable lists the orbits that are not known to fail.
func (s *Survey) viable() []int {
	var orbits []int
	for i := range s.orbits {
		if s.failed[i] == nil {
			orbits = append(orbits, i)
		}
	}
	return orbits
}

// Pending is a task that a survey would compute, and the reason.
type Pending struct {
	orbitlist.Orbit
	Stage  string `json:"stage"`
	Name   string `json:"name,omitempty"`
	Reason string `json:"reason"`
}

// DryRun hands each task that Run would compute to each. Its result counts the
// cached tasks, and as finished the orbits that need nothing. It writes nothing.
func (s *Survey) DryRun(ctx context.Context, each func(Pending)) (*Result, error) {
	result, explainer := &Result{Cached: map[string]int{}}, sync.OnceValue(s.runner.Explainer)
	for i, orbit := range s.orbits {
		if err := s.failed[i]; err != nil {
			result.Failures = append(result.Failures, Failure{orbit, err.Error()})
		}
	}
	return result, s.inspect(ctx, s.viable(), func(i int, found inspection) {
		for t := range found.cached {
			result.Cached[t.Stage.Name]++
		}
		if len(found.pending) == 0 {
			result.Finished++
		}
		for _, p := range found.pending {
			each(Pending{s.orbits[i], p.Task.Stage.Name, p.Task.Name, explainer().Why(p)})
		}
	})
}
