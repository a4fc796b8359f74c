// Package faraday holds the equations of the Faraday-tensor method of Haas
// (arXiv:1112.3707), as sectors for package diamond. With V = f L/r², each
// field obeys
//
//	−x_tt + x_** − V x = G δ(r* − r₀*) + H δ′(r* − r₀*)
//
// except that ξ also has −V_ξ ψ on the left, V_ξ = 2 f (r−3)/r⁴.
package faraday

import (
	"github.com/selfforce/selfforce/internal/physics/multipole"
	"github.com/selfforce/selfforce/internal/solver/diamond"
	"github.com/selfforce/selfforce/internal/solver/diamond/kernel"
)

// The fields of the even sector.
const (
	Psi = iota
	Xi
	Chi
)

// Even evolves ψ, ξ and χ̂ at second order. Off the world line ξ = −ψ_*/L and
// χ̂ = −ψ_t/L, but that is not imposed: it is the check.
var Even = &diamond.Sector{
	Order: 2, Reach: 5, Stencil: kernel.Triple,
	Weights:  evenWeights,
	Physical: func(_ diamond.Site, x diamond.Fields) diamond.Fields { return x },
	Reversed: [3]bool{Chi: true},
	Read:     readEven,
	Source:   sourcedCell,
}

func potentialXi(at diamond.Site) float64 { return 2 * at.F * (at.R - 3) / (at.R * at.R * at.R * at.R) }

// evenWeights gives the empty cell
//
//	x₃ = −x₂ + (1 − h²V/2 + …)(x₁ + x₄)
//
// from which ξ₃ also loses h²V_ξ (ψ₁ + ψ₂ + ψ₃ + ψ₄)/4.
func evenWeights(at diamond.Site, w []float64) {
	w[0] = at.Free()
	w[1] = -at.H * at.H * potentialXi(at) * (1 + w[0]) / 4
}

func readEven(at diamond.Site, x diamond.Gradients) diamond.Reading {
	psi, xi, chi, lambda := x[Psi], x[Xi].U, x[Chi].U, complex(at.Lambda, 0)
	return diamond.Reading{
		Field: multipole.Field{U: psi.U, Ut: -lambda * chi, Us: -lambda * xi},
		ZChi:  chi + psi.Ut/lambda,
		ZXi:   xi + psi.Us/lambda,

		XiStar: x[Xi].Us,
	}
}
