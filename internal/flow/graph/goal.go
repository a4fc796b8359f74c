package graph

import (
	"maps"
	"os"

	"github.com/selfforce/selfforce/artifacts"
)

// A goal holds the outputs that must be in the store for their tasks to count
// as cached. Any other may have been released, since its hash is enough to find
// the tasks that read it. A nil goal wants every output.
type goal map[Output]bool

func goalOf(wanted []Output) goal {
	g := goal{}
	for _, out := range wanted {
		g[out] = true
	}
	return g
}

func (g goal) wants(out Output) bool { return g == nil || g[out] }

// with returns a goal that also wants more.
func (g goal) with(more []Output) goal {
	if g == nil {
		return nil
	}
	wider := goalOf(more)
	maps.Copy(wider, g)
	return wider
}

// lacking lists the finished inputs of a task that are not in the store, since g did not want them.
func (r *Runner) lacking(t *Task, done Outcomes, g goal) []Output {
	var lacking []Output
	for _, in := range t.Inputs {
		if _, finished := done[in.Task]; !finished || g.wants(in) {
			continue
		}
		if a, err := done.Artifact(in); err == nil && !r.has(a.Hash) {
			lacking = append(lacking, in)
		}
	}
	return lacking
}

func (r *Runner) has(h artifacts.Hash) bool {
	_, err := os.Stat(r.Store.Path(h))
	return err == nil
}
