package modesum

import (
	"math"
	"testing"

	"github.com/selfforce/selfforce/internal/physics/geodesic"
	"github.com/selfforce/selfforce/internal/physics/multipole"
)

// Each mode errs at second order and, with the other sign, at a higher one. The
// estimate must hold at whatever ℓ the two cancel in the distance from the check.
func TestGridErrorSurvivesOrdersThatCancel(t *testing.T) {
	at := geodesic.State{E: 0.96, J: 3.9, R: 10}
	for _, order := range []float64{3, 4} {
		for _, lmax := range []int{8, 12, 30} {
			for cancelAt := 1.0; cancelAt < 100; cancelAt *= 1.02 {
				main, check := make([]multipole.Tetrad, lmax+1), make([]multipole.Tetrad, lmax+1)
				var sum multipole.Tetrad
				for l := range main {
					x := (float64(l) + 0.5) / cancelAt
					a, b := x*x, -3/(math.Exp2(order)-1)*x*x*x*x
					main[l].Q, check[l].Q = a+b, 4*a+math.Exp2(order)*b
					sum = sum.Plus(main[l])
				}
				ratio := gridError(at, main, check, multipole.Tetrad{})[multipole.R] / math.Abs(sum.Force(at)[multipole.R])
				if !(ratio >= 1) || cancelAt > 3*float64(lmax) && ratio > 2.25 {
					t.Errorf("order %v, lmax %d, cancelling at ℓ = %.1f: the estimate is %.2f of the error", order, lmax, cancelAt, ratio)
				}
			}
		}
	}
}
