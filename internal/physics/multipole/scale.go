package multipole

import (
	"math"

	"github.com/selfforce/selfforce/internal/physics/geodesic"
)

// ExpectedPeak estimates, a little low, the greatest size of each component of
// the self-force on an orbit. It is the weak-field force near periastron.
func ExpectedPeak(o *geodesic.Orbit) Force {
	at := o.State(0)
	radial, azimuthal := 1/(at.R*at.R*at.R), 2*at.Omega()/(3*at.R)
	return Force{
		T:   max(at.Omega()*azimuthal, 0.4*o.Ecc/math.Sqrt(o.P)*radial),
		R:   radial,
		Phi: azimuthal,
	}
}

// Coulomb is the size of each component of the force in one mode of the
// unregularized field, which sets the size of its rounding errors.
func Coulomb(at geodesic.State) Force {
	v, r2 := at.J/at.R, at.R*at.R
	return Force{T: (math.Abs(at.RDot) + v*v) / r2, R: at.E / (at.F() * r2), Phi: at.J / r2}
}
