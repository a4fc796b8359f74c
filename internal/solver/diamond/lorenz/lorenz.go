// Package lorenz holds the equations of the vector-potential method in the
// appendix of Haas (arXiv:1112.3707), as a sector for package diamond.
//
// The even potential is (A_t/r, A_r*/r) Y and v Z_A. With □ = −∂_t² + ∂_*²,
// V = f L/r², μ = 2/r² and δ = δ(r* − r₀*),
//
//	□A_t  + μ (∂_t A_r* − ∂_* A_t)  − V A_t                        + 2μ z = S δ
//	□A_r* + μ (∂_t A_t  − ∂_* A_r*) − (V + 2f²/r²) A_r* + 2 f V v  + 2μ z = −w S δ
//	□v − V v + 2 f A_r*/r² = 4π imΩ Ȳ δ/L
//
// where S = 4π f Ȳ/r, and z = −∂_t A_t + ∂_* A_r* + f (A_r* − L v)/r vanishes in
// the Lorenz gauge. The paper prints f V v for 2 f V v, and damps only the first
// equation, which is unstable.
//
// The odd potential ṽ is gauge invariant: it is that of package faraday.
package lorenz

import (
	"math"

	"github.com/selfforce/selfforce/internal/physics/multipole"
	"github.com/selfforce/selfforce/internal/solver/diamond"
	"github.com/selfforce/selfforce/internal/solver/diamond/kernel"
)

// The recorded fields.
const (
	At = iota
	ARStar
	V
)

// The evolved fields are V and the null components Q = A_t − A_r* and
// P = A_t + A_r*, in which each cell can be solved one field after another.
const (
	q = iota
	p
)

// Even evolves the even potential at second order.
var Even = &diamond.Sector{
	Order: 2, Reach: 3, Stencil: kernel.Coupled,
	Weights: weights,
	Physical: func(_ diamond.Site, x diamond.Fields) diamond.Fields {
		return diamond.Fields{At: (x[p] + x[q]) / 2, ARStar: (x[p] - x[q]) / 2, V: x[V]}
	},
	Reversed:  [3]bool{ARStar: true, V: true},
	Read:      read,
	Jumps:     jumps,
	FitAcross: true,
}

// weights discretizes the equations for the null components,
//
//	□Q − μ (∂_t + ∂_*) Q − V Q + f² (P−Q)/r² − 2 f V v = 0
//	□P − μ (∂_t − ∂_*) P − V P − f² (P−Q)/r² + 2 f V v
//	   − 2μ (∂_t + ∂_*) Q + 2μ f (P − Q − 2 L v)/r = 0
//
// with h² □x = x₁ + x₄ − x₂ − x₃, 2h ∂_t x = x₃ − x₂, 2h ∂_* x = x₄ − x₁ and
// 2x = x₁ + x₄.
func weights(at diamond.Site, w []float64) {
	r, f, v := at.R, at.F, at.V()
	mu := 2 / (r * r)
	half, drag := at.H*at.H/2, mu*at.H/2
	free, top := at.Free(), 1+drag

	w[kernel.Behind] = (free + drag) / top
	w[kernel.Ahead] = (free - drag) / top
	w[kernel.Below] = (drag - 1) / top
	w[kernel.QDelta] = half * f * f / (r * r) / top
	w[kernel.QV] = -half * 2 * f * v / top
	w[kernel.PDelta] = half*2*mu*f/r/top - w[kernel.QDelta]
	w[kernel.PV] = -half*4*mu*f*at.Lambda/r/top - w[kernel.QV]
	w[kernel.PQ] = -2 * drag / top
	w[kernel.VV] = free
	w[kernel.VDelta] = half * f / (r * r)
}

// jumps expands the jumps to ζ³. The fields are continuous, a source S δ gives a
// slope the jump S/(1−w²), and the equations give the rest; the damping plays no
// part, since z vanishes on both sides. The paper stops at ζ², which leaves the
// derivatives at the particle with an error that is rough in h.
func jumps(at diamond.Site, m *diamond.Motion, mode multipole.Mode) (d diamond.Jumps) {
	y := m.Phase(mode).Scaled(complex(4*math.Pi*mode.Y(), 0))
	s := m.Boost.Times(m.F).Times(m.InverseR).Times(y)
	ws := m.W.Times(s)
	d1 := [...]diamond.Jet{
		q: s.Plus(1, ws), p: s.Plus(-1, ws),
		V: m.Boost.Times(m.Omega).Times(y).Scaled(complex(0, float64(mode.M)/mode.Lambda())),
	}

	// Write each equation as □x = s₀ + s₁ ζ. The first derivatives in it are
	// μ (∂_* ± ∂_t) x, with + for Q and − for P, and the couplings are in δ and v.
	r, f, v := at.R, at.F, at.V()
	mu := m.InverseR.Times(m.InverseR).Scaled(2)
	delta := d1[p].Plus(-1, d1[q])
	mixing := diamond.Jet{}.Plus(2*f*v, d1[V]).Plus(-f*f/(r*r), delta)
	for x, sign := range [...]float64{q: 1, p: -1, V: 0} {
		drag := mu.Times(diamond.Jet{complex(sign*sign, 0)}.Plus(-sign, m.W))
		s0 := drag.Times(d1[x])
		d2 := m.Extend(0, diamond.Jet{}, d1[x], s0)
		s1 := drag.Times(d2).Scaled(2).Plus(sign, mu.Times(d1[x].Rate())).Plus(-2*f/r, s0).Plus(v, d1[x]).Plus(sign, mixing)
		if x == V {
			s1 = s1.Plus(-f/(r*r), delta)
		}
		d[x] = [5]complex128{0, d1[x][0], d2[0], m.Extend(1, d1[x], d2, s1)[0]}
	}
	return d
}

// read differentiates the potential a = A/r:
//
//	ψ = r² (∂_t a_r* − ∂_* a_t)/f      χ̂ = a_r* − v_*      ξ = a_t − v_t
func read(at diamond.Site, x diamond.Gradients) diamond.Reading {
	r, f, lambda := complex(at.R, 0), complex(at.F, 0), complex(at.Lambda, 0)
	aT, aR, v := x[At], x[ARStar], x[V]
	chi, xi := aR.U/r-v.Us, aT.U/r-v.Ut
	return diamond.Reading{
		Field:  multipole.Field{U: r*(aR.Ut-aT.Us)/f + aT.U, Ut: -lambda * chi, Us: -lambda * xi},
		ZGauge: -aT.Ut + aR.Us + f*(aR.U-lambda*v.U)/r,
	}
}
