// Package modesum regularizes the scalar ℓ-modes of the field, sums them to
// the self-force, and estimates the error of that sum.
package modesum

import (
	"context"
	"math"

	"github.com/selfforce/selfforce/internal/physics/geodesic"
	"github.com/selfforce/selfforce/internal/physics/multipole"
	"github.com/selfforce/selfforce/internal/physics/singular"
	"github.com/selfforce/selfforce/internal/physics/worldline"
)

// Mode is one scalar ℓ-mode at one point.
type Mode struct {
	Inside, Outside multipole.Tetrad
	// Check is the mean of the two sides in a cruder solution.
	Check multipole.Tetrad
}

// Mean is the mean of the two sides, in which A cancels.
func (m Mode) Mean() multipole.Tetrad { return m.Inside.Plus(m.Outside).Times(0.5) }

// Settings says how to treat the modes beyond ℓmax.
type Settings struct {
	Tol float64 // the wanted error, as a share of the peak
	// FitTerms, if not 0, is the number of terms beyond D to fit to the last
	// modes, as the paper does with one. Otherwise they are computed.
	FitTerms int
	// Grid says that the modes come from a uniform grid, whose error grows with ℓ.
	Grid bool
}

// Sum is the regularized field at one point.
type Sum struct {
	Parameters singular.Parameters
	Higher     []multipole.Tetrad // D₂, D₃, …
	Remainders []multipole.Tetrad // each mode after every subtraction
	Tail       multipole.Tetrad   // the modes beyond ℓmax, less A, B and D
	Field      multipole.Tetrad   // the whole sum
	Force      multipole.Force
	Errors     Errors
}

// Regularize sums modes[i][ℓ], for ℓ = 0 … ℓmax, at each point i.
func Regularize(ctx context.Context, o *geodesic.Orbit, points []worldline.Point, modes [][]Mode, s Settings) ([]Sum, error) {
	lmax := len(modes[0]) - 1
	sums := make([]Sum, len(points))
	main, check := make([][]multipole.Tetrad, len(points)), make([][]multipole.Tetrad, len(points))
	for i, p := range points {
		closed := singular.ClosedForm(p.State)
		sums[i].Parameters = closed
		for l, mode := range modes[i] {
			singularPart := closed.B.Plus(closed.D.Times(singular.Shape(1, l)))
			main[i] = append(main[i], mode.Mean().Minus(singularPart))
			check[i] = append(check[i], mode.Check.Minus(singularPart))
		}
	}

	var tail tails
	var err error
	if s.FitTerms > 0 {
		tail, err = fitTails(points, main, check, s.FitTerms)
	} else {
		tail, err = computeTails(ctx, o, points, lmax, s.Tol)
	}
	if err != nil {
		return nil, err
	}

	ratio, solverError := decay(o), discretizationError
	if s.Grid {
		solverError = gridError
	}
	for i, p := range points {
		sum := &sums[i]
		sum.Higher, sum.Tail = tail.main[i], beyond(tail.main[i], lmax)
		sum.Field = sum.Tail
		for l, mode := range main[i] {
			sum.Field = sum.Field.Plus(mode)
			for n, d := range sum.Higher {
				mode = mode.Minus(d.Times(singular.Shape(n+2, l)))
			}
			sum.Remainders = append(sum.Remainders, mode)
		}
		sum.Force = sum.Field.Force(p.State)
		sum.Errors = Errors{
			Tail:           tailError(p.State, sum, sum.Tail.Minus(beyond(tail.rival[i], lmax)).Times(tail.doubt), ratio),
			Discretization: solverError(p.State, main[i], check[i], sum.Tail.Minus(beyond(tail.check[i], lmax))),
		}
	}
	widen(points, sums, lmax)
	return sums, nil
}

// tails holds D₂, D₃, … at each point: for the main solution, for the check,
// and by a rival rule with another number of terms.
type tails struct {
	main, check, rival [][]multipole.Tetrad
	doubt              float64 // the error, in units of the distance from the rival
}

// beyond sums the terms D₂, D₃, … over ℓ > lmax.
func beyond(higher []multipole.Tetrad, lmax int) multipole.Tetrad {
	var sum multipole.Tetrad
	for n, d := range higher {
		sum = sum.Plus(d.Times(singular.ShapeTail(n+2, lmax)))
	}
	return sum
}

// computeTails takes the terms from the WKB solution. Their series is only
// asymptotic, so it stops at the smallest. The rival stops one sooner.
func computeTails(ctx context.Context, o *geodesic.Orbit, points []worldline.Point, lmax int, tol float64) (tails, error) {
	peak := multipole.ExpectedPeak(o)
	digits := -math.Log10(tol)
	terms := max(3, min(lmax-2, max(4, int(math.Ceil(0.9*digits))), 11))
	table, err := singular.Tabulate(ctx, o, terms, max(4, digits)+2)
	if err != nil {
		return tails{}, err
	}
	all, sizes := make([][]multipole.Tetrad, len(points)), make([]float64, terms-1)
	for i, p := range points {
		all[i] = table.At(p.Chi)[1:]
		for n, d := range all[i] {
			for c, f := range d.Times(singular.ShapeTail(n+2, lmax)).Force(p.State) {
				if p.Mesh {
					sizes[n] = max(sizes[n], math.Abs(f)/peak[c])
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
	var t tails
	for _, d := range all {
		t.main, t.rival = append(t.main, d[:keep]), append(t.rival, d[:keep-1])
	}
	t.check, t.doubt = t.main, 0.3
	return t, nil
}
