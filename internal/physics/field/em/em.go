// Package em is the electromagnetic field of a point charge.
//
// With Z_A = ∂_A Y and X_A its dual, a mode of the Faraday tensor is
//
//	F_tr = ψ Y/r²                    F_tA = −ξ Z_A + ṽ_t X_A
//	F_rA = −(χ̂/f) Z_A + ṽ_r X_A      F_θφ = L ṽ sinθ Y
//
// The master field is ψ when ℓ+m is even, and ṽ when it is odd. Off the world
// line χ̂ = −ψ_t/L and ξ = −ψ_*/L.
package em

import (
	"math"

	"github.com/selfforce/selfforce/internal/physics/field"
	"github.com/selfforce/selfforce/internal/physics/multipole"
	"github.com/selfforce/selfforce/internal/physics/path"
)

// Field is the electromagnetic field.
var Field field.Field = electric{}

type electric struct{}

// The parts, before the potential A·u. See Tetrad.
const (
	reP = iota
	imP
	q
)

var traits = field.Traits{
	Name: "em", Source: "an electric charge", Charge: "q", Lowest: 1, Spread: 1, Force: true,
	Parts: [4]field.Part{reP: {Falloff: 2}, imP: {Odd: true, Falloff: 2}, q: {Falloff: 2}, field.Potential: {Falloff: 1}},
}

func (electric) Traits() *field.Traits    { return &traits }
func (electric) Sectors() [2]field.Sector { return [2]field.Sector{even{}, odd{}} }

// Constrained is the monopole, which is Gauss's law: ψ = −√(4π) outside the
// particle and 0 inside. Its potential, A_t = −1/r, is continuous.
func (electric) Constrained(_ int, at path.State) field.Coupled {
	return field.Coupled{field.Same: {field.Potential: -at.E / (at.F() * at.R)}, field.Above: {reP: -0.5 / (at.R * at.R)}}
}

func (electric) Singular(at path.State) field.Parts {
	b := ClosedForm(at).B
	return field.Parts{real(b.P), imag(b.P), b.Q, -field.SingularPotential(at)}
}

func (electric) Observe(parts field.Parts, at path.State) field.Values {
	f := TetradOf(parts).Force(at)
	return field.Values{f[0], f[1], f[2], parts[field.Potential]}
}

// Estimate has the repulsion 1/r³, the radiation reaction ⅔ da/dt, and Larmor's
// power ⅔ a². On a circle a share 4/r³ of that falls into the horizon.
func (electric) Estimate(at path.State) field.Sizes {
	u, radial, azimuthal := 1/at.R, math.Abs(at.DrDt()), at.R*at.Omega()
	u3, torque := u*u*u, 2*azimuthal*u*u/3
	return field.Sizes{
		Values:   field.Values{max(torque*at.Omega(), radial*u3), u3, torque},
		Infinity: 2 * u3 * u / 3,
		Horizon:  8 * azimuthal * azimuthal * u3 * u3 / 3,
	}
}

// Jump returns the co-rotating jumps of one mode.
func Jump(k multipole.Mode, at path.State) multipole.Field {
	return field.NewSource(Field, k).Jump(at)
}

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

// TetradOf picks the tetrad components from the parts.
func TetradOf(parts field.Parts) Tetrad { return Tetrad{complex(parts[reP], parts[imP]), parts[q]} }

// Parts is the inverse of TetradOf.
func (a Tetrad) Parts() field.Parts { return field.Parts{reP: real(a.P), imP: imag(a.P), q: a.Q} }

// Force is F_α = F_αβ u^β. With U = ṙ/s + iJ/r and W = −P E/s + (i/2) Q U,
//
//	F_t = s Re(P conj U)      F_r = Re W/s      F_φ = r Im W
func (a Tetrad) Force(at path.State) multipole.Force {
	s := math.Sqrt(at.F())
	radial, azimuthal := at.RDot/s, at.J/at.R
	return multipole.Force{
		multipole.T:   s * (real(a.P)*radial + imag(a.P)*azimuthal),
		multipole.R:   (-real(a.P)*at.E/s - a.Q*azimuthal/2) / s,
		multipole.Phi: at.R * (-imag(a.P)*at.E/s + a.Q*radial/2),
	}
}
