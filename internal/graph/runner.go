package graph

import (
	"context"
	"errors"
	"fmt"
	"runtime/debug"

	"github.com/selfforce/selfforce/artifacts"
	"github.com/selfforce/selfforce/internal/stage"
	"github.com/selfforce/selfforce/internal/table"
)

// A Runner runs tasks against a store. Concurrent calls of Run share its workers.
type Runner struct {
	Store *artifacts.Store
	code  func(importPath string) (string, error)
	pool  pool
}

// NewRunner returns a runner with that many workers. code hashes a stage's package.
func NewRunner(store *artifacts.Store, workers int, code func(importPath string) (string, error)) *Runner {
	return &Runner{Store: store, code: code, pool: pool{idle: workers}}
}

// Code is the hash of a stage's code, as recipes have it.
func (r *Runner) Code(s *stage.Stage) (string, error) { return r.code(s.Package) }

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

// find returns a recipe's record if it and all its outputs are whole.
// Otherwise damage says what is wrong, or is empty if the recipe never ran.
func (r *Runner) find(recipe artifacts.Recipe) (record artifacts.Record, found bool, damage string) {
	record, err := r.Store.Lookup(recipe.Key())
	if errors.Is(err, artifacts.ErrMissing) {
		return record, false, ""
	}
	for i := 0; err == nil && i < len(record.Outputs); i++ {
		err = r.Store.Check(record.Outputs[i].Hash)
	}
	if err != nil {
		return record, false, err.Error()
	}
	return record, true, ""
}

// obtain finds a task's result, or calls starting and then computes and stores it.
func (r *Runner) obtain(ctx context.Context, t *Task, recipe artifacts.Recipe, starting func()) (Outcome, error) {
	record, found, damage := r.find(recipe)
	if found {
		return Outcome{Record: record}, nil
	}
	starting()
	files, err := r.Compute(ctx, t.Stage, recipe)
	if err != nil {
		return Outcome{}, err
	}
	record = artifacts.Record{Recipe: recipe, Subject: t.Subject, Name: t.Name}
	for _, file := range files {
		hash, err := r.Store.Put(file.Data)
		if err != nil {
			return Outcome{}, err
		}
		record.Outputs = append(record.Outputs, artifacts.Artifact{Table: file.Table, Hash: hash})
	}
	return Outcome{record, true, damage}, r.Store.Commit(record)
}

// Compute runs a recipe on inputs from the store, and stores nothing. A panic
// becomes an error, so that one task cannot take others down with it.
func (r *Runner) Compute(ctx context.Context, s *stage.Stage, recipe artifacts.Recipe) (files []table.File, err error) {
	defer func() {
		if p := recover(); p != nil {
			err = fmt.Errorf("internal error, please report it: %v\n%s", p, debug.Stack())
		}
	}()
	var in stage.Inputs
	for _, a := range recipe.Inputs {
		in = append(in, stage.Input{Table: a.Table, Load: func() ([]byte, error) { return r.Store.Get(a.Hash) }})
	}
	return s.Run(ctx, recipe.Params, in)
}

// Load returns a table of a finished task.
func (r *Runner) Load(done Outcomes, out Output) ([]byte, error) {
	a, err := done.Artifact(out)
	if err != nil {
		return nil, err
	}
	return r.Store.Get(a.Hash)
}

// Rows decodes a table of a finished task.
func Rows[R any](r *Runner, done Outcomes, t *Task, of *table.Table[R]) ([]R, error) {
	data, err := r.Load(done, t.Output(of.Name))
	if err != nil {
		return nil, err
	}
	return of.Decode(data)
}
