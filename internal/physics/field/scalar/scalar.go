// Package scalar is the massless field of a scalar charge:
//
//	□Φ = −4π ρ      Φ = Σ u Y/r      F_α = q ∂_α Φ^R
//
// Only the modes of even ℓ+m are sourced. The parts are F_t, F_r, F_φ and Φ
// themselves, since each ℓ-mode of the force is the gradient of that of Φ.
// F·u = dΦ^R/dτ is not zero: it changes the particle's rest mass by −q ΔΦ^R.
package scalar

import (
	"math"

	"github.com/selfforce/selfforce/internal/numerics/series"
	"github.com/selfforce/selfforce/internal/physics/field"
	"github.com/selfforce/selfforce/internal/physics/multipole"
	"github.com/selfforce/selfforce/internal/physics/path"
)

// Field is the scalar field.
var Field field.Field = scalar{}

type scalar struct{}

var traits = field.Traits{
	Name: "scalar", Source: "a scalar charge", Charge: "q", Force: true, Potential: true,
	Parts: [4]field.Part{{Odd: true, Falloff: 2}, {Falloff: 2}, {Odd: true, Falloff: 2}, {Falloff: 1}},
}

func (scalar) Traits() *field.Traits    { return &traits }
func (scalar) Sectors() [2]field.Sector { return [2]field.Sector{even{}} }

// Constrained is never needed: even the monopole carries waves.
func (scalar) Constrained(int, path.State) field.Coupled { return field.Coupled{} }

func (scalar) Observe(parts field.Parts, _ path.State) field.Values { return field.Values(parts) }

// Singular has, with V = 1 + J²/r²,
//
//	B_t = E ṙ (𝓚 − 2𝓔)/(r² V^(3/2))      B_r = [(ṙ² − 2E²) 𝓚 + (ṙ² + E²) 𝓔]/(r² f V^(3/2))
//	B_φ = ṙ (𝓚 − 𝓔)/(J √V)               B_Φ = 2𝓚/(r √V)
func (scalar) Singular(at path.State) field.Parts {
	𝓔, 𝓚, gap := field.Elliptic(at)
	r, v, e2 := at.R, at.RDot, at.E*at.E
	root := math.Hypot(1, at.J/r)
	below := r * r * root * root * root
	return field.Parts{
		at.E * v * (𝓚 - 2*𝓔) / below,
		((v*v-2*e2)*𝓚 + (v*v+e2)*𝓔) / (at.F() * below),
		-v * gap / (at.J * root),
		field.SingularPotential(at),
	}
}

// Estimate has the radiation reaction ⅓ da/dt and Larmor's power ⅓ a². On a
// circle the radial force is only about 1/r⁵, and Φ about 1/r³. The horizon takes
// 4 Φ̇² from the monopole, and a little from the dipole.
func (scalar) Estimate(at path.State) field.Sizes {
	u, radial, azimuthal := 1/at.R, math.Abs(at.DrDt()), at.R*at.Omega()
	u2, u3 := u*u, u*u*u
	torque := azimuthal * u2 / 3
	return field.Sizes{
		Values:   field.Values{torque * at.Omega(), max(u2, radial/2) * u3, torque, max(u3, radial*u2/4)},
		Infinity: u2 * u2 / 3,
		Horizon:  u2 * u2 * (4*radial*radial + azimuthal*azimuthal*u2/3),
	}
}

// even is the one sector, with u = r Φ.
type even struct{}

func (even) Equation() field.Equation    { return field.Equation{Spin: 0} }
func (even) Weight(float64) float64      { return 1 }
func (even) Waveform(float64) complex128 { return 0 }

// Jumps has [u] = 0 and [u_*] = −4π f Ȳ/(E r (1−w²)).
func (even) Jumps(k multipole.Mode, at path.State) multipole.Field {
	w := at.W()
	return field.Jumps(k.M, at, 0, 0, 0, complex(-4*math.Pi*at.F()/(at.E*at.R*(1-w*w)), 0))
}

func (even) JumpSeries(x field.Symbols) (u, us, weight series.Local) {
	return x.Zero(), x.F.Mul(x.U).Div(x.Contraction()).Times(-4 * math.Pi / x.At.E), x.Power(1, 0)
}

// Couple is the gradient of u/r.
func (even) Couple(_ int, sum field.Moments, at path.State) field.Coupled {
	r := at.R
	return field.Coupled{field.Same: {real(sum.Ut) / r, (real(sum.Us)/at.F() - real(sum.U)/r) / r, -imag(sum.U) / r}}
}

func (even) CoupleSeries(x field.Symbols, u, ut, us series.Local) []field.Share {
	return []field.Share{
		{Part: multipole.T, Local: ut.Re().Mul(x.U)},
		{Part: multipole.R, Local: us.Div(x.F).Minus(u.Mul(x.U)).Re().Mul(x.U)},
		{Part: multipole.Phi, Local: u.Im().Mul(x.U).Times(-1)},
	}
}
