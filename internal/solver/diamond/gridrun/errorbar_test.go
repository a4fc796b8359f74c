package gridrun_test

import (
	"math/cmplx"
	"testing"

	"github.com/selfforce/selfforce"
	"github.com/selfforce/selfforce/internal/reference"
	"github.com/selfforce/selfforce/schemas"
)

// Here the errors of second and third order cancel in the distance of F_r from
// its check, summed over ℓ, but not in F_r itself.
func TestTheErrorBarHoldsWhereTwoOrdersCancel(t *testing.T) {
	cache := t.TempDir()
	againstLightcone(t, cache, run(t, cache, selfforce.Request{
		P: 30, Ecc: 0.3, Method: "faraday", LMax: 8, Step: 1.0 / 19, Samples: 5, Window: &[2]float64{20, 40},
	}))
}

func TestTheJumpOfTheSlopeOfXi(t *testing.T) {
	r := selfforce.Request{P: 7.2, Ecc: 0.5, Method: "faraday", LMax: 2, Step: 1.0 / 16, Samples: 3, Window: &[2]float64{-40, 20}}
	for _, row := range reference.Rows(t, run(t, t.TempDir(), r).Files, schemas.Jumps) {
		if (row.L+row.M)%2 == 0 {
			reference.NearComplex(t, "[ξ_*]", row.MeasuredXiStar, row.AnalyticXiStar, 1e-4*cmplx.Abs(row.AnalyticXiStar))
		} else if !cmplx.IsNaN(row.XiStar) {
			t.Errorf("the odd mode %v has a ξ", row.Mode)
		}
	}
}
