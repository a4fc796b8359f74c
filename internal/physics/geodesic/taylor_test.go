package geodesic

import (
	"math"
	"slices"
	"testing"
)

func TestTaylorSeriesSumToTheOrbit(t *testing.T) {
	o, err := New(7.2, 0.5)
	if err != nil {
		t.Fatal(err)
	}
	const start, step = 11.0, 3.0
	u, w := make([]float64, 24), make([]float64, 24)
	Taylor(o.AtTime(start).State, u, w)
	var inverse, speed float64
	for k := range slices.Backward(u) {
		inverse, speed = inverse*step+u[k], speed*step+w[k]
	}
	if want := o.AtTime(start + step); !(math.Abs(inverse-1/want.R) < 1e-15 && math.Abs(speed-want.W()) < 1e-15) {
		t.Errorf("1/r = %v and w = %v, want %v and %v", inverse, speed, 1/want.R, want.W())
	}
}
