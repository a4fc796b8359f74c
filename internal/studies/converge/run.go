package converge

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"github.com/selfforce/selfforce/internal/flow/stage"
	"github.com/selfforce/selfforce/internal/input/naming"
	"github.com/selfforce/selfforce/internal/pages/page"
	"github.com/selfforce/selfforce/internal/pages/report"
	"github.com/selfforce/selfforce/internal/run/pipeline"
	"github.com/selfforce/selfforce/internal/run/plan"
	"github.com/selfforce/selfforce/request"
	"github.com/selfforce/selfforce/schemas"
)

// Run fills in the study's defaults, solves its modes and measures them. The
// diagnostics that it saves are those of the finest resolution.
func (s *Study) Run(ctx context.Context, options request.Options) (*Result, error) {
	solver, err := s.Plan()
	if err != nil {
		return nil, err
	}
	line, err := pipeline.Open(options, pipeline.FileName(schemas.Convergence.Name), pipeline.FileName(schemas.ModeHistory.Name), report.FileName)
	if err != nil {
		return nil, err
	}
	defer line.Close()

	for _, p := range solver.plans {
		line.Notify(p.News(line.Runner.Workers())...)
	}
	done, err := line.Compute(ctx, solver.Results, solver.Tasks)
	if err != nil {
		return nil, err
	}
	modes, err := solver.Load(line.Runner, done)
	if err != nil {
		return nil, err
	}
	result, finest := s.Measure(modes), modes[len(modes)-1]
	result.Computed, result.Cached = line.Computed, line.Cached
	if err := errors.Join(
		pipeline.AddTable(line, schemas.Convergence, result.Rows, s), pipeline.AddTable(line, schemas.ModeHistory, result.History, s),
		pipeline.AddTable(line, schemas.Constraints, finest.Constraints, s), pipeline.AddTable(line, schemas.Jumps, finest.Jumps, s),
		pipeline.AddTable(line, schemas.Slice, finest.Slice, s),
	); err != nil {
		return nil, err
	}
	if err := line.AddPage(s.Page); err != nil {
		return nil, err
	}
	return &result, line.Save("converge", s)
}

// Page draws the tables that Run saves.
func (s Study) Page(tables stage.Inputs) (page.Page, error) {
	return report.Convergence(s.command(), tables)
}

func (s Study) command() string {
	name, resolutions, write := "--steps", s.Steps, plan.Fraction
	if s.Tols != nil {
		name, resolutions, write = "--tols", s.Tols, naming.Number
	}
	var list []string
	for _, r := range resolutions {
		list = append(list, write(r))
	}
	flags := s.Flags()
	if s.Method == plan.Lightcone { // which is the default of run, but not here
		flags = append(flags, "--method", s.Method)
	}
	return fmt.Sprintf("selfforce converge %s -l %d -m %d %s %s", strings.Join(flags, " "), s.L, s.M, name, strings.Join(list, ","))
}
