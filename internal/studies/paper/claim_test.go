package paper

import (
	"math"
	"testing"

	"github.com/selfforce/selfforce/internal/physics/geodesic"
	"github.com/selfforce/selfforce/internal/reference"
)

// Both clocks of the mild orbit start at r = p/(1 − e²), where cos χ = −e.
func TestTheClocksOfTheMildOrbit(t *testing.T) {
	mild := Default().Mild
	o, err := geodesic.New(mild.P, mild.Ecc)
	if err != nil {
		t.Fatal(err)
	}
	fall := o.AtChi(math.Acos(-o.Ecc)).T
	reference.Near(t, "starting outwards", outwardClock, o.Period-fall, 0.05)
	reference.Near(t, "starting inwards", inwardClock, o.Period+fall, 0.05)
	if w := mild.Window; w[0] > -outwardClock || w[1] < mildEnd-outwardClock {
		t.Errorf("the window %v does not cover Figure 7", *w)
	}
}

func TestOnlyThePapersStepCanRefuteIt(t *testing.T) {
	for _, c := range []struct {
		agrees bool
		step   float64
		want   string
	}{{true, 0.25, "agrees"}, {false, 0.25, "untested"}, {false, 0.125, "differs"}} {
		if got := tested("", "", "", "a test", c.agrees).atStep(c.step, 0.125).Verdict(); got != c.want {
			t.Errorf("%+v: the verdict is %q", c, got)
		}
	}
}
