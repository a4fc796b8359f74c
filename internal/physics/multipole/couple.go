package multipole

import (
	"math"

	"github.com/selfforce/selfforce/internal/physics/geodesic"
)

// Tetrad holds the two components of the Faraday tensor that carry the force,
//
//	P = F_(0)(+) exp(−iφ₀)      Q = Im F_(+)(−)
//
// in the tetrad e_(0) = ∂_t/s, e_(±) = exp(±iφ) (s sinθ ∂_r + cosθ ∂_θ/r ± i ∂_φ/(r sinθ)),
// with s = √f. They are scalars on the sphere, which regularization needs.
type Tetrad struct {
	P complex128
	Q float64
}

// Plus returns a + b.
func (a Tetrad) Plus(b Tetrad) Tetrad { return Tetrad{a.P + b.P, a.Q + b.Q} }

// Minus returns a − b.
func (a Tetrad) Minus(b Tetrad) Tetrad { return Tetrad{a.P - b.P, a.Q - b.Q} }

// Times returns c·a.
func (a Tetrad) Times(c float64) Tetrad {
	return Tetrad{complex(c*real(a.P), c*imag(a.P)), c * a.Q}
}

// Force holds the covariant components F_t, F_r and F_φ, in that order.
type Force [3]float64

// The components of a Force.
const (
	T = iota
	R
	Phi
)

// Force is F_α = F_αβ u^β. With U = ṙ/s + iJ/r and W = −P E/s + (i/2) Q U,
//
//	F_t = s Re(P conj U)      F_r = Re W/s      F_φ = r Im W
func (a Tetrad) Force(at geodesic.State) Force {
	s := math.Sqrt(at.F())
	radial, azimuthal := at.RDot/s, at.J/at.R
	return Force{
		T:   s * (real(a.P)*radial + imag(a.P)*azimuthal),
		R:   (-real(a.P)*at.E/s - a.Q*azimuthal/2) / s,
		Phi: at.R * (-imag(a.P)*at.E/s + a.Q*radial/2),
	}
}

// Coupled is what a vector multipole ℓ adds to the scalar multipoles ℓ−1, ℓ and ℓ+1.
type Coupled struct{ Below, Same, Above Tetrad }

// Plus returns a + b.
func (a Coupled) Plus(b Coupled) Coupled {
	return Coupled{a.Below.Plus(b.Below), a.Same.Plus(b.Same), a.Above.Plus(b.Above)}
}

// Couple returns the share of the modes m and −m together, at the particle,
// given the co-rotating field of the mode m ≥ 0 there.
//
// On the equator, a coupling coefficient times the scalar harmonic that it
// leads to is a rational multiple of the mode's own Y, or of its ∂_θY. With
// n = 2ℓ + 1, and the shares in the order ℓ−1, ℓ, ℓ+1:
//
//	even  P/Y:     (ℓ−m)/n (ψ/r² − (ℓ+1) ξ/(rs)),   0,              (ℓ+m+1)/n (ψ/r² + ℓ ξ/(rs))
//	      iQ/Y:    0,                               −2m χ̂/(rs),     0
//	odd   P/∂_θY:  0,                               −i ṽ_t/(rs),    0
//	      Q/∂_θY:  2/n (Lṽ/r² + (ℓ+1) ṽ_*/(rs)),    0,              −2/n (Lṽ/r² − ℓ ṽ_*/(rs))
//
// The mode −m has the conjugate field and, up to a sign that cancels, the same
// harmonic. So a pair keeps the real part of a field where its factor is even
// in m, and the imaginary part where it is odd.
func (k Source) Couple(u Field, at geodesic.State) Coupled {
	l, m, n := float64(k.L), float64(k.M), float64(2*k.L+1)
	r2, rs := at.R*at.R, at.R*math.Sqrt(at.F())
	both := 2.0
	if k.M == 0 {
		both = 1
	}
	if !k.Even() {
		c := both * k.dy
		v, vs := k.Lambda()*real(u.U)/r2, real(u.Us)/rs
		return Coupled{
			Below: Tetrad{Q: c * 2 / n * (v + (l+1)*vs)},
			Same:  Tetrad{P: complex(0, -c*real(u.Ut)/rs)},
			Above: Tetrad{Q: -c * 2 / n * (v - l*vs)},
		}
	}
	c := both * k.y
	psi, chiHat, xi := u.U, complex128(0), complex128(0)
	if k.L > 0 {
		chiHat, xi = times(-1/k.Lambda(), u.Ut), times(-1/k.Lambda(), u.Us)
	}
	below := times(1/r2, psi) - times((l+1)/rs, xi)
	above := times(1/r2, psi) + times(l/rs, xi)
	return Coupled{
		Below: Tetrad{P: complex(c*l/n*real(below), -c*m/n*imag(below))},
		Same:  Tetrad{Q: -c * 2 * m * imag(chiHat) / rs},
		Above: Tetrad{P: complex(c*(l+1)/n*real(above), c*m/n*imag(above))},
	}
}

func times(a float64, z complex128) complex128 { return complex(a*real(z), a*imag(z)) }

// Monopole is the field ℓ = 0, which is Gauss's law: ψ = −√(4π) outside the
// particle and 0 inside.
func Monopole() (inside, outside Field) {
	return Field{}, Field{U: complex(-math.Sqrt(4*math.Pi), 0)}
}
