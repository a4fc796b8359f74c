// Package isco finds the conservative shift of the innermost stable circular
// orbit by two routes: from the force on it and on slightly eccentric orbits that
// approach it, and from the potential on the circles around it.
package isco

import (
	"context"
	"errors"
	"math"
	"slices"

	"github.com/selfforce/selfforce/internal/flow/stage"
	"github.com/selfforce/selfforce/internal/physics/multipole"
	"github.com/selfforce/selfforce/internal/physics/observables"
	"github.com/selfforce/selfforce/internal/results/rows"
	"github.com/selfforce/selfforce/schemas"
)

// Stage writes the tables isco, isco_orbits and isco_circles. It reads the tables
// orbit, worldline and force of the circle at p = 6, and of orbits with e ∝ p − 6,
// farthest first, sampled evenly in χ. Then it reads the tables orbit and integrals
// of each of the circles around p = 6, innermost first.
var Stage = stage.Define("isco", run)

// Params are the stage's parameters.
type Params struct {
	Field  string `json:"field"`
	Orbits int    `json:"orbits"` // how many are eccentric
}

const tablesPerOrbit, tablesPerCircle = 3, 2

func run(_ context.Context, p Params, in stage.Inputs, out *stage.Outputs) error {
	s, err := rows.Begin(p.Field, in[:tablesPerOrbit], out)
	if err != nil {
		return err
	}
	ray := (1 + p.Orbits) * tablesPerOrbit
	limit, errForce := fromForce(s.Field.Traits().Lowest, in[:ray], out)
	second, errCircles := fromCircles(in[ray:], out)
	if err := errors.Join(errForce, errCircles); err != nil {
		return err
	}
	radius, frequency := limit.ISCOShift()
	row := schemas.ISCORow{
		Shift:    schemas.ISCOShift{Radius: radius.Value, Frequency: frequency.Value},
		ShiftErr: schemas.ISCOShift{Radius: radius.Err, Frequency: frequency.Err},
		Circles:  second.Value, CirclesErr: second.Err, Field: s.Field.Traits().Name,
	}
	row.Response, row.ResponseErr = columns(limit)
	stage.Write(out, schemas.ISCO, []schemas.ISCORow{row})
	return nil
}

// fromForce writes the response on each eccentric orbit, and returns its limit at p = 6.
func fromForce(lowest int, in stage.Inputs, out *stage.Outputs) (observables.Response, error) {
	_, limit, err := respond(in[:tablesPerOrbit])
	if err != nil {
		return limit, err
	}
	var orbits []schemas.ISCOOrbitRow
	var gaps []float64
	var alphas, betas []observables.Estimate
	for tables := range slices.Chunk(in[tablesPerOrbit:], tablesPerOrbit) {
		elements, response, err := respond(tables)
		if err != nil {
			return limit, err
		}
		row := schemas.ISCOOrbitRow{Elements: elements}
		row.Response, row.ResponseErr = columns(response)
		orbits = append(orbits, row)
		gaps, alphas, betas = append(gaps, elements.P-6), append(alphas, response.Alpha), append(betas, response.Beta)
	}
	stage.Write(out, schemas.ISCOOrbits, orbits)
	terms := observables.TailTerms(lowest)
	limit.Alpha, limit.Beta = observables.Extrapolate(gaps, alphas, terms...), observables.Extrapolate(gaps, betas, terms...)
	return limit, nil
}

func respond(in stage.Inputs) (schemas.Elements, observables.Response, error) {
	s, err := rows.Begin("", in, nil)
	samples, errSamples := stage.Read(in, schemas.Force)
	if err := errors.Join(err, errSamples); err != nil {
		return schemas.Elements{}, observables.Response{}, err
	}
	force, errs := make([]multipole.Force, len(samples)), make([]multipole.Force, len(samples))
	for i, row := range samples {
		mean, _ := observables.Split(rows.Force(row.Err), rows.Force(row.AdvancedErr))
		force[i], errs[i] = observables.Deflecting(s.Points[i].State, rows.Force(row.Conservative), mean)
	}
	return s.Row.Elements, observables.Respond(s.Points[:len(samples)], force, errs), nil
}

// fromCircles writes the potential on each circle, and returns the ΔΩ/Ω that they give.
func fromCircles(in stage.Inputs, out *stage.Outputs) (observables.Estimate, error) {
	var circles []schemas.ISCOCircleRow
	var radii []float64
	var potentials []observables.Estimate
	for tables := range slices.Chunk(in, tablesPerCircle) {
		circle, err := rows.Begin("", tables, nil)
		integrals, errIntegrals := stage.Read(tables, schemas.Integrals)
		if err := errors.Join(err, errIntegrals); err != nil {
			return observables.Estimate{}, err
		}
		// The integral is U₀ S, and 1/U₀ = √(1 − 3/p).
		o := circle.Orbit
		mean, z := rows.Integral(integrals, rows.MeanPotential), math.Sqrt(1-3/o.P)
		s := observables.Estimate{Value: z * mean.Value, Err: z * mean.Total()}
		radii, potentials = append(radii, o.P), append(potentials, s)
		circles = append(circles, schemas.ISCOCircleRow{P: o.P, Omega: o.State(0).Omega(), Potential: s.Value, PotentialErr: s.Err})
	}
	stage.Write(out, schemas.ISCOCircles, circles)
	return observables.ShiftFromCircles(radii, potentials), nil
}

func columns(r observables.Response) (value, err schemas.Response) {
	return schemas.Response{F0: r.F0.Value, Alpha: r.Alpha.Value, Beta: r.Beta.Value},
		schemas.Response{F0: r.F0.Err, Alpha: r.Alpha.Err, Beta: r.Beta.Err}
}
