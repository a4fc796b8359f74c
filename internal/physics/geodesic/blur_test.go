package geodesic

import (
	"math"
	"testing"
)

// A step to the next float64 is at most twice what rounding can do to a number.
func TestTheBlurCoversTheNextOrbit(t *testing.T) {
	check := func(what string, orbit [2]float64, moved, blur float64) {
		if !(moved <= 2*blur) || !(blur < 100*moved || blur < 1e-13) {
			t.Errorf("%v: %s moves by %.1e, and its blur is %.1e", orbit, what, moved, blur)
		}
	}
	for _, c := range [][2]float64{{7.2, 0.5}, {7.0000000002, 0.5}, {7.800001, 0.9}, {6.00001, 1e-9}, {20, 0.999}} {
		o, _ := New(c[0], c[1])
		next, _ := New(math.Nextafter(c[0], 0), math.Nextafter(c[1], 1))
		check("the clock", c, max(math.Abs(next.Period/o.Period-1), math.Abs(next.Angle/o.Angle-1)), o.Blur.Clock)
	}
	for _, c := range [][2]float64{{0.01, 2e-8}, {0.25, 2e-8}, {0.9, 1e-6}, {0.5, 3}, {0.1, 1e6}} {
		b := CriticalImpact(c[0]) + c[1]
		o, _ := NewScattering(c[0], b, 1e4*b)
		next, _ := NewScattering(math.Nextafter(c[0], 1), math.Nextafter(b, 2*b), 1e4*b)
		check("the azimuth", c, math.Abs((next.Deflection+math.Pi)/(o.Deflection+math.Pi)-1), o.Blur.Clock)
	}
}
