package observables

import (
	"math"
	"testing"

	"github.com/selfforce/selfforce/internal/reference"
)

func TestExtrapolationFitsAMonopolesLogarithm(t *testing.T) {
	x := []float64{0.24, 0.12, 0.06, 0.03, 0.015, 0.0075}
	var y []Estimate
	for _, x := range x {
		y = append(y, Estimate{Value: (1 + 0.1*x*math.Log(x)) / (1 + x/3)})
	}
	limit := Extrapolate(x, y, TailTerms(0)...)
	reference.Near(t, "the limit", limit.Value, 1, limit.Err)
	reference.Near(t, "its error", limit.Err, 0, 1e-5)
	if polynomial := Extrapolate(x, y); !(math.Abs(polynomial.Value-1) > 1e-4) {
		t.Errorf("a polynomial gives %v too, so the case is too easy", polynomial)
	}
}

// If S = ε z′/z, then z S moves the curve z(Ω) along by ε, and the formula gives ΔΩ = ε/2.
func TestCirclesFindAShiftOfFrequency(t *testing.T) {
	var radii []float64
	var potentials []Estimate
	for k := -4.0; k <= 4; k++ {
		p := 3 + 3*math.Exp(k/10)
		radii, potentials = append(radii, p), append(potentials, Estimate{Value: -math.Sqrt(p) / (1 - 3/p)})
	}
	shift := ShiftFromCircles(radii, potentials)
	reference.Near(t, "ΔΩ/Ω", shift.Value, math.Pow(6, 1.5)/2, shift.Err)
	reference.Near(t, "its error", shift.Err, 0, 1e-6)
}
