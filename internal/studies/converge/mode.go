// Package converge solves single modes through the store, by any method, and
// measures how they converge.
package converge

import (
	"errors"
	"slices"

	"github.com/selfforce/selfforce/internal/flow/graph"
	"github.com/selfforce/selfforce/internal/flow/stage"
	"github.com/selfforce/selfforce/internal/run/plan"
	"github.com/selfforce/selfforce/schemas"
)

// Mode is one mode, solved at one resolution. A table that its method does not
// write, or that was not asked for, is nil.
type Mode struct {
	Samples     []schemas.WorldlineRow
	Fields      []schemas.FieldRow // one for each sample
	Constraints []schemas.ConstraintRow
	Jumps       []schemas.JumpRow
	Slice       []schemas.SliceRow
}

// Solver solves planned modes side by side.
type Solver struct {
	Tasks   []*graph.Task
	Results []graph.Output // those that Load reads

	requests []plan.ModeRequest
	plans    []*plan.Plan
}

// NewSolver checks and plans some modes. Every error is a *refusal.Error.
func NewSolver(requests ...plan.ModeRequest) (*Solver, error) {
	s := &Solver{requests: requests}
	for _, r := range requests {
		p, err := plan.NewMode(r)
		if err != nil {
			return nil, err
		}
		s.plans, s.Results = append(s.plans, p), append(s.Results, p.Results...)
		s.Tasks = append(s.Tasks, p.Tasks...)
	}
	return s, nil
}

// Load returns a Mode for each request, once the tasks are done.
func (s *Solver) Load(runner *graph.Runner, done graph.Outcomes) ([]Mode, error) {
	modes := make([]Mode, len(s.plans))
	for i, p := range s.plans {
		m, in := &modes[i], runner.Tables(done, p.Results...)
		if err := errors.Join(
			stage.Into(&m.Samples, in, schemas.Worldline), stage.Into(&m.Fields, in, schemas.Fields),
			stage.Into(&m.Constraints, in, schemas.Constraints), stage.Into(&m.Jumps, in, schemas.Jumps),
			stage.Into(&m.Slice, in, schemas.Slice),
		); err != nil {
			return nil, err
		}
		m.Samples = slices.DeleteFunc(m.Samples, func(row schemas.WorldlineRow) bool { return !row.Sample })
		m.Fields = slices.DeleteFunc(m.Fields, func(row schemas.FieldRow) bool {
			return int(row.M) != s.requests[i].M || int(row.Point) >= len(m.Samples)
		})
	}
	return modes, nil
}
