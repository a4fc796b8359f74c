package graph

import (
	"context"
	"errors"
	"fmt"
	"sync"

	"github.com/selfforce/selfforce/artifacts"
	"github.com/selfforce/selfforce/internal/flow/stage"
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
	return r.run(ctx, observe, nil, Order(targets...))
}

// RunFor is Run for a caller that will load only the wanted outputs. Other
// outputs that were released stay so, unless a task that must run reads them.
func (r *Runner) RunFor(ctx context.Context, observe func(Event), wanted []Output, targets ...*Task) (Outcomes, error) {
	return r.run(ctx, observe, goalOf(wanted), Order(targets...))
}

func (r *Runner) run(ctx context.Context, observe func(Event), g goal, tasks []*Task) (Outcomes, error) {
	// An input can be lost between its check and its use. Another pass rebuilds it.
	const mostLosses = 8
	done, id, held := Outcomes{}, r.pool.newRun(), &hold{store: r.Store, wanted: goal{}}
	for losses := 0; ; {
		s := &run{Runner: r, id: id, goal: g, observe: observe, done: done, held: held}
		err := s.pass(ctx, tasks)
		if errors.Is(err, artifacts.ErrMissing) || errors.Is(err, artifacts.ErrDamaged) {
			if losses++; losses > mostLosses {
				return done, err
			}
		} else if err != nil || len(s.lacked) == 0 {
			return done, err
		}
		g, held.wanted = g.with(s.lacked), held.wanted.with(s.lacked)
	}
}

// A run is one pass over a graph.
type run struct {
	*Runner
	id      int
	goal    goal
	held    *hold
	stop    context.CancelCauseFunc
	observe func(Event)
	active  sync.WaitGroup

	mu         sync.Mutex
	done       Outcomes
	blockers   map[*Task]int // how many inputs each task still waits for
	users      map[*Task][]*Task
	progress   map[*Task]float64
	cost, paid float64
	lacked     []Output // inputs that the next pass must have
}

func (s *run) pass(ctx context.Context, tasks []*Task) error {
	ctx, s.stop = context.WithCancelCause(ctx)
	defer s.stop(nil)
	s.blockers, s.users, s.progress = map[*Task]int{}, map[*Task][]*Task{}, map[*Task]float64{}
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

// obtain finds or computes a task's result. If the task must wait for released
// inputs, or fails, it returns the inputs that the next pass should make sure of.
func (s *run) obtain(ctx context.Context, t *Task) (Outcome, []Output, error) {
	s.mu.Lock()
	recipe, err := s.recipe(t, s.done)
	s.mu.Unlock()
	if err != nil {
		return Outcome{}, nil, err
	}
	record, found, damage := s.find(t, recipe, s.goal)
	if found {
		s.recent.forget(record.Outputs)
		return Outcome{Record: record}, nil, nil
	}
	s.mu.Lock()
	lacking := s.lacking(t, s.done, s.goal)
	s.mu.Unlock()
	if lacking != nil {
		return Outcome{}, lacking, nil
	}
	advance := func(share float64) {
		s.mu.Lock()
		defer s.mu.Unlock()
		s.report(t, share, nil)
	}
	advance(0)
	if record, err = s.produce(stage.WithProgress(ctx, advance), t, recipe, s.held.get); err != nil {
		return Outcome{}, t.Inputs, err
	}
	if damage == released {
		damage = ""
	}
	return Outcome{record, true, damage}, nil, nil
}

// finish obtains a task's result, and starts the tasks that waited only for it.
func (s *run) finish(ctx context.Context, t *Task) error {
	outcome, lacking, err := s.obtain(ctx, t)
	s.held.take(t, outcome.Outputs)
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.lacked = append(s.lacked, lacking...); err != nil || lacking != nil {
		return err
	}
	if earlier := s.done[t]; earlier.Computed && !outcome.Computed {
		s.done[t] = Outcome{outcome.Record, true, earlier.Damage}
	} else {
		s.done[t] = outcome
	}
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
