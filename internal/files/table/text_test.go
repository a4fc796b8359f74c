package table

import (
	"math"
	"testing"
)

func TestAFloatNeverLooksLikeAnInteger(t *testing.T) {
	for want, x := range map[string]float64{
		"10.0": 10, "10.5": 10.5, "0.0": 0, "-0.0": math.Copysign(0, -1), "-780.0": -780, "1e+06": 1e6, "1e-08": 1e-8,
		"inf": math.Inf(1), "-inf": math.Inf(-1), "": math.NaN(),
	} {
		if got := format([]float64{x}, 0); got != want {
			t.Errorf("%v is written as %q, want %q", x, got, want)
		}
	}
}
