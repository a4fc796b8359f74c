package continuum

import (
	"github.com/selfforce/selfforce/internal/physics/field"
	"github.com/selfforce/selfforce/internal/physics/geodesic"
	"github.com/selfforce/selfforce/internal/physics/multipole"
	"github.com/selfforce/selfforce/internal/physics/observables"
	"github.com/selfforce/selfforce/internal/physics/path"
	"github.com/selfforce/selfforce/internal/physics/worldline"
	"github.com/selfforce/selfforce/internal/results/rows"
	"github.com/selfforce/selfforce/schemas"
)

// An Estimate is the force and the potential at one point, with their errors.
type Estimate struct{ Value, Err field.Values }

// ForceRow derives every column of the force table from the retarded and the advanced force at a point.
func ForceRow(o *geodesic.Orbit, at path.Point, retarded, advanced Estimate) schemas.ForceRow {
	force, potential := retarded.Value.Force(), retarded.Value[field.Potential]
	conservative, dissipative := observables.Split(force, advanced.Value.Force())
	shifts := observables.ConservativeShifts(at.State, conservative)
	return schemas.ForceRow{
		Elements: rows.Elements(o), Position: rows.Position(at),
		Force: rows.Vector(force), Err: rows.Vector(retarded.Err.Force()),
		Advanced: rows.Vector(advanced.Value.Force()), AdvancedErr: rows.Vector(advanced.Err.Force()),
		Conservative: rows.Vector(conservative), Dissipative: rows.Vector(dissipative),
		ShiftE: shifts.E, ShiftJ: shifts.J, ShiftOmega: shifts.Omega,
		Tau:           at.Tau,
		Velocity:      schemas.Velocity(rows.Vector(observables.Velocity(at.State))),
		Contravariant: schemas.Contravariant(rows.Vector(observables.Raise(at.State, force))),
		Scalar:        schemas.Scalar{Phi: potential, PhiErr: retarded.Err[field.Potential], Mass: -potential},
	}
}

// Forces reads the point_force table.
func Forces(o *geodesic.Orbit, points []worldline.Point, table []schemas.ForceRow) observables.Pair {
	var retarded, retardedErr, advanced, advancedErr []multipole.Force
	for _, row := range table {
		retarded, retardedErr = append(retarded, rows.Force(row.Force)), append(retardedErr, rows.Force(row.Err))
		advanced, advancedErr = append(advanced, rows.Force(row.Advanced)), append(advancedErr, rows.Force(row.AdvancedErr))
	}
	return observables.Pair{
		Retarded: observables.NewContinuous(o, points, retarded, retardedErr), Advanced: observables.NewContinuous(o, points, advanced, advancedErr),
	}
}

// Potential reads the potential in the same table, into the first component.
func Potential(o *geodesic.Orbit, points []worldline.Point, table []schemas.ForceRow) *observables.Continuous {
	values, errs := make([]multipole.Force, len(table)), make([]multipole.Force, len(table))
	for i, row := range table {
		values[i][0], errs[i][0] = row.Scalar.Phi, row.Scalar.PhiErr
	}
	return observables.NewContinuous(o, points, values, errs)
}
