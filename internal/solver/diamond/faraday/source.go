package faraday

import (
	"math"
	"math/cmplx"

	"github.com/selfforce/selfforce/internal/physics/multipole"
	"github.com/selfforce/selfforce/internal/physics/path"
	"github.com/selfforce/selfforce/internal/solver/diamond"
	"github.com/selfforce/selfforce/internal/solver/diamond/kernel"
)

// sources returns G and H, in units of 4π Y_ℓm(π/2, 0). With K = −imΩȲ/L,
//
//	      G/4π                       H/4π
//	ψ     −f (r̈ − imṙJ/r²) Ȳ/E²      −(1−w²) Ȳ
//	χ̂     −f w Ȳ/r²                  K
//	ξ     dK/dt + f Ȳ/r²             −w K
func sources(mode multipole.Mode, at *diamond.Event) (g, h diamond.Fields) {
	m, r, f, w, omega := float64(mode.M), at.R, at.F(), at.W(), at.Omega()
	y := cmplx.Rect(1, -m*at.Phi)
	k := complex(0, -m*omega/mode.Lambda()) * y
	kRate := complex(-2*w*(r-3)/(r*r), -m*omega) * k

	g[Psi] = diamond.Scale(-f/(at.E*at.E), complex(at.RDDot(), -m*at.RDot*at.J/(r*r))*y)
	g[Chi] = diamond.Scale(-f*w/(r*r), y)
	g[Xi] = kRate + diamond.Scale(f/(r*r), y)
	h[Psi], h[Chi], h[Xi] = diamond.Scale(w*w-1, y), k, diamond.Scale(-w, k)
	return g, h
}

// acceleration is dw/dt.
func acceleration(at path.State) float64 { return at.RDDot() * at.F() / (at.E * at.E) }

// XiStarJump is the co-rotating jump of ∂ξ/∂r* across the world line, by the
// conditions given under crossing. There dK/dt is G for ξ less f Ȳ/r².
func XiStarJump(mode multipole.Mode, at path.State) complex128 {
	g, h := sources(mode, &diamond.Event{State: at})
	w, wRate := complex(at.W(), 0), complex(acceleration(at), 0)
	k, kRate := h[Chi], g[Xi]-complex(at.F()/(at.R*at.R), 0)
	jump := h[Xi] / (1 - w*w)
	rate := (2*w*wRate*jump - wRate*k - w*kRate) / (1 - w*w)
	return diamond.Scale(4*math.Pi*mode.Y(), (g[Xi]-2*w*rate-wRate*jump)/(1-w*w))
}

// A crossing is one mode's source along the particle's passage through a cell.
type crossing struct {
	// integral is that of the source over the cell, in du dv. The particle enters
	// at a and leaves at b, through edges on the sides σ:
	//
	//	I = 2 ∫ G dt + 2σ_a H_a/(1 − σ_a w_a) + 2σ_b H_b/(1 + σ_b w_b)
	integral diamond.Fields

	// jump, rate and slope are [x], d[x]/dt and [x_*], midway:
	//
	//	(1−w²) [x] = H      (1−w²) [x_*] = G − 2w d[x]/dt − [x] dw/dt
	jump, rate, slope diamond.Fields
	midway            *diamond.Event
}

func newCrossing(mode multipole.Mode, p *diamond.Passage) crossing {
	gA, hA := sources(mode, &p.Entry)
	g, h := sources(mode, &p.Midway)
	gB, hB := sources(mode, &p.Exit)
	wA, w, wB := p.Entry.W(), p.Midway.W(), p.Exit.W()
	wRate := acceleration(p.Midway.State)
	duration := p.Exit.T - p.Entry.T

	c := crossing{midway: &p.Midway}
	for x := range g {
		c.integral[x] = diamond.Scale(duration/3, gA[x]+4*g[x]+gB[x]) + // Simpson's rule
			diamond.Scale(2/(p.EntrySide-wA), hA[x]) + diamond.Scale(2/(p.ExitSide+wB), hB[x])
		c.jump[x] = diamond.Scale(1/(1-w*w), h[x])
		if duration > 1e-9 { // a particle that only grazes a corner needs no rate
			c.rate[x] = diamond.Scale(1/duration, diamond.Scale(1/(1-wB*wB), hB[x])-diamond.Scale(1/(1-wA*wA), hA[x]))
		}
		c.slope[x] = diamond.Scale(1/(1-w*w), g[x]-diamond.Scale(2*w, c.rate[x])-diamond.Scale(wRate, c.jump[x]))
	}
	return c
}

// jumpAt is D, the field outside less the field inside, continued linearly to an
// event in the cell.
func (c *crossing) jumpAt(t, rStar float64) (d diamond.Fields) {
	later := t - c.midway.T
	zeta := rStar - c.midway.RStar - c.midway.W()*later
	for x := range d {
		d[x] = c.jump[x] + diamond.Scale(later, c.rate[x]) + diamond.Scale(zeta, c.slope[x])
	}
	return d
}

// sourcedCell solves 4 (x₁ + x₄ − x₂ − x₃) − ∬ V x du dv = I for x₃.
//
// The field is a smooth one plus D on the part of the cell outside the particle,
// which has the area A. So, up to O(h⁴),
//
//	∬ V x du dv = 2h²V₀ (x₁ + x₄ − D₄) + A (V D)(centroid of A)
//
// The paper instead shares each part's area equally among its corners. That errs
// by O(h³) in a way that does not average out where the particle lingers in r*,
// so its error is rough in h, most of all at the turning points.
func sourcedCell(g *diamond.Grid, modes []multipole.Mode) diamond.Source {
	strength := make([]float64, len(modes))
	for lane, mode := range modes {
		strength[lane] = 4 * math.Pi * mode.Y()
	}
	return func(cell diamond.Cut, weights []float64, x *kernel.Corners) {
		kernel.Triple.Cell(weights, x) // as if it were empty, which leaves I and the terms in D
		p := g.Passage(cell)
		centroid := g.Site(p.RStar, modes[0])
		for lane, mode := range modes {
			c := newCrossing(mode, &p)
			d, d4 := c.jumpAt(p.T, p.RStar), c.jumpAt(g.Time(cell.Level), g.RStar(cell.Position+1))
			for f, rest := range c.integral {
				rest += diamond.Scale(p.Area*centroid.V(), d[f]) - diamond.Scale(4*(1-weights[0]), d4[f])
				if f == Xi {
					rest += diamond.Scale(p.Area*potentialXi(centroid), d[Psi]) + diamond.Scale(4*weights[1], d4[Psi])
				}
				x.Top[f].Set(lane, x.Top[f].At(lane)-diamond.Scale(strength[lane]/4, rest))
			}
		}
	}
}
