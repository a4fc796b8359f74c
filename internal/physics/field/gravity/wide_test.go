package gravity

import (
	"math"
	"testing"

	"github.com/selfforce/selfforce/internal/reference"
)

func TestWideJoinsTheQuadrupoleFormula(t *testing.T) {
	for _, v := range []float64{1e-5, 0.019, 0.021, 0.05} {
		quadrupole := 37 * math.Pi * v / (15 * 1e9)
		reference.Near(t, "the correction over v²", (gravity{}.Wide(v, 1000).Radiated/quadrupole-1)/(v*v), 2393.0/840/(37.0/15), 0.01)
	}
}
