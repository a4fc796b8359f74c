// Package regularize subtracts the singular field from the ℓ-modes, and sums
// what is left to the self-force and its error.
package regularize

import (
	"cmp"
	"context"

	"github.com/selfforce/selfforce/internal/flow/stage"
	"github.com/selfforce/selfforce/internal/physics/field"
	"github.com/selfforce/selfforce/internal/physics/geodesic"
	"github.com/selfforce/selfforce/internal/physics/modesum"
	"github.com/selfforce/selfforce/internal/physics/multipole"
	"github.com/selfforce/selfforce/internal/physics/observables"
	"github.com/selfforce/selfforce/internal/physics/worldline"
	"github.com/selfforce/selfforce/internal/results/rows"
	"github.com/selfforce/selfforce/schemas"
)

// Stage writes the table integrals. If the field has a force it writes regularized
// and modes, and if it has a redshift, the table of that name.
var Stage = stage.Define("regularize", run)

// Params are the stage's parameters.
type Params struct {
	Field    string `json:"field"`
	FitTerms int    `json:"fit_terms,omitempty"`
	Grid     bool   `json:"grid,omitempty"` // the modes are from the paper's methods

	// Tol is not read, since the expand stage computes the tail. The first release had it.
	Tol float64 `json:"tol,omitempty"`
}

func run(_ context.Context, p Params, in stage.Inputs, out *stage.Outputs) error {
	s, err := rows.Begin(p.Field, in, out)
	if err != nil {
		return err
	}
	table, errModes := stage.View(in, schemas.LModes)
	terms, errTerms := s.Terms(in)
	solved, errSolved := stage.ReadAll(in, schemas.CheckedFluxes)
	if err := cmp.Or(errModes, errTerms, errSolved); err != nil {
		return err
	}
	modes := make([][]modesum.Mode, len(s.Points))
	for i := range modes {
		modes[i] = make([]modesum.Mode, 0, len(table)/len(modes))
	}
	for _, row := range table {
		modes[row.Point] = append(modes[row.Point], modesum.Mode{Mean: rows.PartsOf(row.Mean), Check: rows.PartsOf(row.Check)})
	}
	solution, err := modesum.Regularize(modesum.Problem{
		Field: s.Field, Orbit: s.Path, Points: s.Points, Modes: modes, Terms: terms, FitTerms: p.FitTerms, Grid: p.Grid, Conceded: rows.Conceded(solved),
	})
	if err != nil {
		return err
	}

	stage.Write(out, schemas.Integrals, integrals(s.Orbit, solution))
	if s.Field.Traits().Force {
		stage.Write(out, schemas.Regularized, regularized(solution))
		stage.Write(out, schemas.Modes, modeSteps(s.Row.Elements, solution))
	}
	if s.Field.Traits().Redshift {
		stage.Write(out, schemas.Redshift, redshift(s.Row.Elements, solution))
	}
	return nil
}

func regularized(s *modesum.Solution) (table []schemas.RegularizedRow) {
	for _, sum := range s.Sums {
		e := sum.Errors
		table = append(table, schemas.RegularizedRow{
			Field: tetrad(sum.Field), Tail: tetrad(sum.Tail), Force: rows.Vector(sum.Values.Force()),
			TailErr:           rows.Vector(e.Tail.Force()),
			DiscretizationErr: rows.Vector(e.Discretization.Force()),
			RoundingErr:       rows.Vector(e.Rounding.Force()),
			Phi: schemas.RegularField{
				Value: sum.Values[field.Potential], TailErr: e.Tail[field.Potential],
				DiscretizationErr: e.Discretization[field.Potential], RoundingErr: e.Rounding[field.Potential],
			},
		})
	}
	return table
}

// integrals has the mean potential of an orbit that repeats, and else what the force does in all.
func integrals(o *geodesic.Orbit, s *modesum.Solution) (table []schemas.IntegralRow) {
	blur := s.Orbit.Traits().Blur
	add := func(name string, x modesum.Integral, input float64) {
		table = append(table, rows.IntegralRow(name, x.Blurred(input)))
	}
	switch mesh := worldline.NewMesh(s.Orbit, s.Points); {
	case mesh.Periodic():
		add(rows.MeanPotential, s.Integrate(observables.MeanPotential(s.Points)), blur.Totals)
	case mesh.Whole():
		conservative, dissipative := observables.Deflection(o, s.Points)
		add(rows.AngleConservative, s.Extrapolated(conservative), blur.Turning)
		add(rows.AngleDissipative, s.Extrapolated(dissipative), blur.Turning)
		// The losses are summed as the fluxes are, so that the two can be compared.
		add(rows.EnergyLost, s.Integrate(observables.Loss(s.Points, multipole.T)), blur.Totals)
		add(rows.MomentumLost, s.Integrate(observables.Loss(s.Points, multipole.Phi)), blur.Totals)
	}
	return table
}
