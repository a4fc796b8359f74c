package graph

import "github.com/selfforce/selfforce/artifacts"

// Release gives up the intermediates of finished tasks, if the runner is Frugal. An
// intermediate is a table that is not to be kept, of a task that another of them has
// read from. Tasks without inputs stay whole: they are small, and all others start from them.
//
// The records stay, so RunFor still finds every task cached as long as it wants only what was
// kept. A run that needs a released table, in this process or another, computes it again.
func (r *Runner) Release(done Outcomes, keep ...Output) error {
	if !r.Frugal {
		return nil
	}
	read, wanted := map[*Task]bool{}, goalOf(keep)
	for t := range done {
		for _, in := range t.Inputs {
			read[in.Task] = true
		}
	}
	stays := map[artifacts.Hash]bool{} // by content, since two tasks may write the same table
	for t, outcome := range done {
		for _, a := range outcome.Outputs {
			stays[a.Hash] = stays[a.Hash] || !read[t] || len(t.Inputs) == 0 || wanted[t.Output(a.Table)]
		}
	}
	for hash, stay := range stays {
		if !stay && r.has(hash) {
			if err := r.Store.Release(hash); err != nil {
				return err
			}
		}
	}
	return nil
}
