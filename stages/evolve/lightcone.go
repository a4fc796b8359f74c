package evolve

import (
	"context"
	"math/cmplx"

	"github.com/selfforce/selfforce/internal/flow/stage"
	"github.com/selfforce/selfforce/internal/physics/multipole"
	"github.com/selfforce/selfforce/internal/solver/lightcone"
	"github.com/selfforce/selfforce/schemas"
	"github.com/selfforce/selfforce/stages/internal/rows"
)

// share is the part of the tolerance that one multipole may use. The errors
// of different multipoles, and of their modes, mostly do not add up. It does
// not depend on ℓmax, so that raising ℓmax keeps the earlier multipoles.
const share = 0.2

// loosest is the loosest tolerance that the solver heeds. Any coarser, and two
// resolutions could agree by chance.
const loosest = 1e-4

func runLightcone(ctx context.Context, p Params, in stage.Inputs, out *stage.Outputs) error {
	o, err := rows.Orbit(in)
	if err != nil {
		return err
	}
	solutions, err := lightcone.Solve(ctx, o, p.L, share*min(p.Tol, loosest))
	if err != nil {
		return err
	}
	size := 0
	for _, s := range solutions {
		size += len(s.Main.Nodes) + len(s.Check.Nodes)
	}
	table := make([]schemas.LightconeRow, 0, size)
	for m, s := range solutions {
		for i, history := range []lightcone.History{s.Main, s.Check} {
			for n, node := range history.Nodes {
				row := schemas.LightconeRow{
					Mode: rows.Label(multipole.Mode{L: p.L, M: m}), Check: i == 1, Chi: history.Chi(n),
					U: node.Inside.U, Ut: node.Inside.Ut, Us: node.Inside.Us,
					Infinity: node.Infinity, Horizon: node.Horizon,
				}
				if row.Check {
					row.Infinity, row.Horizon = cmplx.NaN(), cmplx.NaN()
				}
				table = append(table, row)
			}
		}
	}
	stage.Write(out, schemas.Lightcone, table)
	return nil
}
