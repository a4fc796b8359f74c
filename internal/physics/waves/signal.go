// Package waves is the radiation at null infinity, as a function of the retarded time
// t − r*: the modes of any field, the strain of gravity, and what follows from them.
//
// A mode is h_ℓm for gravity, with h₊ − i h× = Σ h_ℓm ₋₂Y_ℓm/r, and the master field u for
// a charge. The package knows no orbit. It takes a [Clock], which says when each light
// cone of the world line arrives, and the amplitudes of some modes on those cones.
// Every value has an error, which includes the modes that were left out.
package waves

import (
	"math"
	"math/cmplx"

	"github.com/selfforce/selfforce/internal/physics/field"
	"github.com/selfforce/selfforce/internal/physics/multipole"
)

// A Signal is the waves of one source. Its methods, and the functions that they return,
// are safe for concurrent use. They take only times within the span of its Facts.
type Signal interface {
	Facts() Facts
	// Modes fills in the modes m ≥ 0, each at its Index, of which there are Count(LMax).
	Modes(t float64, into []Value)
	// Strain returns r (h₊ − i h×) and its error, as a function of the retarded time.
	Strain(Observer) func(t float64) (h complex128, err float64)
}

// Facts says what a Signal covers.
type Facts struct {
	Field field.Field
	LMax  int
	// First and Last bound the retarded times, and Remedy tells a user how to get others.
	First, Last float64
	Remedy      string
	// Coupling is μ/M if the motion depends on it, and otherwise 0.
	Coupling float64
}

// A Value is a mode at one time, with a bound on its distance from the true one.
type Value struct {
	Mode complex128
	Err  float64
}

// Index is the place of a mode m ≥ 0 in a list by rising ℓ and m that starts at ℓ = 0.
func Index(l, m int) int { return l*(l+1)/2 + m }

// Count is the length of such a list.
func Count(lmax int) int { return Index(lmax+1, 0) }

// Opposite returns the mode −m, given the mode m:
//
//	h(ℓ,−m) = (−1)^ℓ conj h(ℓ,m)      u(ℓ,−m) = (−1)^m conj u(ℓ,m)
func Opposite(f field.Field, k multipole.Mode, value complex128) complex128 {
	if field.HasStrain(f) {
		return scale(sign(k.L), cmplx.Conj(value))
	}
	return scale(sign(k.M), cmplx.Conj(value))
}

// An Observer is far away, at the polar angle θ = Inclination from the orbit's axis and at
// φ = Azimuth, in radians. The polarizations refer to the directions of θ and φ there.
type Observer struct{ Inclination, Azimuth float64 }

// Harmonics returns the factors of h_ℓm exp(im Azimuth) and of its conjugate in r (h₊ − i h×).
// The second is the share of the mode −m.
func (o Observer) Harmonics(k multipole.Mode) (direct, conjugate float64) {
	const spin = -2
	if k.M > 0 {
		conjugate = sign(k.L) * multipole.Mode{L: k.L, M: -k.M}.SpinWeighted(spin, o.Inclination)
	}
	return k.SpinWeighted(spin, o.Inclination), conjugate
}

// gain is the most that a unit of the modes m and −m adds to the strain.
func (o Observer) gain(k multipole.Mode) float64 {
	direct, conjugate := o.Harmonics(k)
	return math.Abs(direct) + math.Abs(conjugate)
}

// sign is (−1)ⁿ.
func sign(n int) float64 { return float64(1 - 2*(n&1)) }

func scale(c float64, z complex128) complex128 { return complex(c*real(z), c*imag(z)) }

// power is |z|².
func power(z complex128) float64 { return real(z)*real(z) + imag(z)*imag(z) }
