// Package couple sums the vector multipoles of the field into scalar ℓ-modes
// of its tetrad components.
package couple

import (
	"context"

	"github.com/selfforce/selfforce/internal/flow/stage"
	"github.com/selfforce/selfforce/internal/physics/geodesic"
	"github.com/selfforce/selfforce/internal/physics/multipole"
	"github.com/selfforce/selfforce/schemas"
	"github.com/selfforce/selfforce/stages/internal/rows"
)

// Stage reads the fields of ℓ = 1 … ℓmax + 1, and writes tetrad_modes.
var Stage = stage.Define("couple", run)

// Params are the stage's parameters.
type Params struct {
	LMax int `json:"lmax"`
}

// versions are the field inside, the field outside, and the check.
type versions [3]multipole.Field

// scalarModes holds the modes ℓ = 0 … ℓmax of each version at one point.
type scalarModes [][3]multipole.Tetrad

func (modes scalarModes) add(k multipole.Source, fields versions, at geodesic.State) {
	for v, field := range fields {
		c := k.Couple(field, at)
		for i, share := range [3]multipole.Tetrad{c.Below, c.Same, c.Above} {
			if l := k.L - 1 + i; l >= 0 && l < len(modes) {
				modes[l][v] = modes[l][v].Plus(share)
			}
		}
	}
}

func run(ctx context.Context, p Params, in stage.Inputs, out *stage.Outputs) error {
	_, points, err := rows.Worldline(in)
	if err != nil {
		return err
	}
	modes := make([]scalarModes, len(points))
	k := multipole.Mode{}.Source()
	inside, outside := multipole.Monopole()
	for i, at := range points {
		modes[i] = make(scalarModes, p.LMax+1)
		modes[i].add(k, versions{inside, outside, outside.Times(0.5)}, at.State)
	}
	for fields, err := range stage.Each(in, schemas.Fields) {
		if err != nil {
			return err
		}
		for i := range fields {
			row := &fields[i]
			if rows.Mode(row.Mode) != k.Mode {
				k = rows.Mode(row.Mode).Source()
			}
			v := versions{rows.Field(k.Mode, row.Inside), rows.Field(k.Mode, row.Outside), rows.Field(k.Mode, row.Check)}
			modes[row.Point].add(k, v, points[row.Point].State)
		}
		if err := ctx.Err(); err != nil {
			return err
		}
	}

	table := make([]schemas.TetradModeRow, 0, len(points)*(p.LMax+1))
	for i := range modes {
		for l, v := range modes[i] {
			table = append(table, schemas.TetradModeRow{
				Point: int32(i), L: int32(l),
				Inside: schemas.Tetrad(v[0]), Outside: schemas.Tetrad(v[1]), Check: schemas.Tetrad(v[2]),
			})
		}
	}
	stage.Write(out, schemas.TetradModes, table)
	return nil
}
