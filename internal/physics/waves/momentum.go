package waves

import (
	"math"
	"math/cmplx"

	"github.com/selfforce/selfforce/internal/physics/multipole"
)

// coupling is the integral of conj(₋ₛY_(ℓ+step, m+1)) sinθ exp(iφ) ₋ₛY_ℓm over the sphere.
func coupling(spin, l, m, step int) float64 {
	s := float64(spin)
	rung := func(l, m float64) float64 { return math.Sqrt((l*l-s*s)*(l+m)*(l+m-1)/(4*l*l-1)) / l }
	switch l, m := float64(l), float64(m); {
	case step > 0:
		return -rung(l+1, m+1)
	case l == 0:
		return 0
	case step < 0:
		return rung(l, -m)
	default:
		return s * math.Sqrt((l-m)*(l+m+1)) / (l * (l + 1))
	}
}

// Momentum returns P_x + i P_y of what reaches infinity, with x along φ = 0, and the error of each part.
// It is the integral of the power times sinθ exp(iφ), which couples each mode to three of m + 1.
// The pairs of negative m add as much again.
func (n *News) Momentum() (p complex128, err float64) {
	place := map[multipole.Mode]int{}
	for i, a := range n.Amplitudes {
		place[a.Mode] = i
	}
	pace, spin := n.pace(), n.Field.Sectors()[0].Equation().Spin
	norm := func(k multipole.Mode) (size, doubt float64) {
		if k.L > n.LMax {
			return 0, pace(k.L) * n.beyond()
		}
		return n.norms[Index(k.L, k.M)], pace(k.L) * n.doubts[Index(k.L, k.M)]
	}
	for l := n.Field.Traits().Lowest; l <= n.LMax; l++ {
		for m := range l + 1 {
			for step := -1; step <= 1; step++ {
				from, to := multipole.Mode{L: l, M: m}, multipole.Mode{L: l + step, M: m + 1}
				if to.M > to.L {
					continue
				}
				c := 2 * coupling(spin, l, m, step)
				a, da := norm(from)
				b, db := norm(to)
				doubt := math.Abs(c) * (a*db + da*b + da*db)
				if to.L > n.LMax {
					doubt /= 1 - n.Budget.ratio*n.Budget.ratio // and so on, for the pairs beyond
				}
				err += doubt
				i, hasFrom := place[from]
				if j, hasTo := place[to]; hasFrom && hasTo {
					for _, piece := range n.pieces {
						p += scale(c*piece.width, overlap(&piece.news[i], &piece.news[j]))
					}
				}
			}
		}
	}
	return p, err + n.outside()
}

// pace turns the error of a mode of ℓ into that of its norm √∫|N|² dt. The error is taken to change as
// fast as the mode with the most energy does, and faster in proportion to ℓ.
func (n *News) pace() func(l int) float64 {
	strongest := 0
	for i, a := range n.Amplitudes {
		if b := n.Amplitudes[strongest]; n.norms[Index(a.L, a.M)] > n.norms[Index(b.L, b.M)] {
			strongest = i
		}
	}
	var change complex128
	swing, a := 0.0, n.Amplitudes[strongest]
	for _, piece := range n.pieces {
		change += scale(piece.width, piece.news[strongest][0])
		swing = max(swing, cmplx.Abs(change))
	}
	return func(l int) float64 { return n.norms[Index(a.L, a.M)] / swing * float64(l+1) / float64(a.L+1) }
}

// edges returns, for amplitude i, |N| and |t| on the first and on the last piece.
func (n *News) edges(i int) (sizes, times [2]float64) {
	for end, p := range []*piece{&n.pieces[0], &n.pieces[len(n.pieces)-1]} {
		sizes[end], times[end] = cmplx.Abs(p.news[i][0]), math.Abs(p.from+p.width/2)
	}
	return sizes, times
}

// outside bounds the energy that leaves before the first piece and after the last, where N falls at least as 1/t.
func (n *News) outside() (energy float64) {
	for i, a := range n.Amplitudes {
		sizes, times := n.edges(i)
		energy += pair(a.M) * (sizes[0]*sizes[0]*times[0] + sizes[1]*sizes[1]*times[1])
	}
	return energy
}
