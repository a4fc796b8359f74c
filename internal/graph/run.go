package graph

import (
	"context"
	"errors"
	"fmt"
	"sync"

	"github.com/selfforce/selfforce/artifacts"
	"github.com/selfforce/selfforce/internal/stage"
)

// Event reports that a task has begun to compute, has got further, or has finished.
type Event struct {
	Task    *Task
	Outcome *Outcome // nil until it has finished
	Share   float64  // of the whole run's cost that is behind it
}

// Run finishes the targets and all that they need. The first failure stops the
// rest, and whatever finished stays in the store. observe may be nil; its calls
// do not overlap.
func (r *Runner) Run(ctx context.Context, observe func(Event), targets ...*Task) (Outcomes, error) {
	// An input can be lost between its check and its use. Another pass rebuilds it.
	const passes = 3
	done := Outcomes{}
	for pass := 1; ; pass++ {
		err := r.pass(ctx, observe, Order(targets...), done)
		if lost := errors.Is(err, artifacts.ErrMissing) || errors.Is(err, artifacts.ErrDamaged); !lost || pass == passes {
			return done, err
		}
	}
}

// A run is one pass over a graph.
type run struct {
	*Runner
	id      int
	stop    context.CancelCauseFunc
	observe func(Event)
	active  sync.WaitGroup

	mu         sync.Mutex
	done       Outcomes
	blockers   map[*Task]int // how many inputs each task still waits for
	users      map[*Task][]*Task
	progress   map[*Task]float64
	cost, paid float64
}

func (r *Runner) pass(ctx context.Context, observe func(Event), tasks []*Task, done Outcomes) error {
	ctx, stop := context.WithCancelCause(ctx)
	defer stop(nil)
	s := &run{
		Runner: r, id: r.pool.newRun(), stop: stop, observe: observe, done: done,
		blockers: map[*Task]int{}, users: map[*Task][]*Task{}, progress: map[*Task]float64{},
	}
	var ready []*Task
	for _, t := range tasks {
		s.cost += t.Cost
		s.blockers[t] = len(t.Inputs)
		for _, in := range t.Inputs {
			s.users[in.Task] = append(s.users[in.Task], t)
		}
		if len(t.Inputs) == 0 {
			ready = append(ready, t)
		}
	}
	s.start(ctx, ready)
	s.active.Wait()
	return context.Cause(ctx)
}

func (s *run) start(ctx context.Context, tasks []*Task) {
	s.active.Add(len(tasks))
	var jobs []job
	for _, t := range tasks {
		jobs = append(jobs, job{s.id, t.Cost, func() {
			defer s.active.Done()
			if ctx.Err() != nil {
				return
			}
			if err := s.finish(ctx, t); err != nil {
				s.stop(fmt.Errorf("%v of %s: %w", t, t.Subject, err))
			}
		}})
	}
	s.pool.submit(jobs)
}

// finish obtains a task's result, and starts the tasks that waited only for it.
func (s *run) finish(ctx context.Context, t *Task) error {
	s.mu.Lock()
	recipe, err := s.recipe(t, s.done)
	s.mu.Unlock()
	if err != nil {
		return err
	}
	advance := func(share float64) {
		s.mu.Lock()
		defer s.mu.Unlock()
		s.report(t, share, nil)
	}
	outcome, err := s.obtain(stage.WithProgress(ctx, advance), t, recipe, func() { advance(0) })
	if err != nil {
		return err
	}

	s.mu.Lock()
	defer s.mu.Unlock()
	outcome.Computed = outcome.Computed || s.done[t].Computed
	s.done[t] = outcome
	s.report(t, 1, &outcome)
	var ready []*Task
	for _, user := range s.users[t] {
		if s.blockers[user]--; s.blockers[user] == 0 {
			ready = append(ready, user)
		}
	}
	s.start(ctx, ready)
	return nil
}

func (s *run) report(t *Task, share float64, outcome *Outcome) {
	s.paid += (share - s.progress[t]) * t.Cost
	s.progress[t] = share
	if s.observe != nil {
		s.observe(Event{t, outcome, min(1, s.paid/s.cost)})
	}
}
