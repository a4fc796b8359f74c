// Package inspiral computes a self-forced inspiral, and the patches of the
// force model that it enters on its way.
package inspiral

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/selfforce/selfforce/internal/flow/graph"
	"github.com/selfforce/selfforce/internal/flow/stage"
	"github.com/selfforce/selfforce/internal/pages/page"
	"github.com/selfforce/selfforce/internal/pages/report"
	"github.com/selfforce/selfforce/internal/physics/inspiral"
	"github.com/selfforce/selfforce/internal/physics/orbitfit"
	"github.com/selfforce/selfforce/internal/results/modelrows"
	"github.com/selfforce/selfforce/internal/run/pipeline"
	"github.com/selfforce/selfforce/internal/run/plan"
	"github.com/selfforce/selfforce/request"
	"github.com/selfforce/selfforce/schemas"
	inspiralstage "github.com/selfforce/selfforce/stages/inspiral"
)

// Result is what Run found.
type Result struct {
	Request          Request // with every default and choice filled in
	Summary          schemas.InspiralSummaryRow
	Rows             []schemas.InspiralRow
	Force            orbitfit.Model // nil if the model is one of the fluxes
	Computed, Cached map[string]int
	Warnings         []string
}

// A study is an inspiral in the making.
type study struct {
	Request
	line    *pipeline.Pipeline
	model   orbitfit.Model
	patches []graph.Output // the table of each patch of the model
}

// Run computes what the store lacks of an inspiral, and saves the results.
func Run(ctx context.Context, r Request, options request.Options) (*Result, error) {
	r, err := r.complete()
	if err != nil {
		return nil, err
	}
	modelTable := modelrows.Table(r.fluxes())
	line, err := pipeline.Open(options, report.FileName,
		pipeline.FileName(schemas.Inspiral.Name), pipeline.FileName(schemas.InspiralSummary.Name), pipeline.FileName(modelTable.Name))
	if err != nil {
		return nil, err
	}
	defer line.Close()
	line.Runner.Quick = true

	s := &study{Request: r, line: line}
	if err := s.integrate(ctx); err != nil {
		return nil, err
	}
	rows, errRows := stage.Read(line.Tables(), schemas.Inspiral)
	summary, errSummary := stage.Read(line.Tables(), schemas.InspiralSummary)
	errModel := pipeline.AddTable(line, modelTable, modelrows.Rows(s.model), map[string]any{"field": r.Field, "tol": r.Tol})
	if err := errors.Join(errRows, errSummary, errModel); err != nil {
		return nil, err
	}
	if err := line.AddPage(r.Page); err != nil {
		return nil, err
	}
	result := &Result{Request: r, Summary: summary[0], Rows: rows, Computed: line.Computed, Cached: line.Cached}
	if !r.fluxes() {
		result.Force = s.model
	}
	if warning := report.ModelShortfall(summary[0]); warning != "" {
		result.Warnings = append(result.Warnings, warning)
	}
	return result, line.Save("inspiral", r)
}

// Page draws the report from the tables of the results.
func (r Request) Page(tables stage.Inputs) (page.Page, error) {
	return report.Inspiral(r.Command(), tables)
}

// fluxes reports whether the model is one of the fluxes alone.
func (r Request) fluxes() bool { return r.Mode == inspiral.Adiabatic }

// integrate extends the model until the inspiral stays within it, and keeps the
// results. It always begins with no patch, so that which patches it uses does
// not depend on what the store holds.
func (s *study) integrate(ctx context.Context) error {
	for {
		err := inspiral.Scout(ctx, s.model, s.problem())
		if err == nil {
			err = s.attempt(ctx)
		}
		var missing *inspiral.MissingError
		if !errors.As(err, &missing) {
			return err
		}
		cell, ok := orbitfit.CellAt(missing.P, missing.Ecc)
		if !ok || slices.ContainsFunc(s.model, func(patch orbitfit.Patch) bool { return patch.Cell == cell }) {
			return fmt.Errorf("%w, where the inspiral goes: give a smaller --coupling or a shorter --duration", missing)
		}
		if err := s.extend(ctx, cell); err != nil {
			return err
		}
	}
}

// attempt runs the inspiral stage on the patches so far.
func (s *study) attempt(ctx context.Context) error {
	params := inspiralstage.Params{Problem: s.problem(), Samples: s.Samples, Field: s.Field, Tol: s.Tol}
	task := graph.NewTask(inspiralstage.Stage, fmt.Sprintf("p=%v e=%v coupling=%v", s.P, s.Ecc, s.Coupling), params, s.patches...)
	task.Cost = 1
	wanted := []graph.Output{task.Output(schemas.Inspiral.Name), task.Output(schemas.InspiralSummary.Name)}
	if err := s.forecast(ctx, wanted); err != nil {
		return err
	}
	done, err := s.line.Compute(ctx, wanted, graph.Order(task))
	if err != nil {
		return err
	}
	return s.line.Keep(done, wanted...)
}

// forecast gives notice of a long direct integration, unless the store has it.
func (s *study) forecast(ctx context.Context, wanted []graph.Output) error {
	const longSeconds = 10
	if s.Mode != inspiral.Direct || s.turns() < quickTurns {
		return nil
	}
	if _, pending, err := s.line.Runner.InspectFor(wanted, wanted[0].Task); err != nil || len(pending) == 0 {
		return err
	}
	turns, seconds, err := inspiral.Forecast(ctx, s.model, s.problem())
	if seconds > longSeconds {
		s.line.Notify(fmt.Sprintf("--mode direct needs about %s for %.2g turns; --mode averaged needs a second", plan.Duration(seconds), turns))
	}
	return err
}
