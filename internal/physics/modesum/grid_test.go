package modesum

import (
	"math"
	"testing"

	"github.com/selfforce/selfforce/internal/physics/field"
)

// Each mode errs at second order and, with the other sign, at a higher one. The
// estimate must hold at whatever ℓ the two cancel in the distance from the check.
func TestGridErrorSurvivesOrdersThatCancel(t *testing.T) {
	for _, order := range []float64{3, 4} {
		for _, lmax := range []int{8, 12, 30} {
			for cancelAt := 1.0; cancelAt < 100; cancelAt *= 1.02 {
				changes, sum := make([]field.Values, lmax+1), 0.0
				for l := range changes {
					x := (float64(l) + 0.5) / cancelAt
					a, b := x*x, -3/(math.Exp2(order)-1)*x*x*x*x
					changes[l][0] = a + b - (4*a + math.Exp2(order)*b)
					sum += a + b
				}
				ratio := gridError(evidence{changes: changes})[0] / math.Abs(sum)
				if !(ratio >= 1) || cancelAt > 3*float64(lmax) && ratio > 2.25 {
					t.Errorf("order %v, lmax %d, cancelling at ℓ = %.1f: the estimate is %.2f of the error", order, lmax, cancelAt, ratio)
				}
			}
		}
	}
}
