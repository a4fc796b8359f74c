// Package modesum regularizes the ℓ-modes of a field at the particle, sums them
// to the self-force and the potential, and estimates the error of that sum.
package modesum

import (
	"math"

	"github.com/selfforce/selfforce/internal/physics/field"
	"github.com/selfforce/selfforce/internal/physics/path"
	"github.com/selfforce/selfforce/internal/physics/singular"
	"github.com/selfforce/selfforce/internal/physics/worldline"
)

// Mode is one ℓ-mode at one point: the mean of its two sides, in which the term
// A (ℓ+½) cancels. Check is the same in a cruder solution.
type Mode struct{ Mean, Check field.Parts }

// Problem is a field's modes along an orbit.
type Problem struct {
	Field  field.Field
	Orbit  path.Path
	Points []worldline.Point
	Modes  [][]Mode // at each point, for ℓ = 0 … ℓmax
	Terms  *singular.Terms
	// FitTerms, if not 0, is the number of terms beyond D₁ to fit to the last
	// modes, as the paper does with one. Otherwise they are those of Terms.
	FitTerms int
	// Grid says that the modes come from a uniform grid, whose error grows with ℓ.
	Grid bool
	// Conceded is, by ℓ, the share of the distance from the check that the solver conceded to rounding.
	Conceded []float64
}

// Sum is the regularized field at one point.
type Sum struct {
	B          field.Parts
	D          []field.Parts // D₁, D₂, …
	Remainders []field.Parts // each mode after every subtraction
	Tail       field.Parts   // the modes beyond ℓmax, less B and D₁
	Field      field.Parts   // the whole sum
	Values     field.Values
	Errors     Errors

	evidence evidence
}

// Solution is the regularized field along an orbit.
type Solution struct {
	Problem
	Sums  []Sum // at each point
	judge judge
}

// Regularize sums the modes at each point.
func Regularize(p Problem) (*Solution, error) {
	lmax := len(p.Modes[0]) - 1
	s := &Solution{Problem: p, Sums: make([]Sum, len(p.Points))}
	main, check := make([][]field.Parts, len(p.Points)), make([][]field.Parts, len(p.Points))
	for i, at := range p.Points {
		sum := &s.Sums[i]
		sum.B, sum.D = p.Field.Singular(at.State), p.Terms.At(at.Point)
		for l, mode := range p.Modes[i] {
			known := sum.D[0].Times(singular.Shape(1, l))
			main[i] = append(main[i], mode.Mean.Minus(sum.B).Minus(known))
			check[i] = append(check[i], mode.Check.Minus(sum.B).Minus(known))
		}
	}

	var tail tails
	if p.FitTerms == 0 {
		tail = s.computedTails(lmax)
	} else if err := tail.fit(p, main, check); err != nil {
		return nil, err
	}
	s.judge = newJudge(p, lmax, len(tail.main[0]))

	shapes := make([][]float64, lmax+1)
	for l := range shapes {
		for n := range tail.main[0] {
			shapes[l] = append(shapes[l], singular.Shape(n+2, l))
		}
	}
	for i, at := range p.Points {
		sum, observe := &s.Sums[i], func(parts field.Parts) field.Values { return p.Field.Observe(parts, at.State) }
		sum.D, sum.Tail = append(sum.D[:1:1], tail.main[i]...), beyond(tail.main[i], lmax)
		sum.Field = sum.Tail
		for l, mode := range main[i] {
			sum.Field = sum.Field.Plus(mode)
			sum.evidence.changes = append(sum.evidence.changes, observe(mode.Minus(check[i][l])))
			for n, d := range tail.main[i] {
				mode = mode.Minus(d.Times(shapes[l][n]))
			}
			sum.Remainders = append(sum.Remainders, mode)
		}
		sum.Values = observe(sum.Field)
		sum.evidence.last, sum.evidence.before = observe(sum.Remainders[lmax]), observe(sum.Remainders[lmax-1])
		sum.evidence.doubt = observe(sum.Tail.Minus(beyond(tail.rival[i], lmax)).Times(tail.doubt))
		sum.evidence.tailChange = observe(sum.Tail.Minus(beyond(tail.check[i], lmax)))
		sum.Errors = s.judge.errors(sum.evidence)
	}
	s.widen()
	return s, nil
}

// tails holds D₂, D₃, … at each point: for the main solution, for the check,
// and by a rival rule with another number of terms.
type tails struct {
	main, check, rival [][]field.Parts
	doubt              float64 // the error, in units of the distance from the rival
}

// beyond sums the terms D₂, D₃, … over ℓ > lmax.
func beyond(higher []field.Parts, lmax int) field.Parts {
	var sum field.Parts
	for n, d := range higher {
		sum = sum.Plus(d.Times(singular.ShapeTail(n+2, lmax)))
	}
	return sum
}

// computedTails takes the terms from the WKB solution. Their series is only
// asymptotic, so it stops at the smallest. The rival stops one sooner, and each
// term is at most about a third of the last.
func (s *Solution) computedTails(lmax int) (t tails) {
	scale := field.NewScale(s.Field, s.Orbit)
	sizes := make([]float64, max(2, min(lmax-3, len(s.Sums[0].D)-1)))
	for n := range sizes {
		shape := singular.ShapeTail(n+2, lmax)
		for i, p := range s.Points {
			for c, x := range s.Field.Observe(s.Sums[i].D[n+1], p.State) {
				if p.Mesh {
					sizes[n] = max(sizes[n], math.Abs(shape*x)/scale.Values[c])
				}
			}
		}
	}
	keep := 1
	for n, size := range sizes {
		if size < sizes[keep-1] {
			keep = n + 1
		}
	}
	for _, sum := range s.Sums {
		t.main, t.rival = append(t.main, sum.D[1:keep+1]), append(t.rival, sum.D[1:keep])
	}
	t.check, t.doubt = t.main, termDoubt
	return t
}

// termDoubt is the error of the computed tail, as a share of its last term.
const termDoubt = 0.3
