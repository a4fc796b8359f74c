// Package inspiral integrates a self-forced inspiral through the patches of a force model.
package inspiral

import (
	"context"
	"math"

	"github.com/selfforce/selfforce/internal/flow/stage"
	"github.com/selfforce/selfforce/internal/physics/inspiral"
	"github.com/selfforce/selfforce/internal/results/modelrows"
	"github.com/selfforce/selfforce/schemas"
)

// Stage writes the tables inspiral and inspiral_summary. It reads the
// force_model of each patch, or the flux_model if the mode is adiabatic. If the
// inspiral leaves those patches, its error is an *inspiral.MissingError.
var Stage = stage.Define("inspiral", run)

// Params are the stage's parameters.
type Params struct {
	inspiral.Problem
	Samples int `json:"samples"`
	// Field and Tol are those of the model.
	Field string  `json:"field"`
	Tol   float64 `json:"tol"`
}

// The values of the summary's columns part and ended.
const (
	Full        = "full"
	Dissipative = "dissipative"
	Duration    = "duration"
	Separatrix  = "separatrix"
)

func run(ctx context.Context, p Params, in stage.Inputs, out *stage.Outputs) error {
	coefficients, err := stage.ReadAll(in, modelrows.Table(p.Mode == inspiral.Adiabatic))
	if err != nil {
		return err
	}
	model, err := modelrows.Model(coefficients)
	if err != nil {
		return err
	}
	solution, err := inspiral.Solve(ctx, model, p.Problem, p.Samples, func(share float64) { stage.Progress(ctx, share) })
	if err != nil {
		return err
	}
	var rows []schemas.InspiralRow
	for _, s := range solution.Samples {
		event := schemas.InspiralEvent{T: s.T, P: s.P, Ecc: s.Ecc, Chi: s.Chi, R: s.R, Phi: s.Phi, PhiErr: s.ModelErr + s.IntegrationErr}
		rows = append(rows, schemas.InspiralRow{InspiralEvent: event, Conservative: s.Conservative})
	}
	last := solution.Samples[len(rows)-1]
	summary := schemas.InspiralSummaryRow{
		Field: p.Field, StartP: p.P, StartEcc: p.Ecc, Coupling: p.Coupling, Mode: p.Mode, Part: Full, Ended: Duration,
		InspiralEvent: rows[len(rows)-1].InspiralEvent, TimeErr: solution.TimeErr, ModelPhiErr: last.ModelErr,
		Turns: last.Phi / (2 * math.Pi), Conservative: solution.Conservative,
		Patches: int32(len(model)), Tol: p.Tol, ModelErr: model.Err(), Converged: model.Err() <= p.Tol,
	}
	if p.Dissipative || p.Mode == inspiral.Adiabatic {
		summary.Part = Dissipative
	}
	if solution.Separatrix {
		summary.Ended = Separatrix
	}
	stage.Write(out, schemas.Inspiral, rows)
	stage.Write(out, schemas.InspiralSummary, []schemas.InspiralSummaryRow{summary})
	return nil
}
