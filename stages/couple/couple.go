// Package couple turns the multipoles of a field into the ℓ-modes of the parts
// that it regularizes. For a field with spin, each feeds its neighbours too.
package couple

import (
	"cmp"
	"context"
	"math"

	"github.com/selfforce/selfforce/internal/flow/stage"
	"github.com/selfforce/selfforce/internal/physics/field"
	"github.com/selfforce/selfforce/schemas"
	"github.com/selfforce/selfforce/stages/internal/rows"
)

// Stage reads the moments of every multipole that reaches ℓ ≤ ℓmax, and writes l_modes.
var Stage = stage.Define("couple", run)

// Params are the stage's parameters.
type Params struct {
	Field string `json:"field"`
	LMax  int    `json:"lmax"`
}

// The versions of a mode.
const (
	mean = iota
	jump
	check
	versions
)

// lModes holds the modes ℓ = 0 … ℓmax of each version at one point.
type lModes [][versions]field.Parts

func (modes lModes) add(l, version int, share float64, c field.Coupled) {
	for i, parts := range c {
		if to := l + i - field.Same; to >= 0 && to < len(modes) {
			modes[to][version] = modes[to][version].Plus(parts.Times(share))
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
			inside, outside := s.Field.Constrained(l, at.State)
			for version, ofInside := range [versions]float64{mean: 0.5, jump: -1, check: 0.5} {
				modes[i].add(l, version, ofInside, inside)
				modes[i].add(l, version, math.Abs(ofInside), outside)
			}
		}
	}
	for moments, err := range stage.Each(in, schemas.Moments) {
		if err := cmp.Or(err, ctx.Err()); err != nil {
			return err
		}
		for i := range moments {
			row := &moments[i]
			l, sector := int(row.L), s.Field.Sectors()[rows.Parity(row.Odd)]
			for version, sums := range [versions]schemas.Sums{row.Mean, row.Jump, row.Check} {
				modes[row.Point].add(l, version, 1, field.Couple(sector, l, rows.Moments(sums), s.Points[row.Point].State))
			}
		}
	}

	table := make([]schemas.LModeRow, 0, len(s.Points)*(p.LMax+1))
	for i := range modes {
		for l, v := range modes[i] {
			table = append(table, schemas.LModeRow{
				Point: int32(i), L: int32(l),
				Mean: rows.Parts(v[mean]), Jump: rows.Parts(v[jump]), Check: rows.Parts(v[check]),
			})
		}
	}
	stage.Write(out, schemas.LModes, table)
	return nil
}
