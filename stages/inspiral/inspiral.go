// Package inspiral integrates a self-forced inspiral through the patches of a force model.
package inspiral

import (
	"cmp"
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
	Samples int        `json:"samples"`
	Times   *[]float64 `json:"times,omitempty"` // of the rows, in place of the even samples
	// Field and Tol are those of the model.
	Field string  `json:"field"`
	Tol   float64 `json:"tol"`
}

// The values of the summary's columns part and ended.
const (
	Full        = inspiral.Full
	Dissipative = inspiral.Dissipative
	Duration    = inspiral.Duration
	Separatrix  = inspiral.Separatrix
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
	times := cmp.Or(p.Times, new([]float64))
	solution, err := inspiral.Solve(ctx, model, p.Problem, p.Samples, *times, func(share float64) { stage.Progress(ctx, share) })
	if err != nil {
		return err
	}
	p.Times = nil // they are the rows
	out.Params = p
	var rows []schemas.InspiralRow
	for _, s := range solution.Samples {
		rows = append(rows, schemas.InspiralRow{InspiralEvent: event(s), Conservative: s.Conservative})
	}
	last := solution.Last
	summary := schemas.InspiralSummaryRow{
		Field: p.Field, StartP: p.P, StartEcc: p.Ecc, StartChi: p.Chi, StartPhi: p.Phi, Coupling: p.Coupling, Mode: p.Mode,
		Part: Full, Ended: Duration,
		InspiralEvent: event(last), TimeErr: solution.TimeErr, ModelPhiErr: last.ModelErr,
		Turns: (last.Phi - p.Phi) / (2 * math.Pi), Conservative: solution.Conservative,
		Patches: int32(len(model)), Tol: p.Tol, ModelErr: model.Err(), Converged: model.Err() <= p.Tol,
	}
	if p.Dissipative || p.Mode == inspiral.Adiabatic {
		summary.Part = inspiral.Dissipative
	}
	if solution.Separatrix {
		summary.Ended = inspiral.Separatrix
	}
	stage.Write(out, schemas.Inspiral, rows)
	stage.Write(out, schemas.InspiralSummary, []schemas.InspiralSummaryRow{summary})
	return nil
}

func event(s inspiral.Sample) schemas.InspiralEvent {
	return schemas.InspiralEvent{T: s.T, P: s.P, Ecc: s.Ecc, Chi: s.Chi, R: s.R, Phi: s.Phi, PhiErr: s.ModelErr + s.IntegrationErr}
}
