// Package split finds the advanced, conservative and dissipative forces, and
// the shifts that the conservative force makes.
package split

import (
	"context"

	"github.com/selfforce/selfforce/internal/flow/stage"
	"github.com/selfforce/selfforce/internal/physics/modesum"
	"github.com/selfforce/selfforce/internal/physics/multipole"
	"github.com/selfforce/selfforce/internal/physics/observables"
	"github.com/selfforce/selfforce/schemas"
	"github.com/selfforce/selfforce/stages/internal/rows"
)

// Stage writes the tables force and point_force. It reads the regularized
// table of the retarded field, and then that of the advanced field if it was evolved.
var Stage = stage.Define("split", run)

// Params are the stage's parameters.
type Params struct {
	// Evolved says that the advanced force is an input. Otherwise it is the
	// retarded force reflected in time.
	Evolved bool `json:"advanced_evolved,omitempty"`
}

func run(_ context.Context, p Params, in stage.Inputs, out *stage.Outputs) error {
	o, points, err := rows.Worldline(in)
	if err != nil {
		return err
	}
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
		all = append(all, schemas.ForceRow{
			Elements: rows.Elements(o), Position: rows.Position(at.Point),
			Force: rows.Vector(retarded), Err: rows.Vector(totalError(sums[i])),
			Advanced: rows.Vector(advanced), AdvancedErr: rows.Vector(totalError(source)),
			Conservative: rows.Vector(conservative), Dissipative: rows.Vector(dissipative),
			ShiftE: shifts.E, ShiftJ: shifts.J, ShiftOmega: shifts.Omega,
		})
		if at.Sample {
			samples++
		}
	}
	stage.Write(out, schemas.Force, all[:samples])
	stage.Write(out, schemas.PointForce, all)
	return nil
}

func totalError(sum schemas.RegularizedRow) multipole.Force {
	return modesum.Errors{
		Tail: rows.Force(sum.TailErr), Discretization: rows.Force(sum.DiscretizationErr), Rounding: rows.Force(sum.RoundingErr),
	}.Total()
}
