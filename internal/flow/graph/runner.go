package graph

import (
	"context"
	"errors"
	"fmt"
	"runtime/debug"
	"time"

	"github.com/selfforce/selfforce/artifacts"
	"github.com/selfforce/selfforce/internal/files/table"
	"github.com/selfforce/selfforce/internal/flow/stage"
)

// A Runner runs tasks against a store. Concurrent calls of Run share its workers.
type Runner struct {
	Store *artifacts.Store
	// Quick spares RunFor and InspectFor from reading the intermediates that
	// nothing has touched since they were written: see Store.Glance.
	Quick bool
	// Frugal lets Release give up intermediates. Otherwise it does nothing.
	Frugal bool

	code    func(importPath string) (string, error)
	workers int
	pool    pool
	recent  recent
}

// NewRunner returns a runner with that many workers. code hashes a stage's package.
func NewRunner(store *artifacts.Store, workers int, code func(importPath string) (string, error)) *Runner {
	return &Runner{Store: store, code: code, workers: workers, pool: pool{idle: workers}}
}

// Workers is how many tasks run at once.
func (r *Runner) Workers() int { return r.workers }

// Code is the hash of a stage's code, as recipes have it.
func (r *Runner) Code(s *stage.Stage) (string, error) { return r.code(s.Package) }

// CodeOfAll sums up the code of several stages.
func (r *Runner) CodeOfAll(stages ...*stage.Stage) (string, error) {
	var all []byte
	for _, s := range stages {
		code, err := r.Code(s)
		if err != nil {
			return "", err
		}
		all = append(all, code...)
	}
	return string(artifacts.HashOf(all)), nil
}

// recipe needs the task's inputs to be among the outcomes.
func (r *Runner) recipe(t *Task, done Outcomes) (artifacts.Recipe, error) {
	code, err := r.Code(t.Stage)
	if err != nil {
		return artifacts.Recipe{}, err
	}
	recipe := artifacts.Recipe{Stage: t.Stage.Name, Code: code, Params: t.Params}
	for _, in := range t.Inputs {
		a, err := done.Artifact(in)
		if err != nil {
			return recipe, err
		}
		recipe.Inputs = append(recipe.Inputs, a)
	}
	return recipe, nil
}

// released is why a task must run when nothing is damaged.
const released = "its result was released to make room, and is needed again"

// find returns a recipe's record if each of its outputs is whole, or else released
// and not wanted. Otherwise damage says what is wrong, or is empty if the recipe never ran.
func (r *Runner) find(t *Task, recipe artifacts.Recipe, g goal) (record artifacts.Record, found bool, damage string) {
	key := recipe.Key()
	record, err := r.Store.Lookup(key)
	if errors.Is(err, artifacts.ErrMissing) {
		return record, false, ""
	}
	for i := 0; err == nil && i < len(record.Outputs); i++ {
		a := record.Outputs[i]
		wanted := g.wants(t.Output(a.Table))
		if r.Quick && !wanted {
			err = r.Store.Glance(key, a.Hash)
		} else {
			err = r.Store.Check(a.Hash)
		}
		if errors.Is(err, artifacts.ErrReleased) {
			if wanted {
				return record, false, released
			}
			err = nil
		}
	}
	if err != nil {
		return record, false, err.Error()
	}
	return record, true, ""
}

// worthSyncing is the time from which a task's tables are flushed to the disk before its record is written.
// Only a power cut can damage the others. That is noticed, and computing them again costs less than flushing them all.
const worthSyncing = 250 * time.Millisecond

// produce computes a task and stores its result.
func (r *Runner) produce(ctx context.Context, t *Task, recipe artifacts.Recipe, get func(artifacts.Hash) ([]byte, error)) (artifacts.Record, error) {
	record, start := artifacts.Record{Recipe: recipe, Subject: t.Subject, Name: t.Name}, time.Now()
	in := inputs(recipe, get)
	for i, a := range recipe.Inputs {
		in[i].Memo = r.recent.memo(a.Hash)
	}
	files, err := compute(ctx, t.Stage, recipe, in)
	if err != nil {
		return record, err
	}
	put := r.Store.Put
	if time.Since(start) < worthSyncing {
		put = r.Store.PutUnsynced
	}
	record.Outputs = make([]artifacts.Artifact, len(files))
	for i, file := range files {
		hash, err := put(file.Data)
		if err != nil {
			return record, err
		}
		if record.Outputs[i] = (artifacts.Artifact{Table: file.Table, Hash: hash}); file.Memo != nil {
			r.recent.add(hash, file.Memo)
		}
	}
	return record, r.Store.Commit(record)
}

// Compute runs a recipe on inputs from the store, and stores nothing.
func (r *Runner) Compute(ctx context.Context, s *stage.Stage, recipe artifacts.Recipe) ([]stage.File, error) {
	return compute(ctx, s, recipe, inputs(recipe, r.Store.Get))
}

func inputs(recipe artifacts.Recipe, get func(artifacts.Hash) ([]byte, error)) (in stage.Inputs) {
	for _, a := range recipe.Inputs {
		in = append(in, stage.Input{Table: a.Table, Load: func() ([]byte, error) { return get(a.Hash) }})
	}
	return in
}

// compute turns a panic into an error, so that one task cannot take others down with it.
func compute(ctx context.Context, s *stage.Stage, recipe artifacts.Recipe, in stage.Inputs) (files []stage.File, err error) {
	defer func() {
		if p := recover(); p != nil {
			err = fmt.Errorf("internal error, please report it: %v\n%s", p, debug.Stack())
		}
	}()
	if s.Run == nil {
		return nil, fmt.Errorf("the bookmark was lost during the run, so repeat the command: %w", errors.ErrUnsupported)
	}
	return s.Run(ctx, recipe.Params, in)
}

// Recorded reports whether the store has a record of a task with no inputs. It reads no table.
func (r *Runner) Recorded(t *Task) bool {
	recipe, err := r.recipe(t, nil)
	if err == nil {
		_, err = r.Store.Lookup(recipe.Key())
	}
	return err == nil
}

// Mark records tables under a task of a [stage.Bookmark].
func (r *Runner) Mark(bookmark *Task, outputs []artifacts.Artifact) error {
	recipe, err := r.recipe(bookmark, nil)
	if err != nil {
		return err
	}
	return r.Store.Commit(artifacts.Record{Recipe: recipe, Subject: bookmark.Subject, Outputs: outputs})
}

// Load returns a table of a finished task.
func (r *Runner) Load(done Outcomes, out Output) ([]byte, error) {
	a, err := done.Artifact(out)
	if err != nil {
		return nil, err
	}
	return r.Store.Get(a.Hash)
}

// Tables offers outputs of finished tasks for reading, as a stage would get them.
func (r *Runner) Tables(done Outcomes, outputs ...Output) (in stage.Inputs) {
	for _, out := range outputs {
		input := stage.Input{Table: out.Table, Load: func() ([]byte, error) { return r.Load(done, out) }}
		if a, err := done.Artifact(out); err == nil {
			input.Memo = r.recent.memo(a.Hash)
		}
		in = append(in, input)
	}
	return in
}

// Rows decodes a table of a finished task.
func Rows[R any](r *Runner, done Outcomes, t *Task, of *table.Table[R]) ([]R, error) {
	return stage.Read(r.Tables(done, t.Output(of.Name)), of)
}
