package singular

import (
	"math"

	"github.com/selfforce/selfforce/internal/physics/geodesic"
	"github.com/selfforce/selfforce/internal/physics/multipole"
)

// Expansion is A, then B, then D₁, D₂, … at one event.
type Expansion struct {
	A, B multipole.Tetrad
	D    []multipole.Tetrad // D[n−1] is D_n
}

// An expander computes expansions to a fixed order.
type expander struct {
	order     int
	even, odd average
}

// newExpander prepares for the terms up to D_terms, with the sum over m good
// to the given digits at the periastron state at, where it is hardest.
func newExpander(at geodesic.State, terms int, digits float64) expander {
	// The WKB field has a branch point at μ² = 1 + r²/J², a stronger one at each order.
	decay := math.Asinh(at.R / at.J)
	nodes := int(math.Ceil(digits*math.Ln10/(2*decay))) + 4
	order := 2*terms + 1
	return expander{order, newAverage(nodes, order, true), newAverage(nodes, order, false)}
}

// expand puts the WKB field through multipole.Couple, in series form.
func (x expander) expand(at geodesic.State) Expansion {
	bg := newBackground(at, x.order)
	psi := x.even.mean(func(mu float64) local { return bg.solve(mu, true) })
	v := x.odd.mean(func(mu float64) local {
		f := bg.solve(mu, false)
		return local{f.u.times(-1i), f.us.times(-1i), f.ut.times(-1i)}
	})

	// Each series below is a share of the vector multipole ℓ, divided by Λ.
	r2, rs := complex(1/(at.R*at.R), 0), complex(1/(at.R*math.Sqrt(at.F())), 0)
	lo, hi := constant(1, x.order+1), constant(1, x.order+1) // ℓ/Λ and (ℓ+1)/Λ
	lo[1], hi[1] = -0.5, 0.5
	pBelow := psi.u.mul(lo).times(-r2).plus(-rs, psi.us).re().plus(1i, psi.u.times(r2).plus(rs, psi.us.div(lo)).im())
	pAbove := psi.u.mul(hi).times(-r2).plus(rs, psi.us).re().plus(1i, psi.u.times(-r2).plus(rs, psi.us.div(hi)).im())
	pSame := v.ut.re().times(-1i * rs)
	qBelow := v.u.mul(lo).times(r2).plus(rs, v.us).mul(hi).re()
	qAbove := v.u.mul(hi).times(-r2).plus(rs, v.us).mul(lo).re()
	qSame := psi.ut.im().div(lo).div(hi).times(-4 * rs)

	p := pSame.plus(1, shift(pBelow, 1)).plus(1, shift(pAbove, -1))
	q := qSame.plus(1, shift(qBelow, 1)).plus(1, shift(qAbove, -1))

	term := func(i int) multipole.Tetrad { return multipole.Tetrad{P: p[i], Q: real(q[i])} }
	e := Expansion{A: term(0), B: term(1)}
	shape := make(taylor, len(p)) // of the term D_n
	shape[1] = 1
	for n := 1; 2*n+1 <= x.order; n++ {
		factor := constant(1, len(p))
		factor[2] = complex(-float64(n*n), 0)
		shape = append(taylor{0, 0}, shape...)[:len(p)].div(factor)
		d := term(2*n + 1)
		e.D = append(e.D, d)
		p, q = p.plus(-d.P, shape), q.plus(complex(-d.Q, 0), shape)
	}
	return e
}

// shift returns the series of Λ·a(1/Λ) at Λ + by, divided by Λ.
func shift(a taylor, by float64) taylor {
	shifted := make(taylor, len(a))
	for i, c := range a {
		for k := 0; i+k < len(a); k++ {
			shifted[i+k] += c
			c *= complex(by*float64(1-i-k)/float64(k+1), 0)
		}
	}
	return shifted
}
