// Package multipole holds what all fields and all methods share about one
// (ℓ, m) mode: its harmonics on the equator, and its master field u. Modes of
// negative m follow from u(ℓ,−m) = (−1)^m conj u(ℓ,m).
//
// Values at the particle are co-rotating: multiplied by exp(imφ₀), as if the
// axes were turned to put the particle at φ = 0. They are then periodic in
// the radial motion, and a small imaginary part keeps its own digits.
package multipole

import "math"

// Mode labels a spherical harmonic.
type Mode struct{ L, M int }

// Even reports whether ℓ+m is even. An equatorial particle sources the even-parity
// part of such a mode, and the odd-parity part of the others.
func (k Mode) Even() bool { return (k.L+k.M)%2 == 0 }

// Lambda is the eigenvalue L = ℓ(ℓ+1).
func (k Mode) Lambda() float64 { return float64(k.L * (k.L + 1)) }

// Y is Y_ℓm(π/2, 0), with the Condon-Shortley phase. It is 0 for odd modes
// and for |m| > ℓ.
func (k Mode) Y() float64 {
	a, b := (k.L+k.M)/2, (k.L-k.M)/2
	if !k.Even() || a < 0 || b < 0 {
		return 0
	}
	y := math.Sqrt(float64(2*k.L+1) / (4 * math.Pi) * wallis(a) * wallis(b))
	if a%2 == 1 {
		return -y
	}
	return y
}

// DY is ∂_θ Y_ℓm(π/2, 0). It is 0 for even modes.
func (k Mode) DY() float64 {
	return math.Sqrt(float64((k.L-k.M)*(k.L+k.M+1))) * Mode{k.L, k.M + 1}.Y()
}

// Harmonic is whichever of Y and DY is not zero.
func (k Mode) Harmonic() float64 {
	if k.Even() {
		return k.Y()
	}
	return k.DY()
}

// wallis is (2n−1)!!/(2n)!!.
func wallis(n int) float64 {
	numerator, denominator := 1.0, 1.0
	for i := 1; i <= n; i++ {
		// Both products stay exact for as long as they can.
		numerator *= float64(2*i - 1)
		denominator *= float64(2 * i)
		if denominator > 1e200 {
			numerator, denominator = numerator/denominator, 1
		}
	}
	return numerator / denominator
}
