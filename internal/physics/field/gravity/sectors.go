package gravity

import (
	"math"

	"github.com/selfforce/selfforce/internal/numerics/series"
	"github.com/selfforce/selfforce/internal/physics/field"
	"github.com/selfforce/selfforce/internal/physics/multipole"
	"github.com/selfforce/selfforce/internal/physics/path"
)

// sector is what the two parities share: the weight L μ/16, and no force.
type sector struct{}

func (sector) Weight(lambda float64) float64 { return lambda * (lambda - 2) / 16 }

func weightSeries(x field.Symbols) series.Local { return x.L.Mul(x.L.Add(-2)).Times(1.0 / 16) }

func (sector) Couple(int, field.Moments, path.State) field.Coupled { return field.Coupled{} }

func (sector) CoupleSeries(_ field.Symbols, _, _, _ series.Local) []field.Share { return nil }

type even struct{ sector }

func (even) Equation() field.Equation { return field.Equation{Spin: 2, Zerilli: true} }

// Waveform has h_ℓm = ½ √(L μ) u.
func (even) Waveform(lambda float64) complex128 { return complex(math.Sqrt(lambda*(lambda-2))/2, 0) }

// Jumps has, with v = J/r,
//
//	[u] = 32π E Ȳ/(L Λ_Z)      [u_*] = [u] C/(r Λ_Z (1 + v²))
//	C = (v²/μ) [m² Λ_Z² − μ² L − 3μ (3μ+4)/r − 6 (5μ+6)/r²] − μ L/2 − 3μ/r − 12/r²
func (even) Jumps(k multipole.Mode, at path.State) multipole.Field {
	lambda, m, u := k.Lambda(), float64(k.M), 1/at.R
	mu, v2 := lambda-2, at.J*at.J*u*u
	z := mu + 6*u
	jump := 32 * math.Pi * at.E / (lambda * z)
	c := v2/mu*(m*m*z*z-mu*mu*lambda-3*mu*(3*mu+4)*u-6*(5*mu+6)*u*u) - mu*lambda/2 - 3*mu*u - 12*u*u
	return field.Jumps(k.M, at, jump, jump*6*u*u/z, jump*at.EDot/at.E, complex(jump*c*u/(z*(1+v2)), 0))
}

func (even) JumpSeries(x field.Symbols) (u, us, weight series.Local) {
	mu, u2 := x.L.Add(-2), x.U.Mul(x.U)
	z, v2 := mu.Plus(x.U.Times(6)), u2.Times(x.At.J*x.At.J)
	u = x.Power(complex(32*math.Pi*x.At.E, 0), 0).Div(x.L, z)
	bracket := x.IM.Mul(x.IM, z, z).Plus(mu.Mul(mu, x.L)).
		Plus(mu.Mul(mu.Times(9).Add(12), x.U)).Plus(mu.Times(30).Add(36).Mul(u2))
	minusC := bracket.Mul(v2).Div(mu).Plus(mu.Mul(x.L.Times(0.5).Plus(x.U.Times(3)))).Plus(u2.Times(12))
	return u, u.Mul(minusC, x.U).Div(z, v2.Add(1)).Times(-1), weightSeries(x)
}

type odd struct{ sector }

func (odd) Equation() field.Equation { return field.Equation{Spin: 2} }

// Waveform has h_ℓm = −(i/2) √(L μ) u.
func (odd) Waveform(lambda float64) complex128 { return -1i * even{}.Waveform(lambda) }

// Jumps has
//
//	[u] = 32π J ∂_θȲ/(L μ r)      [u_*] = [u] (i m Ω w/(1−w²) − f/r)
func (odd) Jumps(k multipole.Mode, at path.State) multipole.Field {
	lambda, w := k.Lambda(), at.W()
	below := lambda * (lambda - 2) * at.R
	jump, drift := 32*math.Pi*at.J/below, 32*math.Pi*at.JDot/below
	return field.Jumps(k.M, at, jump, -jump/at.R, drift, complex(-jump*at.F()/at.R, jump*float64(k.M)*at.Omega()*w/(1-w*w)))
}

func (odd) JumpSeries(x field.Symbols) (u, us, weight series.Local) {
	u = x.U.Times(32*math.Pi*x.At.J).Div(x.L, x.L.Add(-2))
	return u, u.Mul(x.IM.Mul(x.Omega, x.W).Div(x.Contraction()).Minus(x.F.Mul(x.U))), weightSeries(x)
}
