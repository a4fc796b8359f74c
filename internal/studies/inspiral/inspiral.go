// Package inspiral computes a self-forced inspiral, and the patches of the
// force model that it enters on its way.
package inspiral

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/selfforce/selfforce/internal/flow/graph"
	"github.com/selfforce/selfforce/internal/flow/stage"
	"github.com/selfforce/selfforce/internal/input/refusal"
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
	Tables           stage.Inputs   // those of a results folder
	Computed, Cached map[string]int
	Warnings         []string
}

// A study is an inspiral in the making.
type study struct {
	Request // with the Tol of the force model
	line    *pipeline.Pipeline
	model   orbitfit.Model
	patches []graph.Output // the table of each patch of the model
}

// Run computes what the store lacks of an inspiral, and saves the results.
func Run(ctx context.Context, asked Request, options request.Options) (*Result, error) {
	r, err := asked.complete()
	if err != nil {
		return nil, err
	}
	modelTable := modelrows.Table(r.fluxes())
	names := []string{report.FileName, pipeline.FileName(schemas.Inspiral.Name), pipeline.FileName(schemas.InspiralSummary.Name), pipeline.FileName(modelTable.Name)}
	if r.Want == Waves {
		names = append(names, pipeline.FileName(schemas.WaveModel.Name))
	}
	line, err := pipeline.Open(options, names...)
	if err != nil {
		return nil, err
	}
	defer line.Close()
	line.Runner.Quick = true

	if r.TimeLeft != 0 {
		if asked.P, err = newStudy(r, line).findStart(ctx); err != nil {
			return nil, err
		}
		asked.TimeLeft = 0
		if r, err = asked.complete(); err != nil {
			return nil, err
		}
	}
	s := newStudy(r, line)
	if err := s.integrate(ctx); err != nil {
		return nil, err
	}
	rows, errRows := stage.Read(line.Tables(), schemas.Inspiral)
	summary, errSummary := stage.Read(line.Tables(), schemas.InspiralSummary)
	errModel := pipeline.AddTable(line, modelTable, modelrows.Rows(s.model), map[string]any{"field": r.Field, "tol": s.Tol})
	if err = errors.Join(errRows, errSummary, errModel); err == nil && r.Want == Waves {
		err = s.addWaves(ctx, r.Tol, &summary[0])
	}
	if err != nil {
		return nil, err
	}
	if err := line.AddPage(r.Page); err != nil {
		return nil, err
	}
	result := &Result{
		Request: r, Summary: summary[0], Rows: rows, Tables: line.Tables(),
		Computed: line.Computed, Cached: line.Cached, Warnings: report.InspiralShortfalls(summary[0]),
	}
	if !r.fluxes() {
		result.Force = s.model
	}
	return result, line.Save("inspiral", r)
}

// newStudy begins with no patch, so that which patches it uses does not depend on what the store holds.
func newStudy(r Request, line *pipeline.Pipeline) *study {
	r.Tol = cmp.Or(r.ForceTol, r.Tol)
	return &study{Request: r, line: line}
}

// Page draws the report from the tables of the results.
func (r Request) Page(tables stage.Inputs) (page.Page, error) {
	return report.Inspiral(r.Command(), tables)
}

// fluxes reports whether the model is one of the fluxes alone.
func (r Request) fluxes() bool { return r.Mode == inspiral.Adiabatic }

// integrate runs the inspiral, and keeps the results.
func (s *study) integrate(ctx context.Context) error {
	err := s.covering(ctx, func() error {
		if _, err := inspiral.Scout(ctx, s.model, s.problem()); err != nil {
			return err
		}
		return s.attempt(ctx)
	})
	if late := new(inspiral.LateError); errors.As(err, &late) {
		return refusal.Errorf("%v, just short of the separatrix: give earlier --times, or start further out", late)
	}
	return err
}

// covering extends the model until what try integrates stays within it.
func (s *study) covering(ctx context.Context, try func() error) error {
	for {
		err := try()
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
	params := inspiralstage.Params{Problem: s.problem(), Samples: cmp.Or(s.Samples, DefaultSamples), Times: s.Times, Field: s.Field, Tol: s.Tol}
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
