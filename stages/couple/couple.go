// Package couple gathers the multipoles of a field into the ℓ-modes of the parts that
// it regularizes, and adds those that carry no waves.
package couple

import (
	"cmp"
	"context"

	"github.com/selfforce/selfforce/internal/flow/stage"
	"github.com/selfforce/selfforce/internal/physics/field"
	"github.com/selfforce/selfforce/internal/results/rows"
	"github.com/selfforce/selfforce/schemas"
)

// Stage reads the shares of every multipole that reaches ℓ ≤ ℓmax, and writes l_modes.
var Stage = stage.Define("couple", run)

// Params are the stage's parameters.
type Params struct {
	Field string `json:"field"`
	LMax  int    `json:"lmax"`
}

// lModes holds the modes ℓ = 0 … ℓmax at one point.
type lModes []struct{ mean, check field.Parts }

func (modes lModes) add(l int, mean, check field.Coupled) {
	for i := range mean {
		if to := l + i - field.Same; to >= 0 && to < len(modes) {
			modes[to].mean, modes[to].check = modes[to].mean.Plus(mean[i]), modes[to].check.Plus(check[i])
		}
	}
}

func run(ctx context.Context, p Params, in stage.Inputs, out *stage.Outputs) error {
	s, err := rows.Begin(p.Field, in, out)
	if err != nil {
		return err
	}
	modes := make([]lModes, len(s.Points))
	for i, at := range s.Points {
		modes[i] = make(lModes, p.LMax+1)
		for l := range s.Field.Traits().Lowest {
			mean := s.Field.Constrained(l, at.State)
			modes[i].add(l, mean, mean)
		}
	}
	for shares, err := range stage.Each(in, schemas.Shares) {
		if err := cmp.Or(err, ctx.Err()); err != nil {
			return err
		}
		for _, row := range shares {
			modes[row.Point].add(int(row.L), rows.CoupledOf(row.Mean), rows.CoupledOf(row.Check))
		}
	}

	table := make([]schemas.LModeRow, 0, len(s.Points)*(p.LMax+1))
	for i := range modes {
		for l, mode := range modes[i] {
			table = append(table, schemas.LModeRow{Point: int32(i), L: int32(l), Mean: rows.Parts(mode.mean), Check: rows.Parts(mode.check)})
		}
	}
	stage.Write(out, schemas.LModes, table)
	return nil
}
