package modesum

import (
	"fmt"

	"gonum.org/v1/gonum/mat"

	"github.com/selfforce/selfforce/internal/physics/field"
	"github.com/selfforce/selfforce/internal/physics/singular"
)

// MaxFitTerms is the most terms that can be fitted to the modes up to lmax,
// with one to spare for the error.
func MaxFitTerms(lmax int) int { return min(8, lmax/2-1) }

// fit fits the terms to the upper half of the modes, less B and D₁. The rival fit has one more term.
func (t *tails) fit(p Problem, main, check [][]field.Parts) (err error) {
	if t.main, err = fit(p, main, p.FitTerms); err != nil {
		return err
	}
	if t.check, err = fit(p, check, p.FitTerms); err != nil {
		return err
	}
	t.doubt = 2
	t.rival, err = fit(p, main, p.FitTerms+1)
	return err
}

// fit uses only the conservative part of the modes, which is even or odd in time
// as the singular field is. The dissipative part has no such tail.
func fit(p Problem, modes [][]field.Parts, terms int) ([][]field.Parts, error) {
	lmax, parts := len(modes[0])-1, p.Field.Traits().Parts
	first := lmax/2 + 1
	shapes, data := mat.NewDense(lmax+1-first, terms, nil), mat.NewDense(lmax+1-first, len(parts)*len(p.Points), nil)
	for l := first; l <= lmax; l++ {
		// The last modes weigh the most: they are the nearest to their asymptotic form.
		weight := singular.Shape(terms+2, lmax) / singular.Shape(terms+2, l)
		for n := range terms {
			shapes.Set(l-first, n, weight*singular.Shape(n+2, l)/singular.Shape(n+2, lmax))
		}
		for i, at := range p.Points {
			for c, part := range parts {
				mirror := modes[at.Mirror][l][c]
				if part.Odd {
					mirror = -mirror
				}
				data.Set(l-first, len(parts)*i+c, weight*(modes[i][l][c]+mirror)/2)
			}
		}
	}
	var x mat.Dense
	if err := x.Solve(shapes, data); err != nil {
		return nil, fmt.Errorf("fitting %d terms to the modes up to %d: %w; use fewer terms", terms, lmax, err)
	}
	fitted := make([][]field.Parts, len(p.Points))
	for i := range fitted {
		for n := range terms {
			d := field.Parts(x.RawRowView(n)[len(parts)*i:])
			fitted[i] = append(fitted[i], d.Times(1/singular.Shape(n+2, lmax)))
		}
	}
	return fitted, nil
}
