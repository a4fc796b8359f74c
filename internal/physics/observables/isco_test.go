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
