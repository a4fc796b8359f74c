package inspiral

import (
	"context"
	"fmt"

	"github.com/selfforce/selfforce/internal/files/table"
	"github.com/selfforce/selfforce/internal/flow/graph"
	"github.com/selfforce/selfforce/internal/flow/stage"
	"github.com/selfforce/selfforce/internal/physics/field/catalog"
	"github.com/selfforce/selfforce/internal/results/modelrows"
	"github.com/selfforce/selfforce/internal/run/pipeline"
	"github.com/selfforce/selfforce/schemas"
	"github.com/selfforce/selfforce/stages/wavefit"
)

// addWaves adds the model of the waves, on the cells of the force's, and notes its error in the summary.
func (s *study) addWaves(ctx context.Context, tol float64, summary *schemas.InspiralSummaryRow) error {
	var tasks []*graph.Task
	var wanted []graph.Output
	for _, patch := range s.model {
		task := graph.NewTask(wavefit.Stage, fmt.Sprintf("the waves for %v", patch.Cell), wavefit.Params{Field: s.Field, Cell: patch.Cell, Tol: tol})
		task.Cost = 1 / (1 - patch.EccMax)
		tasks, wanted = append(tasks, task), append(wanted, task.Output(schemas.WaveModel.Name))
	}
	done, err := s.line.Compute(ctx, wanted, tasks)
	if err != nil {
		return err
	}
	rows, err := stage.ReadAll(s.line.Runner.Tables(done, wanted...), schemas.WaveModel)
	if err != nil {
		return err
	}
	summary.WavesTol, summary.WavesErr = tol, 0
	for _, row := range rows {
		summary.WavesErr = max(summary.WavesErr, row.Err)
	}
	summary.Converged = summary.Converged && summary.WavesErr <= tol
	f, err := catalog.Named(s.Field)
	if err != nil {
		return err
	}
	params := map[string]any{"field": s.Field, "tol": tol}
	if err := pipeline.AddTable(s.line, schemas.WaveModel.For(modelrows.Variant(f)), rows, params); err != nil {
		return err
	}
	return pipeline.AddTable(s.line, SummaryTable(*summary), []schemas.InspiralSummaryRow{*summary}, params)
}

// SummaryTable returns the table with the columns that a summary has.
func SummaryTable(s schemas.InspiralSummaryRow) *table.Table[schemas.InspiralSummaryRow] {
	if s.WavesTol == 0 {
		return schemas.InspiralSummary
	}
	return schemas.InspiralSummary.For(table.Variant{Field: s.Field, Traits: []string{Waves}})
}
