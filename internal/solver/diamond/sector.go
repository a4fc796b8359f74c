// Package diamond evolves wave equations with a point source on a grid of null
// diamonds, as in Haas (arXiv:1112.3707) after Lousto and Price.
//
// The grid is staggered, with Δt = h and Δr* = 2h. A cell has the corners
//
//	      3 (top)
//	1 (left)   4 (right)
//	     2 (bottom)
//
// each h from its centre. The fields vanish on the two null lines that leave
// the grid's first point, obey an ingoing condition near the horizon, and need
// no outer boundary. The equations themselves come from a Sector.
package diamond

import (
	"math"

	"github.com/selfforce/selfforce/internal/physics/multipole"
	"github.com/selfforce/selfforce/internal/solver/diamond/kernel"
)

// Fields are the values of a sector's fields for one mode. Spare ones are 0.
type Fields [kernel.MaxFields]complex128

// Sector is a system of wave equations, with its finite differences.
type Sector struct {
	Order   int             // of convergence in h; an even number
	Reach   int             // points kept on each side of the particle
	Stencil *kernel.Stencil // the rule of an empty cell

	// Weights fills in the stencil's weights for a cell centred on a site.
	Weights func(at Site, weights []float64)

	// Physical turns the variables that are evolved into those that are
	// recorded. It is linear. Reversed marks those of the latter that change
	// sign with the direction of time.
	Physical func(at Site, evolved Fields) Fields
	Reversed [kernel.MaxFields]bool

	// Read gives the master field and the constraints from the recorded fields.
	Read func(at Site, x Gradients) Reading

	// A sector gives either its own rule for the cells that the particle
	// crosses, or the jumps from which the rule follows (see immersed).
	Source func(g *Grid, modes []multipole.Mode) Source
	Jumps  func(at Site, m *Motion, mode multipole.Mode) Jumps

	// FitAcross asks that the field at the particle come from the four nearest
	// points and the Jumps, rather than from each side alone.
	FitAcross bool
}

// Source fills in the top of a cell that the particle crosses, for each mode.
// The weights are those that the cell would have if it were empty. The top may
// be the same memory as the bottom, but the other corners must not change.
type Source func(cell Cut, weights []float64, x *kernel.Corners)

// Gradients are a sector's recorded fields, with their derivatives.
type Gradients [kernel.MaxFields]multipole.Field

// Reading is the master field at one event, with what should vanish there.
// A constraint that a sector does not have is 0.
type Reading struct {
	multipole.Field
	ZChi, ZXi complex128 // χ̂ + ψ_t/L and ξ + ψ_*/L
	ZGauge    complex128 // r f times the divergence of the vector potential
	XiStar    complex128 // ∂ξ/∂r*, where ξ is evolved; the force does not need it
}

// Site is a radius on the grid of one multipole.
type Site struct {
	R, F   float64 // r and f = 1 − 2/r, which keeps its digits near the horizon
	Lambda float64 // L = ℓ(ℓ+1)
	H      float64 // the step
}

// V is the potential f L/r².
func (s Site) V() float64 { return s.F * s.Lambda / (s.R * s.R) }

// Free is the c of an empty cell, x₃ = c (x₁ + x₄) − x₂, for a free wave in the
// potential V. The paper stops at 1 − h²V/2. The next term, from 1/cosh(h√V),
// leaves the cell of second order but makes it exact for a static field in a
// constant potential. The particle's own field is nearly that, and is most of
// each high multipole, so the force gains a digit at no cost.
func (s Site) Free() float64 {
	h2v := s.H * s.H * s.V()
	return 1 - h2v/2 + 5*h2v*h2v/24
}

// siteAt inverts r* = r + 2 ln(r/2 − 1).
func siteAt(rStar, lambda, h float64) Site {
	// With y = r/2 − 1, solve y + ln y = goal by Newton's method in ln y.
	goal := rStar/2 - 1
	logY := goal
	if goal > 1 {
		logY = math.Log(goal)
	}
	for step := 1.0; math.Abs(step) > 1e-9; { // the next step would be its square
		y := math.Exp(logY)
		step = (goal - y - logY) / (1 + y)
		logY += step
	}
	y := math.Exp(logY)
	return Site{R: 2 * (1 + y), F: y / (1 + y), Lambda: lambda, H: h}
}

// Scale returns c·z.
func Scale(c float64, z complex128) complex128 { return complex(c*real(z), c*imag(z)) }
