package modesum

import (
	"fmt"

	"gonum.org/v1/gonum/mat"

	"github.com/selfforce/selfforce/internal/physics/multipole"
	"github.com/selfforce/selfforce/internal/physics/singular"
	"github.com/selfforce/selfforce/internal/physics/worldline"
)

// MaxFitTerms is the most terms that can be fitted to the modes up to lmax,
// with one to spare for the error.
func MaxFitTerms(lmax int) int { return min(8, lmax/2-1) }

// fitTails fits the terms to the upper half of the modes, less A, B and D.
// The rival fit has one more term.
func fitTails(points []worldline.Point, main, check [][]multipole.Tetrad, terms int) (t tails, err error) {
	if t.main, err = fit(points, main, terms); err != nil {
		return t, err
	}
	if t.check, err = fit(points, check, terms); err != nil {
		return t, err
	}
	t.doubt = 2
	t.rival, err = fit(points, main, terms+1)
	return t, err
}

// fit uses only the conservative part of the modes, in which Re P and Q are
// even in time and Im P is odd. The dissipative part has no such tail.
func fit(points []worldline.Point, modes [][]multipole.Tetrad, terms int) ([][]multipole.Tetrad, error) {
	lmax := len(modes[0]) - 1
	first := lmax/2 + 1
	shapes, data := mat.NewDense(lmax+1-first, terms, nil), mat.NewDense(lmax+1-first, 3*len(points), nil)
	for l := first; l <= lmax; l++ {
		// The last modes weigh the most: they are the nearest to their asymptotic form.
		weight := singular.Shape(terms+2, lmax) / singular.Shape(terms+2, l)
		for n := range terms {
			shapes.Set(l-first, n, weight*singular.Shape(n+2, l)/singular.Shape(n+2, lmax))
		}
		for i, p := range points {
			here, mirror := modes[i][l], modes[p.Mirror][l]
			data.Set(l-first, 3*i, weight*real(here.P+mirror.P)/2)
			data.Set(l-first, 3*i+1, weight*imag(here.P-mirror.P)/2)
			data.Set(l-first, 3*i+2, weight*(here.Q+mirror.Q)/2)
		}
	}
	var x mat.Dense
	if err := x.Solve(shapes, data); err != nil {
		return nil, fmt.Errorf("fitting %d terms to the modes up to %d: %w; use fewer terms", terms, lmax, err)
	}
	fitted := make([][]multipole.Tetrad, len(points))
	for i := range fitted {
		for n := range terms {
			d := multipole.Tetrad{P: complex(x.At(n, 3*i), x.At(n, 3*i+1)), Q: x.At(n, 3*i+2)}
			fitted[i] = append(fitted[i], d.Times(1/singular.Shape(n+2, lmax)))
		}
	}
	return fitted, nil
}
