// Package observables derives physical quantities from the self-force.
package observables

import (
	"github.com/selfforce/selfforce/internal/physics/multipole"
	"github.com/selfforce/selfforce/internal/physics/path"
)

// Reflect turns the retarded force at −χ into the advanced force at χ. Reversing
// t and φ together maps a geodesic onto itself.
func Reflect(f multipole.Force) multipole.Force {
	return multipole.Force{-f[multipole.T], f[multipole.R], -f[multipole.Phi]}
}

// Split returns the conservative and dissipative parts, (F_ret ± F_adv)/2.
func Split(retarded, advanced multipole.Force) (conservative, dissipative multipole.Force) {
	for c := range retarded {
		conservative[c] = (retarded[c] + advanced[c]) / 2
		dissipative[c] = (retarded[c] - advanced[c]) / 2
	}
	return conservative, dissipative
}

// Velocity returns the covariant components u_t, u_r and u_φ of the four-velocity.
func Velocity(at path.State) multipole.Force {
	return multipole.Force{-at.E, at.RDot / at.F(), at.J}
}

// Raise returns the contravariant components of a force.
func Raise(at path.State, force multipole.Force) multipole.Force {
	return multipole.Force{-force[multipole.T] / at.F(), at.F() * force[multipole.R], force[multipole.Phi] / (at.R * at.R)}
}

// Acceleration is a_α = F_α + u_α (F·u), the part of a force that deflects the
// particle. The rest changes its mass. Only a scalar charge has any.
func Acceleration(at path.State, force multipole.Force) multipole.Force {
	u := Velocity(at)
	up := Raise(at, u)
	work := force[0]*up[0] + force[1]*up[1] + force[2]*up[2]
	return multipole.Force{force[0] + work*u[0], force[1] + work*u[1], force[2] + work*u[2]}
}

// Shifts holds ΔE/E, ΔJ/J and ΔΩ/Ω, per q²/(μM).
type Shifts struct{ E, J, Omega float64 }

// ConservativeShifts returns the changes that keep r, ṙ and r̈ fixed under the
// conservative force. With F^r = f a_r,
//
//	ΔE/E = −(r−2) r F^r/(2 (r−3) E²)      ΔJ/J = −r⁴ F^r/(2 (r−3) J²)
func ConservativeShifts(at path.State, conservative multipole.Force) Shifts {
	r := at.R
	common := -at.F() * Acceleration(at, conservative)[multipole.R] / (2 * (r - 3))
	e, j := common*(r-2)*r/(at.E*at.E), common*r*r*r*r/(at.J*at.J)
	return Shifts{E: e, J: j, Omega: j - e}
}
