package orbitfit

import (
	"math"
	"testing"

	"gonum.org/v1/gonum/floats"

	"github.com/selfforce/selfforce/internal/reference"
)

// The second value is far the smaller, so only a norm that weighs it gets it right.
func TestAFitMeetsItsToleranceInItsOwnNorm(t *testing.T) {
	const tol, small = 1e-7, 1e-9
	of := func(at [2]float64) Sample { return Sample{Values: []float64{1, small * math.Cos(9*at[1]+20/at[0])}} }
	norm := func(_ Cell, _ [2]float64, change, _ []float64) float64 {
		return max(math.Abs(change[0]), math.Abs(change[1])/small)
	}
	c, _ := CellAt(9, 0.3)
	var checks []Sample
	for _, at := range c.Checks() {
		checks = append(checks, of(at))
	}
	fit := NewFit(c, norm, checks)
	for nodes := fit.Next(tol); nodes != nil; nodes = fit.Next(tol) {
		for _, n := range nodes {
			fit.Add(n, of(c.Elements(n)))
		}
	}
	model := Model{fit.Patch()}
	reference.Near(t, "the stated error", model.Err(), 0, tol)
	for _, x := range floats.Span(make([]float64, 9), -1, 1) {
		at := c.At(x, math.Sin(5*x))
		_, got := model.At(at[0], at[1], nil)
		// The error is an estimate, which a point on the rim, beyond all nodes, can exceed.
		reference.Near(t, "the small value", got[1], of(at).Values[1], small*model.Err()*(1+math.Floor(math.Abs(x))))
	}
}

func TestEveryGeodesicLiesInItsCell(t *testing.T) {
	for _, gap := range []float64{2e-4, 0.0025, 0.04, 0.05, 0.64, 5, 1e5} {
		for _, e := range []float64{0, 1e-12, 0.04, 0.2, 0.45, 0.8, 0.92} {
			p := 6 + 2*e + gap
			if c, ok := CellAt(p, e); !ok || !(Model{{Cell: c}}).Covers(p, e) {
				t.Errorf("(%g, %g) is not in %v", p, e, c)
			}
		}
	}
	for _, at := range [][2]float64{{6, 0}, {7, 0.6}, {20, 0.95}, {1e7, 0}, {math.NaN(), 0}} {
		if c, ok := CellAt(at[0], at[1]); ok {
			t.Errorf("%v is in %v", at, c)
		}
	}
}
