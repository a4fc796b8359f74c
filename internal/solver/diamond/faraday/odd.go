package faraday

import (
	"math"

	"github.com/selfforce/selfforce/internal/physics/multipole"
	"github.com/selfforce/selfforce/internal/solver/diamond"
	"github.com/selfforce/selfforce/internal/solver/diamond/kernel"
)

// Odd evolves ṽ at fourth order, and records it as its only field.
//
// The error of the second-order cell is proportional to ṽ_tt, which no four
// corners can give. But ṽ_tt obeys the same wave equation as ṽ, so it is evolved
// beside it, at second order, and removes that error. The stencil stays a single
// diamond, so it is causal and as stable as the second-order one. With
// X = ṽ/(1 + h²V/12), which absorbs the terms in dV/dr*, and Y = ṽ_tt,
//
//	X₃ = −X₂ + (1 − h²V/2 + 5h⁴V²/24)(X₁ + X₄) + h⁴V (Y₁ + Y₄)/6 + O(h⁶)
//
// The paper reaches fourth order with a wider stencil instead.
var Odd = &diamond.Sector{
	Order: 4, Reach: 5, Stencil: kernel.Pair,
	Weights: oddWeights,
	Physical: func(at diamond.Site, x diamond.Fields) diamond.Fields {
		return diamond.Fields{diamond.Scale(rescaling(at), x[oddX])}
	},
	Reversed: [3]bool{true},
	Read:     func(_ diamond.Site, x diamond.Gradients) diamond.Reading { return diamond.Reading{Field: x[0]} },
	Jumps:    oddJumps,
}

// The evolved fields of the odd sector.
const (
	oddY = iota
	oddX
)

// rescaling is ṽ/X.
func rescaling(at diamond.Site) float64 { return 1 + at.H*at.H*at.V()/12 }

func oddWeights(at diamond.Site, w []float64) {
	w[0], w[1] = at.Free(), math.Pow(at.H, 4)*at.V()/6
}

// oddJumps expands the jump of ṽ to ζ⁴. The field is continuous, the source
// G = 4πΩ ∂_θȲ/L gives its slope the jump G/(1−w²), and the wave equation gives
// the rest.
func oddJumps(at diamond.Site, m *diamond.Motion, mode multipole.Mode) diamond.Jumps {
	v := m.F.Times(m.InverseR).Times(m.InverseR).Scaled(complex(at.Lambda, 0))
	vStar := -2 * at.V() * (at.R - 3) / (at.R * at.R)

	d1 := m.Boost.Times(m.Omega).Times(m.Phase(mode)).Scaled(complex(4*math.Pi*mode.DY()/at.Lambda, 0))
	d2 := m.Extend(0, diamond.Jet{}, d1, diamond.Jet{})
	s1, s2 := v.Times(d1), v.Times(d2).Plus(vStar, d1) // the coefficients of V ṽ
	d3 := m.Extend(1, d1, d2, s1)
	d4 := m.Extend(2, d2, d3, s2)

	c := complex(at.H*at.H/12, 0)
	return diamond.Jumps{
		oddX: {0, d1[0] - c*s1[0], d2[0] - c*s2[0], d3[0], d4[0]},
		oddY: {2 * d2[0], 6*d3[0] - s1[0], 12*d4[0] - s2[0]}, // ṽ_tt = ṽ_** − V ṽ
	}
}
