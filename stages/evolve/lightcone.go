// Package evolve solves the wave equation on light cones, for one multipole ℓ and
// all its m, and keeps the field next to the world line.
package evolve

import (
	"context"
	"math/cmplx"
	"slices"

	"github.com/selfforce/selfforce/internal/flow/memory"
	"github.com/selfforce/selfforce/internal/flow/stage"
	"github.com/selfforce/selfforce/internal/physics/field"
	"github.com/selfforce/selfforce/internal/physics/multipole"
	"github.com/selfforce/selfforce/internal/physics/path"
	"github.com/selfforce/selfforce/internal/results/rows"
	"github.com/selfforce/selfforce/internal/solver/lightcone"
	"github.com/selfforce/selfforce/schemas"
)

// Stage writes the tables lightcone, checked_fluxes and amplitudes. If it is given the wkb
// table, it leaves to that the modes that hardly radiate. A path that has only waves has ringdown in place of lightcone.
var Stage = stage.Define("evolve", run)

// Params are the stage's parameters.
type Params struct {
	Field  string  `json:"field,omitempty"`
	Method string  `json:"method"` // only recorded
	L      int     `json:"l"`
	Tol    float64 `json:"tol,omitempty"` // of the whole result
	// If only the radiation is wanted, NearTol replaces Tol at the particle, and Loud leaves out the modes that hardly radiate.
	NearTol float64 `json:"near_tol,omitempty"`
	Loud    bool    `json:"loud,omitempty"`
	Waves   bool    `json:"waves,omitempty"` // Tol applies to the waves too
	// Slack widens the allowance at the particle, if only integrals along the path are wanted.
	Slack float64 `json:"slack,omitempty"`

	// The rest is not read, since package papergrid has the paper's methods. Earlier releases had it.
	Step     float64  `json:"step,omitempty"`
	Advanced bool     `json:"advanced,omitempty"`
	Slice    *float64 `json:"slice,omitempty"`
	M        *int     `json:"m,omitempty"`
	Lead     float64  `json:"lead,omitempty"`
}

func run(ctx context.Context, p Params, in stage.Inputs, out *stage.Outputs) error {
	s, err := rows.Begin(p.Field, in, out)
	if err != nil {
		return err
	}
	waves, err := s.Waves(in)
	if err != nil {
		return err
	}
	problem := lightcone.Problem{Field: s.Field, Orbit: s.Path, L: p.L, Tol: p.Tol, NearTol: p.NearTol, Loud: p.Loud, Waves: p.Waves, Slack: p.Slack, Scratch: memory.Scratch()}
	if s.Path.Traits().WavesOnly() {
		return radiate(ctx, problem, out)
	}
	if waves != nil {
		problem.Local = func(k field.Source) lightcone.Approximation {
			mode, _ := waves.Mode(k)
			return func(sigma float64, at path.State) multipole.Field { return mode.At(waves.Place(sigma, at)) }
		}
	}
	solutions, err := lightcone.Solve(ctx, problem)
	if err != nil {
		return err
	}
	stage.Write(out, schemas.Lightcone, histories(solutions))
	stage.Write(out, schemas.CheckedFluxes, fluxes(field.Sources(s.Field, p.L), solutions))
	stage.Write(out, schemas.Amplitudes, amplitudes(s.Field, solutions))
	return nil
}

func histories(solutions []lightcone.Solution) []schemas.LightconeRow {
	size := 0
	for _, s := range solutions {
		size += len(s.Main.Nodes) + len(s.Check.Nodes)
	}
	table := make([]schemas.LightconeRow, 0, size)
	for _, s := range solutions {
		for i, history := range []lightcone.History{s.Main, s.Check} {
			for n, node := range history.Nodes {
				row := schemas.LightconeRow{
					Mode: rows.Label(s.Mode), Check: i == 1, Chi: history.Sigma(n), Sigma: history.Sigma(n),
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
	return table
}

// fluxes has a row for each mode. Those that were not solved come first.
func fluxes(modes []field.Source, solutions []lightcone.Solution) []schemas.CheckedFluxRow {
	table := make([]schemas.CheckedFluxRow, len(modes))
	for i, k := range modes {
		table[i].Mode = rows.Label(k.Mode)
	}
	for i, s := range solutions {
		row, main, check := &table[len(modes)-len(solutions)+i], s.Radiated, s.CheckRadiation
		row.Radiated, row.Rounding, row.Conceded = radiated(main), radiated(s.Rounding.Radiated), s.Rounding.Share
		row.Flux = schemas.Flux(row.Radiated)
		row.Change = schemas.Radiated{
			EInfinity: main.Infinity.E - check.Infinity.E, EHorizon: main.Horizon.E - check.Horizon.E,
			JInfinity: main.Infinity.J - check.Infinity.J, JHorizon: main.Horizon.J - check.Horizon.J,
		}
	}
	return table
}

func radiated(r lightcone.Radiation) schemas.Radiated {
	return schemas.Radiated{EInfinity: r.Infinity.E, EHorizon: r.Horizon.E, JInfinity: r.Infinity.J, JHorizon: r.Horizon.J}
}

// amplitudes has the waves of the modes that were solved.
func amplitudes(f field.Field, solutions []lightcone.Solution) (table []schemas.AmplitudeRow) {
	for _, s := range solutions {
		table = appendAmplitude(table, f, s.Mode, s.Main, s.WaveError())
	}
	return table
}

// appendAmplitude adds the rows of one mode, given the error of its master field.
func appendAmplitude(table []schemas.AmplitudeRow, f field.Field, k multipole.Mode, h lightcone.History, err float64) []schemas.AmplitudeRow {
	factor := field.WaveFactor(f, k)
	table, err = slices.Grow(table, len(h.Nodes)), cmplx.Abs(factor)*err
	for n, node := range h.Nodes {
		table = append(table, schemas.AmplitudeRow{Mode: rows.Label(k), Sigma: h.Sigma(n), Value: factor * node.Infinity, Err: err})
	}
	return table
}
