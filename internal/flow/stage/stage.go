// Package stage says what a stage is: a pure function from parameters and
// tables to tables. Its recipe is therefore enough to run it again anywhere.
package stage

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"iter"
	"reflect"
	"slices"

	"github.com/selfforce/selfforce/internal/files/table"
)

// Stage is one step of the pipeline.
type Stage struct {
	Name    string
	Package string // the import path of its code
	Run     func(ctx context.Context, params json.RawMessage, in Inputs) ([]File, error)
}

// File is a table that a stage wrote.
type File struct {
	table.File
	Memo *Memo // its rows, if they are few; otherwise nil
}

// Of is a stage whose parameters are of type P.
type Of[P any] struct{ *Stage }

// Define makes a stage of a function. P must be declared in the stage's own
// package, must survive JSON, and should hold only what the function reads.
func Define[P any](name string, run func(context.Context, P, Inputs, *Outputs) error) Of[P] {
	return Of[P]{&Stage{name, reflect.TypeFor[P]().PkgPath(), func(ctx context.Context, raw json.RawMessage, in Inputs) ([]File, error) {
		var params P
		if err := json.Unmarshal(raw, &params); err != nil {
			return nil, err
		}
		out := Outputs{Params: params}
		err := run(ctx, params, in, &out)
		return out.files, errors.Join(err, out.err)
	}}}
}

// Bookmark makes a name under which the tables of a finished task can be recorded a second time, with
// parameters that say what was asked for. Finding that record takes no look at the task's inputs.
// Later tasks read a bookmark as they would any stage, but it has no Run.
func Bookmark[P any](name string) Of[P] {
	return Of[P]{&Stage{Name: name, Package: reflect.TypeFor[P]().PkgPath()}}
}

// Input is a file that a stage may read.
type Input struct {
	Table string
	Load  func() ([]byte, error)
	Memo  *Memo // shared by the readers of this file; it may be nil
}

// Inputs holds a task's inputs in the order in which they were planned.
type Inputs []Input

// Has reports whether a table is among the inputs.
func (in Inputs) Has(table string) bool {
	return slices.ContainsFunc(in, func(input Input) bool { return input.Table == table })
}

// Files loads one input of each of the named tables that there are, by name.
func (in Inputs) Files(tables ...string) (files map[string][]byte, err error) {
	files = map[string][]byte{}
	for _, input := range in {
		if err == nil && slices.Contains(tables, input.Table) {
			files[input.Table], err = input.Load()
		}
	}
	return files, err
}

// Each decodes the inputs of one table in turn. It works ahead on up to two
// more, since a task that joins many has the cores to itself.
func Each[R any](in Inputs, t *table.Table[R]) iter.Seq2[[]R, error] { return each(in, t, own) }

func each[R any](in Inputs, t *table.Table[R], decode func(Input, *table.Table[R]) ([]R, error)) iter.Seq2[[]R, error] {
	const ahead = 2
	type decoded struct {
		rows []R
		err  error
	}
	inputs := slices.DeleteFunc(slices.Clone(in), func(input Input) bool { return input.Table != t.Name })
	return func(yield func([]R, error) bool) {
		var started []chan decoded
		for i := range inputs {
			for len(started) < min(i+1+ahead, len(inputs)) {
				input, done := inputs[len(started)], make(chan decoded, 1)
				started = append(started, done)
				work := func() {
					rows, err := decode(input, t)
					done <- decoded{rows, err}
				}
				if input.Memo.Bytes() > 0 || len(inputs) == 1 {
					work()
				} else {
					go work()
				}
			}
			if next := <-started[i]; !yield(next.rows, next.err) {
				return
			}
		}
	}
}

// Read decodes the first input of one table.
func Read[R any](in Inputs, t *table.Table[R]) ([]R, error) { return first(in, t, own) }

// View is Read for a caller that will not change the rows, which other tasks may have too.
func View[R any](in Inputs, t *table.Table[R]) ([]R, error) { return first(in, t, shared) }

func first[R any](in Inputs, t *table.Table[R], decode func(Input, *table.Table[R]) ([]R, error)) ([]R, error) {
	for _, input := range in {
		if input.Table == t.Name {
			return decode(input, t)
		}
	}
	return nil, fmt.Errorf("the table %s is not among the inputs", t.Name)
}

// ReadAll joins the rows of all inputs of one table, if there are any.
func ReadAll[R any](in Inputs, t *table.Table[R]) ([]R, error) {
	var parts [][]R
	for rows, err := range each(in, t, shared) {
		if err != nil {
			return nil, err
		}
		parts = append(parts, rows)
	}
	return slices.Concat(parts...), nil
}

// Into is ReadAll into a variable, so that the errors of several calls can be joined.
func Into[R any](rows *[]R, in Inputs, t *table.Table[R]) (err error) {
	*rows, err = ReadAll(in, t)
	return err
}

// Outputs collects what a stage writes, at most one file for each table.
type Outputs struct {
	// Params is recorded in each file. It starts as the stage's parameters.
	Params any
	// Variant chooses the columns and units of each file. It starts as each table's default.
	Variant table.Variant

	files []File
	err   error
}

// Write adds a table to the outputs. A failure fails the stage when it returns.
func Write[R any](out *Outputs, t *table.Table[R], rows []R) {
	t = t.For(out.Variant)
	encoded, err := t.Encode(rows, out.Params)
	file := File{File: encoded}
	if size(rows) <= largestMemo {
		file.Memo = &Memo{}
		keep(file.Memo, t.Reread(rows))
	}
	out.files, out.err = append(out.files, file), errors.Join(out.err, err)
}

type progressKey struct{}

// WithProgress returns a context whose Progress calls go to report.
func WithProgress(ctx context.Context, report func(share float64)) context.Context {
	return context.WithValue(ctx, progressKey{}, report)
}

// Progress lets a long task say what share of it is done.
func Progress(ctx context.Context, share float64) {
	if report, ok := ctx.Value(progressKey{}).(func(float64)); ok {
		report(share)
	}
}
