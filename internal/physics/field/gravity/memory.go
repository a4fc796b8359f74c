package gravity

import (
	"math"
	"math/cmplx"

	"github.com/selfforce/selfforce/internal/physics/geodesic"
)

// Limits returns r (h₊ − i h×) long before and long after a scattering, as seen from the polar
// angle θ = inclination and φ = 0. Their difference is the memory. Each is the field of a mass in uniform motion,
//
//	2E (v_θ − i v_φ)²/(1 − n·v)
func Limits(orbit *geodesic.Orbit, inclination float64) (before, after complex128) {
	sin, cos := math.Sincos(inclination)
	uniform := func(heading float64) complex128 {
		v := cmplx.Rect(orbit.Speed, heading)
		across := complex(real(v)*cos, -imag(v))
		return across * across * complex(2*orbit.E/(1-real(v)*sin), 0)
	}
	return uniform((math.Pi - orbit.Deflection) / 2), uniform((math.Pi + orbit.Deflection) / 2)
}
