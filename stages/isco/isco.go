// Package isco finds the conservative shift of the innermost stable circular
// orbit by two routes: from the force on it and on slightly eccentric orbits that
// approach it, and from the potential on the circles around it. Gravity has only the second.
package isco

import (
	"cmp"
	"context"
	"errors"
	"math"
	"slices"

	"github.com/selfforce/selfforce/internal/flow/stage"
	"github.com/selfforce/selfforce/internal/physics/action"
	"github.com/selfforce/selfforce/internal/physics/field"
	"github.com/selfforce/selfforce/internal/physics/multipole"
	"github.com/selfforce/selfforce/internal/physics/observables"
	"github.com/selfforce/selfforce/internal/results/potentials"
	"github.com/selfforce/selfforce/internal/results/rows"
	"github.com/selfforce/selfforce/schemas"
)

// Stage writes the tables isco and isco_circles, and with a force isco_orbits. For that it reads
// the tables orbit, worldline and force of the circle at p = 6, and of orbits with e ∝ p − 6,
// farthest first, sampled evenly in χ. Then it reads the tables orbit and integrals
// of each of the circles around p = 6.
var Stage = stage.Define("isco", run)

// Params are the stage's parameters.
type Params struct {
	Field  string `json:"field"`
	Orbits int    `json:"orbits"` // how many are eccentric
	Width  int    `json:"width"`  // of the action.Family
}

const tablesPerOrbit = 3

func run(_ context.Context, p Params, in stage.Inputs, out *stage.Outputs) error {
	s, err := rows.Begin(p.Field, in[:1], out)
	if err != nil {
		return err
	}
	traits, ray := s.Field.Traits(), 0
	if traits.Force {
		ray = (1 + p.Orbits) * tablesPerOrbit
	}
	shift, err := fromCircles(s.Field, p.Width, in[ray:], out)
	if err != nil {
		return err
	}
	row := schemas.ISCORow{Circles: shift.Value, CirclesErr: shift.Total(), Field: traits.Name}
	if traits.Force {
		limit, err := fromForce(traits.Lowest, in[:ray], out)
		if err != nil {
			return err
		}
		radius, frequency := limit.ISCOShift()
		row.Shift = schemas.ISCOShift{Radius: radius.Value, Frequency: frequency.Value}
		row.ShiftErr = schemas.ISCOShift{Radius: radius.Err, Frequency: frequency.Err}
		row.Response, row.ResponseErr = columns(limit)
	} else {
		row.Shift.Frequency, row.ShiftErr.Frequency = row.Circles, row.CirclesErr
		row.COmega, row.COmegaErr = 1+row.Circles, row.CirclesErr
	}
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
func fromCircles(f field.Field, width int, in stage.Inputs, out *stage.Outputs) (action.Number, error) {
	means, err := potentials.Read(in)
	if err != nil {
		return action.Number{}, err
	}
	var circles []schemas.ISCOCircleRow
	for o, mean := range means {
		z := math.Sqrt(1 - 3/o.P) // the integral is S/z
		circles = append(circles, schemas.ISCOCircleRow{P: o.P, Omega: math.Pow(o.P, -1.5), Potential: z * mean.Value, PotentialErr: z * mean.Total()})
	}
	slices.SortFunc(circles, func(a, b schemas.ISCOCircleRow) int { return cmp.Compare(a.P, b.P) })
	stage.Write(out, schemas.ISCOCircles, circles)
	return action.Family{Field: f, Width: width, Integral: means.Of}.ISCO(), nil
}

func columns(r observables.Response) (value, err schemas.Response) {
	return schemas.Response{F0: r.F0.Value, Alpha: r.Alpha.Value, Beta: r.Beta.Value},
		schemas.Response{F0: r.F0.Err, Alpha: r.Alpha.Err, Beta: r.Beta.Err}
}
