package continuum

import (
	"github.com/selfforce/selfforce/internal/physics/field"
	"github.com/selfforce/selfforce/internal/physics/geodesic"
	"github.com/selfforce/selfforce/internal/physics/multipole"
	"github.com/selfforce/selfforce/internal/physics/observables"
	"github.com/selfforce/selfforce/internal/physics/path"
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
		Elements: schemas.Elements{P: o.P, Ecc: o.Ecc, Speed: o.Speed, Impact: o.Impact},
		Position: schemas.Position{Chi: at.Chi, T: at.T, Phi: at.Phi, R: at.R},
		Force:    vector(force), Err: vector(retarded.Err.Force()),
		Advanced: vector(advanced.Value.Force()), AdvancedErr: vector(advanced.Err.Force()),
		Conservative: vector(conservative), Dissipative: vector(dissipative),
		ShiftE: shifts.E, ShiftJ: shifts.J, ShiftOmega: shifts.Omega,
		Tau:           at.Tau,
		Velocity:      schemas.Velocity(vector(observables.Velocity(at.State))),
		Contravariant: schemas.Contravariant(vector(observables.Raise(at.State, force))),
		Scalar:        schemas.Scalar{Phi: potential, PhiErr: retarded.Err[field.Potential], Mass: -potential},
	}
}

func vector(f multipole.Force) schemas.Vector {
	return schemas.Vector{T: f[multipole.T], R: f[multipole.R], Phi: f[multipole.Phi]}
}
