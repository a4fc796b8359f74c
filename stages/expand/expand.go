// Package expand solves the wave equation near the particle by WKB, as a series
// in 1/ℓ. That gives the tail of the mode sum, and the modes that hardly radiate.
package expand

import (
	"context"
	"math"

	"github.com/selfforce/selfforce/internal/flow/stage"
	"github.com/selfforce/selfforce/internal/physics/field"
	"github.com/selfforce/selfforce/internal/physics/singular"
	"github.com/selfforce/selfforce/internal/results/rows"
	"github.com/selfforce/selfforce/schemas"
)

// Stage writes the tables singular and wkb.
var Stage = stage.Define("expand", run)

// Params are the stage's parameters.
type Params struct {
	Field string  `json:"field"`
	Tol   float64 `json:"tol"`
}

func run(ctx context.Context, p Params, in stage.Inputs, out *stage.Outputs) error {
	s, err := rows.Begin(p.Field, in, out)
	if err != nil {
		return err
	}
	// At the ℓmax that a tolerance needs, each term of the tail gains a little over
	// one digit. The nodes are for digits of a multipole, and have their own margin.
	scale := field.NewScale(s.Field, s.Orbit)
	terms := max(4, min(11, int(math.Ceil(-0.85*math.Log10(p.Tol*scale.Weakness())))))
	digits := max(6, min(15, scale.Digits(p.Tol)))
	table, err := singular.Tabulate(ctx, s.Field, s.Orbit, terms, digits)
	if err != nil {
		return err
	}
	singularRows, waveRows := rows.Singular(table)
	stage.Write(out, schemas.Singular, singularRows)
	stage.Write(out, schemas.WKB, waveRows)
	return nil
}
