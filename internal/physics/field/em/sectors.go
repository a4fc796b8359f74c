package em

import (
	"math"

	"github.com/selfforce/selfforce/internal/numerics/series"
	"github.com/selfforce/selfforce/internal/physics/field"
	"github.com/selfforce/selfforce/internal/physics/multipole"
	"github.com/selfforce/selfforce/internal/physics/path"
)

// A vector multipole ℓ adds to the scalar multipoles ℓ−1, ℓ and ℓ+1 of P and Q.
// On the equator, a coupling coefficient times the scalar harmonic that it
// leads to is a rational multiple of the mode's own Y, or of its ∂_θY. With
// n = 2ℓ + 1, s = √f, and the shares in that order:
//
//	even  P/Y:     (ℓ−m)/n (ψ/r² − (ℓ+1) ξ/(rs)),   0,              (ℓ+m+1)/n (ψ/r² + ℓ ξ/(rs))
//	      iQ/Y:    0,                               −2m χ̂/(rs),     0
//	odd   P/∂_θY:  0,                               −i ṽ_t/(rs),    0
//	      Q/∂_θY:  2/n (Lṽ/r² + (ℓ+1) ṽ_*/(rs)),    0,              −2/n (Lṽ/r² − ℓ ṽ_*/(rs))
//
// In the sum over m, a factor m picks the imaginary part of the moments.

// sector is what the two parities share.
type sector struct{}

func (sector) Equation() field.Equation    { return field.Equation{Spin: 1} }
func (sector) Waveform(float64) complex128 { return 0 }

// inverses returns 1/r² and 1/(rs).
func inverses(at path.State) (r2, rs float64) {
	return 1 / (at.R * at.R), 1 / (at.R * math.Sqrt(at.F()))
}

type even struct{ sector }

func (even) Weight(lambda float64) float64 { return 1 / lambda }

// Jumps has [ψ] = −4π Ȳ and [ψ_*] = −4π i m Ω w Ȳ/(1−w²).
func (even) Jumps(k multipole.Mode, at path.State) multipole.Field {
	w := at.W()
	return field.Jumps(k.M, at, -4*math.Pi, 0, 0, complex(0, -4*math.Pi*float64(k.M)*at.Omega()*w/(1-w*w)))
}

func (even) JumpSeries(x field.Symbols) (u, us, weight series.Local) {
	u = x.Power(-4*math.Pi, 0)
	return u, u.Mul(x.IM, x.Omega, x.W).Div(x.Contraction()), x.Power(1, 0).Div(x.L)
}

func (even) Couple(ell int, sum field.Moments, at path.State) field.Coupled {
	l, n := float64(ell), float64(2*ell+1)
	r2, rs := inverses(at)
	re, im := r2*real(sum.U), r2*imag(sum.U)
	return field.Coupled{
		field.Below: {reP: (l*re + rs*real(sum.Us)) / n, imP: -(im + rs*imag(sum.Us)/l) / n},
		field.Same:  {q: 2 * rs * imag(sum.Ut) / (l * (l + 1))},
		field.Above: {reP: ((l+1)*re - rs*real(sum.Us)) / n, imP: (im - rs*imag(sum.Us)/(l+1)) / n},
	}
}

func (even) CoupleSeries(x field.Symbols, u, ut, us series.Local) []field.Share {
	l, next, n := x.Ell, x.Ell.Add(1), x.Ell.Times(2).Add(1)
	r2, rs := inverses(x.At)
	below := u.Times(r2).Plus(us.Times(rs).Div(l)).Div(n)
	above := u.Times(r2).Minus(us.Times(rs).Div(next)).Div(n)
	return []field.Share{
		{Offset: -1, Part: reP, Local: below.Re().Mul(l)},
		{Offset: -1, Part: imP, Local: below.Im().Times(-1)},
		{Part: q, Local: ut.Im().Times(2 * rs).Div(x.L)},
		{Offset: 1, Part: reP, Local: above.Re().Mul(next)},
		{Offset: 1, Part: imP, Local: above.Im()},
	}
}

type odd struct{ sector }

func (odd) Weight(lambda float64) float64 { return lambda }

// Jumps has [ṽ] = 0 and [ṽ_*] = 4π Ω ∂_θȲ/(L (1−w²)).
func (odd) Jumps(k multipole.Mode, at path.State) multipole.Field {
	w := at.W()
	return field.Jumps(k.M, at, 0, 0, 0, complex(4*math.Pi*at.Omega()/(k.Lambda()*(1-w*w)), 0))
}

func (odd) JumpSeries(x field.Symbols) (u, us, weight series.Local) {
	return x.Zero(), x.Omega.Times(4*math.Pi).Div(x.L, x.Contraction()), x.L
}

func (odd) Couple(ell int, sum field.Moments, at path.State) field.Coupled {
	l, n := float64(ell), float64(2*ell+1)
	r2, rs := inverses(at)
	v, vs := l*(l+1)*r2*real(sum.U), rs*real(sum.Us)
	return field.Coupled{
		field.Below: {q: 2 * (v + (l+1)*vs) / n},
		field.Same:  {imP: -rs * real(sum.Ut)},
		field.Above: {q: -2 * (v - l*vs) / n},
	}
}

func (odd) CoupleSeries(x field.Symbols, u, ut, us series.Local) []field.Share {
	l, n := x.Ell, x.Ell.Times(2).Add(1)
	r2, rs := inverses(x.At)
	v, vs := u.Re().Mul(x.L).Times(r2), us.Re().Times(rs)
	return []field.Share{
		{Offset: -1, Part: q, Local: v.Plus(vs.Mul(l.Add(1))).Div(n).Times(2)},
		{Part: imP, Local: ut.Re().Times(-rs)},
		{Offset: 1, Part: q, Local: v.Minus(vs.Mul(l)).Div(n).Times(-2)},
	}
}
