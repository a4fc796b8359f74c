package pipeline

import (
	"slices"

	"github.com/selfforce/selfforce/internal/flow/graph"
	"github.com/selfforce/selfforce/internal/flow/memory"
	"github.com/selfforce/selfforce/internal/input/refusal"
	"github.com/selfforce/selfforce/internal/run/plan"
)

// Admit refuses, with a *refusal.Error, to have this machine compute a task
// that does not fit in its memory. Such a task may well be in the store already,
// from a larger machine, and then there is nothing to refuse.
func Admit(runner *graph.Runner, wanted []graph.Output, tasks []*graph.Task) error {
	if !slices.ContainsFunc(tasks, func(t *graph.Task) bool { return t.Bytes > 0 && t.Bytes > memory.Limit() }) {
		return nil
	}
	_, pending, err := runner.InspectFor(wanted, tasks...)
	largest := &graph.Task{}
	for _, p := range pending {
		if p.Task.Bytes > largest.Bytes {
			largest = p.Task
		}
	}
	if largest.Bytes > memory.Limit() {
		return refusal.Errorf("%v of %s needs %.3g GB of memory, and there are %.3g GB: %s",
			largest, largest.Subject, largest.Bytes/1e9, memory.Limit()/1e9, plan.SmallerGrid)
	}
	return err
}
