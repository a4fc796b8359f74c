// Package graph runs tasks in the order that their inputs allow, and skips
// those whose results are in the store. It knows no physics.
package graph

import (
	"encoding/json"
	"fmt"
	"strings"

	"github.com/selfforce/selfforce/artifacts"
	"github.com/selfforce/selfforce/internal/flow/stage"
)

// Task is one run of a stage.
type Task struct {
	Stage   *stage.Stage
	Subject string // for people: the orbit
	Name    string // for people: which of the stage's tasks this is, if it has several
	Params  json.RawMessage
	Inputs  []Output
	Cost    float64 // a guess at its seconds on one core; the costliest go first
	Bytes   float64 // a guess at its memory, if that may be much
}

// Output is one table that a task writes.
type Output struct {
	Task  *Task
	Table string
}

// NewTask plans a run of a stage. Its parameters must be finite.
func NewTask[P any](s stage.Of[P], subject string, params P, inputs ...Output) *Task {
	raw, err := json.Marshal(params)
	if err != nil {
		panic(err)
	}
	return &Task{Stage: s.Stage, Subject: subject, Params: raw, Inputs: inputs, Cost: 0.002}
}

// Output names one of the task's tables.
func (t *Task) Output(table string) Output { return Output{t, table} }

func (t *Task) String() string { return strings.TrimSpace(t.Stage.Name + " " + t.Name) }

// Order lists the targets and all that they need, each after its inputs.
func Order(targets ...*Task) []*Task {
	var order []*Task
	seen := map[*Task]bool{}
	var visit func(*Task)
	visit = func(t *Task) {
		if !seen[t] {
			seen[t] = true
			for _, in := range t.Inputs {
				visit(in.Task)
			}
			order = append(order, t)
		}
	}
	for _, t := range targets {
		visit(t)
	}
	return order
}

// Outcome is a finished task.
type Outcome struct {
	artifacts.Record
	Computed bool   // or else it was cached
	Damage   string // why a stored result had to be rebuilt, if one had
}

// Outcomes holds the finished tasks of a run.
type Outcomes map[*Task]Outcome

// Artifact returns a table of a finished task.
func (o Outcomes) Artifact(out Output) (artifacts.Artifact, error) {
	for _, a := range o[out.Task].Outputs {
		if a.Table == out.Table {
			return a, nil
		}
	}
	return artifacts.Artifact{}, fmt.Errorf("%v wrote no table %s", out.Task, out.Table)
}

// Counts returns, for each stage, how many tasks were computed and how many cached.
func (o Outcomes) Counts() (computed, cached map[string]int) {
	computed, cached = map[string]int{}, map[string]int{}
	for t, outcome := range o {
		ran := 0
		if outcome.Computed {
			ran = 1
		}
		computed[t.Stage.Name] += ran
		cached[t.Stage.Name] += 1 - ran
	}
	return computed, cached
}
