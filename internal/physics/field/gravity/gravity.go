// Package gravity is the metric perturbation of a point mass, per unit of that mass.
//
// The master field is Zerilli and Moncrief's for even ℓ+m, and Cunningham, Price
// and Moncrief's for odd. The strain at infinity is h₊ − i h× = Σ h_ℓm ₋₂Y_ℓm/r,
// with h(ℓ,−m) = (−1)^ℓ conj h(ℓ,m).
//
// The local force depends on the gauge, and is not computed. The mean over τ of
// the potential ½ h_uu does not. Times U₀, the ratio of the radial period to the
// proper one, it is the redshift ΔU: the change of U₀ at fixed frequencies.
//
// Here μ = (ℓ−1)(ℓ+2) and Λ_Z = μ + 6/r.
package gravity

import (
	"github.com/selfforce/selfforce/internal/physics/field"
	"github.com/selfforce/selfforce/internal/physics/path"
)

// Field is the gravitational field.
var Field field.Field = gravity{}

type gravity struct{}

var traits = field.Traits{
	Name: "gravity", Source: "a point mass", Charge: "mu", Lowest: 2, Redshift: true,
	Parts: [4]field.Part{field.Potential: {Falloff: 1}},
}

func (gravity) Traits() *field.Traits    { return &traits }
func (gravity) Sectors() [2]field.Sector { return [2]field.Sector{even{}, odd{}} }

// Constrained has the changes of the mass and of the spin outside the particle,
// in the gauge that is flat at infinity:
//
//	ℓ = 0: h_uu = 2E (E² + ṙ²)/(r f²)      ℓ = 1: h_uu = −4 E J²/(f r³)
//
// The redshift is defined with the outer values, so they stand for both sides.
func (gravity) Constrained(l int, at path.State) field.Coupled {
	r, f := at.R, at.F()
	huu := 2 * at.E * (at.E*at.E + at.RDot*at.RDot) / (r * f * f)
	if l == 1 {
		huu = -4 * at.E * at.J * at.J / (f * r * r * r)
	}
	return field.Coupled{field.Same: {field.Potential: huu / 2}}
}

func (gravity) Singular(at path.State) field.Parts {
	return field.Parts{field.Potential: field.SingularPotential(at)}
}

func (gravity) Observe(parts field.Parts, _ path.State) field.Values { return field.Values(parts) }

// Estimate has the quadrupole formula, and the tidal heating of the horizon. The regular
// potential is about 1/r. But the waves are only a share 6/r or so of the near field, so
// the tolerance is held to that share of it.
func (gravity) Estimate(at path.State) field.Sizes {
	u2, v := 1/(at.R*at.R), at.R*at.Omega()
	power := 32.0 / 5 * v * v * u2 * u2
	return field.Sizes{Values: field.Values{field.Potential: min(1/at.R, 6*u2)}, Infinity: power, Horizon: power * u2 * u2}
}

// FarPotential is E (2E² − 3).
func (gravity) FarPotential(energy float64) float64 { return energy * (2*energy*energy - 3) }

// EnergyShift is −(γ² − 1)/2, since the total energy is M + μE = √(M² + μ² + 2Mμγ).
func (gravity) EnergyShift(gamma float64) float64 { return -(gamma - 1) * (gamma + 1) / 2 }
