// Package action integrates the radial action W over a scattering orbit, and its derivative
// with respect to J, which gives the conservative change of the angle.
package action

import (
	"cmp"
	"context"

	"github.com/selfforce/selfforce/internal/flow/stage"
	"github.com/selfforce/selfforce/internal/physics/action"
	"github.com/selfforce/selfforce/internal/physics/field"
	"github.com/selfforce/selfforce/internal/physics/worldline"
	"github.com/selfforce/selfforce/internal/results/histories"
	"github.com/selfforce/selfforce/internal/results/rows"
	"github.com/selfforce/selfforce/schemas"
)

// Stage writes the table integrals. It reads the tables orbit and singular of the orbit, and of those
// that action.Beside names. Then it reads the orbit's wkb, and lightcone and checked_fluxes of each multipole.
var Stage = stage.Define("action", run)

// Params are the stage's parameters.
type Params struct {
	Field  string  `json:"field"`
	LMax   int     `json:"lmax"`
	Digits float64 `json:"digits"` // that its mesh keeps
}

func run(ctx context.Context, p Params, in stage.Inputs, out *stage.Outputs) error {
	own, err := rows.Begin(p.Field, in, out)
	if err != nil {
		return err
	}
	var expansions []action.Expansion
	for i := range 1 + len(action.Beside(own.Row.Speed, own.Row.Impact)) {
		s, err := rows.Begin(p.Field, in[2*i:], out)
		if err != nil {
			return err
		}
		terms, err := s.Terms(in[2*i:])
		if err != nil {
			return err
		}
		expansions = append(expansions, action.Expansion{Orbit: s.Orbit, Terms: terms})
	}
	own.Points = worldline.Nodes(own.Orbit, p.Digits)
	passage, err := action.NewPassage(own.Field, own.Orbit, own.Points, p.LMax, expansions[0].Terms, expansions[1:])
	waves, errWaves := own.Waves(in)
	solved, errSolved := stage.ReadAll(in, schemas.CheckedFluxes)
	if err := cmp.Or(err, errWaves, errSolved); err != nil {
		return err
	}

	l := own.Field.Traits().Lowest
	for nodes, err := range stage.Each(in, schemas.Lightcone) {
		if err := cmp.Or(err, ctx.Err()); err != nil {
			return err
		}
		for k, mode := range histories.Readers(own, field.Sources(own.Field, l), nodes, waves) {
			for i, at := range own.Points {
				jump := k.Jump(at.State)
				mean, check, _ := mode(i, jump.Scale(0.5, 0.5))
				passage.Add(k, i, jump, mean, check)
			}
		}
		l++
	}
	w, slope := passage.Sum(rows.Conceded(solved))
	stage.Write(out, schemas.Integrals, []schemas.IntegralRow{
		rows.IntegralRow(rows.Action, w), rows.IntegralRow(rows.AngleByAction, action.Deflection(own.Field, own.Orbit, slope).Integral),
	})
	return nil
}
