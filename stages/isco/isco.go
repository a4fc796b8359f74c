// Package isco finds the conservative shift of the innermost stable circular
// orbit, from the force on it and on slightly eccentric orbits that approach it.
package isco

import (
	"context"
	"errors"

	"github.com/selfforce/selfforce/internal/flow/stage"
	"github.com/selfforce/selfforce/internal/physics/multipole"
	"github.com/selfforce/selfforce/internal/physics/observables"
	"github.com/selfforce/selfforce/schemas"
	"github.com/selfforce/selfforce/stages/internal/rows"
)

// Stage writes the tables isco and isco_orbits. It reads the tables orbit,
// worldline and force of each orbit in turn: first the circle at p = 6, then
// orbits with e ∝ p − 6, farthest first, sampled evenly in χ.
var Stage = stage.Define("isco", run)

// Params are the stage's parameters. It has none.
type Params struct{}

const tablesPerOrbit = 3

func run(_ context.Context, _ Params, in stage.Inputs, out *stage.Outputs) error {
	_, limit, err := respond(in[:tablesPerOrbit])
	if err != nil {
		return err
	}
	var orbits []schemas.ISCOOrbitRow
	var gaps []float64
	var alphas, betas []observables.Estimate
	for i := tablesPerOrbit; i < len(in); i += tablesPerOrbit {
		elements, response, err := respond(in[i : i+tablesPerOrbit])
		if err != nil {
			return err
		}
		row := schemas.ISCOOrbitRow{Elements: elements}
		row.Response, row.ResponseErr = columns(response)
		orbits = append(orbits, row)
		gaps, alphas, betas = append(gaps, elements.P-6), append(alphas, response.Alpha), append(betas, response.Beta)
	}
	limit.Alpha, limit.Beta = observables.Extrapolate(gaps, alphas), observables.Extrapolate(gaps, betas)

	radius, frequency := limit.ISCOShift()
	row := schemas.ISCORow{
		Shift:    schemas.ISCOShift{Radius: radius.Value, Frequency: frequency.Value},
		ShiftErr: schemas.ISCOShift{Radius: radius.Err, Frequency: frequency.Err},
	}
	row.Response, row.ResponseErr = columns(limit)
	stage.Write(out, schemas.ISCO, []schemas.ISCORow{row})
	stage.Write(out, schemas.ISCOOrbits, orbits)
	return nil
}

func respond(in stage.Inputs) (schemas.Elements, observables.Response, error) {
	o, points, err := rows.Worldline(in)
	samples, errSamples := stage.Read(in, schemas.Force)
	if err := errors.Join(err, errSamples); err != nil {
		return schemas.Elements{}, observables.Response{}, err
	}
	force, errs := make([]multipole.Force, len(samples)), make([]multipole.Force, len(samples))
	for i, row := range samples {
		force[i] = rows.Force(row.Conservative)
		errs[i], _ = observables.Split(rows.Force(row.Err), rows.Force(row.AdvancedErr))
	}
	return rows.Elements(o), observables.Respond(points[:len(samples)], force, errs), nil
}

func columns(r observables.Response) (value, err schemas.Response) {
	return schemas.Response{F0: r.F0.Value, Alpha: r.Alpha.Value, Beta: r.Beta.Value},
		schemas.Response{F0: r.F0.Err, Alpha: r.Alpha.Err, Beta: r.Beta.Err}
}
