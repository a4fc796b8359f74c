// Package regularize subtracts the singular field from the ℓ-modes, and sums
// what is left to the self-force and its error.
package regularize

import (
	"context"

	"github.com/selfforce/selfforce/internal/flow/stage"
	"github.com/selfforce/selfforce/internal/physics/modesum"
	"github.com/selfforce/selfforce/internal/physics/multipole"
	"github.com/selfforce/selfforce/internal/physics/singular"
	"github.com/selfforce/selfforce/schemas"
	"github.com/selfforce/selfforce/stages/internal/rows"
)

// Stage writes the tables regularized and modes.
var Stage = stage.Define("regularize", run)

// Params are the stage's parameters.
type Params struct {
	Tol      float64 `json:"tol,omitempty"` // for a computed tail
	FitTerms int     `json:"fit_terms,omitempty"`
	Grid     bool    `json:"grid,omitempty"` // the modes are from the paper's methods
}

func run(ctx context.Context, p Params, in stage.Inputs, out *stage.Outputs) error {
	o, points, err := rows.Worldline(in)
	if err != nil {
		return err
	}
	table, err := stage.Read(in, schemas.TetradModes)
	if err != nil {
		return err
	}
	modes := make([][]modesum.Mode, len(points))
	for _, row := range table {
		modes[row.Point] = append(modes[row.Point], modesum.Mode{
			Inside: multipole.Tetrad(row.Inside), Outside: multipole.Tetrad(row.Outside), Check: multipole.Tetrad(row.Check),
		})
	}
	sums, err := modesum.Regularize(ctx, o, points, modes, modesum.Settings(p))
	if err != nil {
		return err
	}

	var regularized []schemas.RegularizedRow
	var steps []schemas.ModeRow
	for i, sum := range sums {
		regularized = append(regularized, schemas.RegularizedRow{
			Field: schemas.Tetrad(sum.Field), Tail: schemas.Tetrad(sum.Tail), Force: rows.Vector(sum.Force),
			TailErr:           rows.Vector(sum.Errors.Tail),
			DiscretizationErr: rows.Vector(sum.Errors.Discretization),
			RoundingErr:       rows.Vector(sum.Errors.Rounding),
		})
		if !points[i].Sample {
			continue
		}
		a, b, d := sum.Parameters.A, sum.Parameters.B, sum.Parameters.D
		for l, mode := range modes[i] {
			steps = append(steps, schemas.ModeRow{
				Elements: rows.Elements(o), Sample: int32(i), Position: rows.Position(points[i].Point), L: int32(l),
				Outside:    schemas.Tetrad(mode.Outside),
				Inside:     schemas.Tetrad(mode.Inside),
				LessA:      schemas.Tetrad(mode.Mean()),
				LessB:      schemas.Tetrad(mode.Mean().Minus(b)),
				LessD:      schemas.Tetrad(mode.Mean().Minus(b).Minus(d.Times(singular.Shape(1, l)))),
				LessAll:    schemas.Tetrad(sum.Remainders[l]),
				Parameters: schemas.Parameters{A: schemas.Tetrad(a), B: schemas.Tetrad(b), D: schemas.Tetrad(d)},
			})
		}
	}
	stage.Write(out, schemas.Regularized, regularized)
	stage.Write(out, schemas.Modes, steps)
	return nil
}
