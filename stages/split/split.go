// Package split finds the advanced, conservative and dissipative forces, and
// the shifts that the conservative force makes.
package split

import (
	"context"

	"github.com/selfforce/selfforce/internal/flow/stage"
	"github.com/selfforce/selfforce/internal/physics/field"
	"github.com/selfforce/selfforce/internal/physics/geodesic"
	"github.com/selfforce/selfforce/internal/physics/observables"
	"github.com/selfforce/selfforce/schemas"
	"github.com/selfforce/selfforce/stages/internal/rows"
)

// Stage writes the tables force and point_force. It reads the regularized
// table of the retarded field, and then that of the advanced field if it was evolved.
var Stage = stage.Define("split", run)

// Params are the stage's parameters.
type Params struct {
	Field string `json:"field"`
	// Evolved says that the advanced force is an input. Otherwise it is the
	// retarded force reflected in time.
	Evolved bool `json:"advanced_evolved,omitempty"`
}

func run(_ context.Context, p Params, in stage.Inputs, out *stage.Outputs) error {
	s, err := rows.Begin(p.Field, in, out)
	if err != nil {
		return err
	}
	o, points := s.Orbit, s.Points
	sums, err := stage.ReadAll(in, schemas.Regularized)
	if err != nil {
		return err
	}
	var all []schemas.ForceRow
	samples := 0
	for i, at := range points {
		retarded, source := rows.Force(sums[i].Force), sums[at.Mirror]
		advanced := observables.Reflect(rows.Force(source.Force))
		if p.Evolved {
			source = sums[len(points)+i]
			advanced = rows.Force(source.Force)
		}
		conservative, dissipative := observables.Split(retarded, advanced)
		shifts := observables.ConservativeShifts(at.State, conservative)
		errors, u, up := rows.Errors(sums[i]).Total(), observables.Velocity(at.State), observables.Raise(at.State, retarded)
		all = append(all, schemas.ForceRow{
			Elements: rows.Elements(o), Position: rows.Position(at.Point),
			Force: rows.Vector(retarded), Err: rows.Vector(errors.Force()),
			Advanced: rows.Vector(advanced), AdvancedErr: rows.Vector(rows.Errors(source).Total().Force()),
			Conservative: rows.Vector(conservative), Dissipative: rows.Vector(dissipative),
			ShiftE: shifts.E, ShiftJ: shifts.J, ShiftOmega: shifts.Omega,
			Tau:      properTime(o, at.Point),
			Velocity: schemas.Velocity(rows.Vector(u)), Contravariant: schemas.Contravariant(rows.Vector(up)),
			Scalar: schemas.Scalar{Phi: sums[i].Phi.Value, PhiErr: errors[field.Potential], Mass: -sums[i].Phi.Value},
		})
		if at.Sample {
			samples++
		}
	}
	stage.Write(out, schemas.Force, all[:samples])
	stage.Write(out, schemas.PointForce, all)
	return nil
}

func properTime(o *geodesic.Orbit, at geodesic.Point) float64 {
	if o.Circular() {
		return o.AtTime(at.T).Tau
	}
	return o.At(at.Sigma).Tau
}
