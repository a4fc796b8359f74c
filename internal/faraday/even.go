// Package faraday holds the equations of the Faraday-tensor method of Haas
// (arXiv:1112.3707), as sectors for package diamond. With V = f L/r², each
// field obeys
//
//	−x_tt + x_** − V x = G δ(r* − r₀*) + H δ′(r* − r₀*)
//
// except that ξ also has −V_ξ ψ on the left, V_ξ = 2 f (r−3)/r⁴.
package faraday

import (
	"math"

	"github.com/selfforce/selfforce/internal/diamond"
	"github.com/selfforce/selfforce/internal/diamond/kernel"
	"github.com/selfforce/selfforce/internal/multipole"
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

func potentialXi(r, f float64) float64 { return 2 * f * (r - 3) / (r * r * r * r) }

// evenWeights gives the empty cell
//
//	x₃ = −x₂ + (1 − h²V/2)(x₁ + x₄)
//
// from which ξ₃ also loses h²V_ξ (ψ₁ + ψ₂ + ψ₃ + ψ₄)/4.
func evenWeights(at diamond.Site, w []float64) {
	h2 := at.H * at.H
	w[0] = 1 - h2*at.V()/2
	w[1] = -h2 * potentialXi(at.R, at.F) * (1 + w[0]) / 4
}

func readEven(at diamond.Site, x diamond.Gradients) diamond.Reading {
	psi, xi, chi, lambda := x[Psi], x[Xi].U, x[Chi].U, complex(at.Lambda, 0)
	return diamond.Reading{
		Field: multipole.Field{U: psi.U, Ut: -lambda * chi, Us: -lambda * xi},
		ZChi:  chi + psi.Ut/lambda,
		ZXi:   xi + psi.Us/lambda,
	}
}

// sources returns G and H, in units of 4π Y_ℓm(π/2, 0). With K = −imΩȲ/L,
//
//	      G/4π                       H/4π
//	ψ     −f (r̈ − imṙJ/r²) Ȳ/E²      −(1−w²) Ȳ
//	χ̂     −f w Ȳ/r²                  K
//	ξ     dK/dt + f Ȳ/r²             −w K
func sources(mode multipole.Mode, at *diamond.Event) (g, h diamond.Fields) {
	m, r, f, w, omega := float64(mode.M), at.R, at.F(), at.W(), at.Omega()
	y := diamond.Turn(-m * at.Phi)
	k := complex(0, -m*omega/mode.Lambda()) * y
	kRate := complex(-2*w*(r-3)/(r*r), -m*omega) * k

	g[Psi] = diamond.Scale(-f/(at.E*at.E), complex(at.RDDot(), -m*at.RDot*at.J/(r*r))*y)
	g[Chi] = diamond.Scale(-f*w/(r*r), y)
	g[Xi] = kRate + diamond.Scale(f/(r*r), y)
	h[Psi], h[Chi], h[Xi] = diamond.Scale(w*w-1, y), k, diamond.Scale(-w, k)
	return g, h
}

// sourceIntegral is the integral of the sources over a cell, in du dv:
//
//	I = 2 ∫ G dt + 2σ_a H_a/(1 − σ_a w_a) + 2σ_b H_b/(1 + σ_b w_b)
//
// The particle enters at a and leaves at b, through edges on the sides σ.
func sourceIntegral(mode multipole.Mode, p *diamond.Passage, midway *diamond.Event) (sum diamond.Fields) {
	gEntry, hEntry := sources(mode, &p.Entry)
	gMidway, _ := sources(mode, midway)
	gExit, hExit := sources(mode, &p.Exit)
	for x := range sum {
		sum[x] = diamond.Scale((p.Exit.T-p.Entry.T)/3, gEntry[x]+4*gMidway[x]+gExit[x]) + // Simpson's rule
			diamond.Scale(2/(p.EntrySide-p.Entry.W()), hEntry[x]) +
			diamond.Scale(2/(p.ExitSide+p.Exit.W()), hExit[x])
	}
	return sum
}

// sourcedCell solves 4 (x₁ + x₄ − x₂ − x₃) − V Σ Aᵢ xᵢ = I for x₃, where the Aᵢ
// are the corners' shares of the area.
func sourcedCell(g *diamond.Grid, modes []multipole.Mode) diamond.Source {
	strength := make([]float64, len(modes))
	for lane, mode := range modes {
		strength[lane] = 4 * math.Pi * mode.Y()
	}
	return func(cell diamond.Cut, _ []float64, x *kernel.Corners) {
		p := g.Passage(cell)
		midway := g.At((p.Entry.T + p.Exit.T) / 2)
		centre := g.Site(cell.Position, modes[0])
		v, vXi := centre.V(), potentialXi(centre.R, centre.F)

		for lane, mode := range modes {
			x1, x2, x4 := diamond.Load(x.Left, lane), diamond.Load(x.Bottom, lane), diamond.Load(x.Right, lane)
			known := func(f int) complex128 { // Σ Aᵢ xᵢ without the top
				return diamond.Scale(p.Left, x1[f]) + diamond.Scale(p.Bottom, x2[f]) + diamond.Scale(p.Right, x4[f])
			}
			integral := sourceIntegral(mode, &p, &midway)
			for _, f := range []int{Psi, Chi, Xi} {
				rest := diamond.Scale(v, known(f)) + diamond.Scale(strength[lane], integral[f])
				if f == Xi {
					rest += diamond.Scale(vXi, known(Psi)+diamond.Scale(p.Top, x.Top[Psi].At(lane)))
				}
				x.Top[f].Set(lane, diamond.Scale(1/(4+v*p.Top), 4*(x1[f]+x4[f]-x2[f])-rest))
			}
		}
	}
}
