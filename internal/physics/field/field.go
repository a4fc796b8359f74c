// Package field says what a field is. The packages below it are the cases.
//
// Every field reduces to master fields u, one for each mode (ℓ, m), which obey
//
//	−u_tt + u_** − f U u/r² = 0
//
// on either side of the particle, with known jumps across it. A field owns its
// modes, potential U, jumps and flux weights; how its modes make the force; its
// singular part; and its units. Nothing else in the program knows them.
//
// Here L = ℓ(ℓ+1), Λ = ℓ + ½, w = dr*/dt, Ω = dφ/dt, and [x] is outside minus inside.
package field

import (
	"github.com/selfforce/selfforce/internal/numerics/series"
	"github.com/selfforce/selfforce/internal/physics/multipole"
	"github.com/selfforce/selfforce/internal/physics/path"
)

// Field is one kind of field, sourced by a point particle.
type Field interface {
	Traits() *Traits
	// Sectors returns the modes of even and of odd ℓ+m. Nil means that none is sourced.
	Sectors() [2]Sector
	// Constrained returns a multipole below Traits.Lowest, which carries no
	// waves, as the mean of the two sides.
	Constrained(l int, at path.State) Coupled
	// Singular returns B, the limit at large ℓ of the mean of the two sides.
	Singular(at path.State) Parts
	// Observe is the linear map from the regularized parts to the force and the potential.
	Observe(parts Parts, at path.State) Values
	// Estimate gives the sizes that a weak field would have, or a little less.
	// Tolerances are shares of them.
	Estimate(at path.State) Sizes
}

// Traits holds the facts about a field that are not formulas.
type Traits struct {
	Name   string // as in --field
	Source string // what the particle carries, as in "an electric charge"
	Charge string // its symbol in units: q or mu
	Lowest int    // the lowest multipole that carries waves
	Spread int    // how far from its own ℓ a multipole is coupled
	Parts  [4]Part

	// Force says that the force is computed. Gravity's depends on the gauge, and is not.
	Force bool
	// Potential says that the potential has a meaning at each point. Otherwise it is
	// known up to a derivative along the world line, and only its mean has one.
	Potential bool
	// Redshift says that this mean is the chief result, as the redshift ΔU.
	Redshift bool
}

// Sector is the modes of one parity. Each formula comes twice: in numbers, for
// the solver, and as a series in 1/Λ, from which the tail of the mode sum is computed.
type Sector interface {
	Equation() Equation
	// Weight is c in the energy flux c |u̇|²/(4π) of a mode with the given L.
	Weight(lambda float64) float64
	// Waveform is the factor that turns u at infinity into the strain, or 0.
	Waveform(lambda float64) complex128
	// Jumps returns the co-rotating jumps, per unit of the mode's harmonic.
	Jumps(k multipole.Mode, at path.State) multipole.Field
	// Couple returns what the multipole ℓ adds to the parts, other than the potential.
	Couple(l int, sum Moments, at path.State) Coupled

	// JumpSeries returns [u] and [u_*] of Jumps, and the Weight.
	JumpSeries(x Symbols) (u, us, weight series.Local)
	// CoupleSeries is Couple, given the moments of u, u_t and u_*.
	CoupleSeries(x Symbols, u, ut, us series.Local) []Share
}

// Symbols are the variables of a formula, as series near one event.
type Symbols struct {
	series.Ring
	Ell, L, IM     series.Local // ℓ, ℓ(ℓ+1), and i times m
	U, F, W, Omega series.Local // 1/r, f, w and Ω of the particle
	At             path.State
}

// Contraction is 1 − w², the square of the Lorentz contraction by the radial motion.
func (x Symbols) Contraction() series.Local { return x.W.Mul(x.W).Times(-1).Add(1) }

// A Share is what the multipole ℓ adds to one part at ℓ + Offset.
type Share struct {
	Offset, Part int
	series.Local
}

// Sizes are rough magnitudes at one event.
type Sizes struct {
	// Values is 0 for those that no tolerance applies to.
	Values
	Infinity, Horizon float64 // the power that leaves
}
