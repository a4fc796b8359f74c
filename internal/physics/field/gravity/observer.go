package gravity

import (
	"math"
	"math/cmplx"

	"github.com/selfforce/selfforce/internal/physics/geodesic"
	"github.com/selfforce/selfforce/internal/physics/multipole"
)

// An Observer is far away, at the polar angle θ = Inclination and at φ = 0, which
// is the azimuth of periastron. The polarizations refer to the directions of θ and φ.
type Observer struct{ Inclination float64 }

// Harmonics returns the factors of h_ℓm and of its conjugate in r (h₊ − i h×).
// The second is the share of the mode −m.
func (o Observer) Harmonics(k multipole.Mode) (direct, conjugate float64) {
	const spin = -2
	if k.M > 0 {
		conjugate = float64(1-2*(k.L%2)) * multipole.Mode{L: k.L, M: -k.M}.SpinWeighted(spin, o.Inclination)
	}
	return k.SpinWeighted(spin, o.Inclination), conjugate
}

// Limits returns r (h₊ − i h×) long before and long after a scattering. Their
// difference is the memory. Each is the field of a mass in uniform motion,
//
//	2E (v_θ − i v_φ)²/(1 − n·v)
func (o Observer) Limits(orbit *geodesic.Orbit) (before, after complex128) {
	sin, cos := math.Sincos(o.Inclination)
	uniform := func(heading float64) complex128 {
		v := cmplx.Rect(orbit.Speed, heading)
		across := complex(real(v)*cos, -imag(v))
		return across * across * complex(2*orbit.E/(1-real(v)*sin), 0)
	}
	return uniform((math.Pi - orbit.Deflection) / 2), uniform((math.Pi + orbit.Deflection) / 2)
}
