package geodesic

import (
	"math"
	"math/rand/v2"
	"strings"
	"testing"
)

func TestTurningPointsGiveTheDecimalsThatPeopleType(t *testing.T) {
	for radii, want := range map[[2]float64][2]float64{
		{4.8, 14.4}: {7.2, 0.5}, {10.1, 10.1}: {10.1, 0}, {9.9999999999, 10.0000000001}: {10, 1e-11},
	} {
		if p, e, err := FromTurningPoints(radii[0], radii[1]); err != nil || [2]float64{p, e} != want {
			t.Errorf("%v gives %v, %v, %v", radii, p, e, err)
		}
	}
}

// constants is E and J of (p, e), rounded only at the end.
func constants(p, e float64) (energy, momentum float64) {
	wp, e2 := widen(p), widen(e).times(widen(e))
	gap := wp.minus(widen(3)).minus(e2)
	top := wp.minus(two).times(wp.minus(two)).minus(widen(4).times(e2))
	return top.over(wp.times(gap)).root().rounded(), wp.over(gap.root()).rounded()
}

func TestElementsGiveBackTheirConstants(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 500 {
		e := []float64{math.Pow(10, -4*random.Float64()), 1 - math.Pow(10, -3*random.Float64())}[random.IntN(2)]
		p := 6 + 2*e + math.Pow(10, 7*random.Float64()-3)
		energy, momentum := constants(p, e)
		gotP, gotE, err := ElementsFromConstants(energy, momentum)
		if err != nil {
			t.Fatalf("(%v, %v): %v", p, e, err)
		}
		if againE, againJ := constants(gotP, gotE); gotE == 0 {
			continue // within rounding of a circle, which the next test covers
		} else if !(math.Abs(againE-energy) <= 2.3e-16 && math.Abs(againJ/momentum-1) <= 4.5e-16 && math.Abs(gotP/p-1) < 1e-9) {
			t.Errorf("(%v, %v) comes back as (%v, %v), with E and J off by %g and %g", p, e, gotP, gotE, againE-energy, againJ-momentum)
		}
	}
}

func TestTheConstantsOfACircleGiveACircle(t *testing.T) {
	for _, p := range []float64{6, 6.01, 7, 10, 100, 1e6} {
		o, _ := New(p, 0)
		if got, e, err := ElementsFromConstants(o.E, o.J); err != nil || e != 0 || !(math.Abs(got/p-1) < 1e-12) {
			t.Errorf("p = %v comes back as (%v, %v), %v", p, got, e, err)
		}
	}
}

// The expected values are from the roots of the radial cubic, in 60 digits.
func TestConstantsKeepTheirDigitsWhereSumsCancel(t *testing.T) {
	for given, want := range map[[2]float64][2]float64{
		{0.96225044864938, 4}: {11.999999999999742, 3.5925774100532515e-07}, // near the circle at 12
		{0.99999999999, 4}:    {8.000050596602565, 0.9999999999199995},      // near the separatrix, and near E = 1
		{0.9999995, 900}:      {809996.8099848543, 0.43589285668972966},     // wide
	} {
		if p, e, err := ElementsFromConstants(given[0], given[1]); err != nil || [2]float64{p, e} != want {
			t.Errorf("%v gives %v, %v, %v; want %v", given, p, e, err, want)
		}
	}
	if v, b, err := PassageFromConstants(1.25, 15); err != nil || v != 0.6 || b != 20 {
		t.Errorf("got %v, %v, %v", v, b, err)
	}
	if v, _, _ := PassageFromConstants(1.000000000001, 15); !(math.Abs(v/(math.Sqrt2*1e-6*(1-0.75e-12))-1) < 3e-16) {
		t.Errorf("near E = 1 the speed is %v", v)
	}
}

func TestConstantsOfNoOrbitAreRefused(t *testing.T) {
	unstable, _ := New(5, 0)
	for given, want := range map[[2]float64]string{
		{0.95, 3}: "J ≥ √12", {0.95, 4}: "least energy is 0.96225", {0.99, 3.6}: "plunges", {1, 5}: "parabolic", {-0.04, 4}: "rest mass",
		{0.96, -4}: "its size", {math.NaN(), 4}: "out of range", {0.96, math.Inf(1)}: "out of range", {unstable.E, unstable.J}: "unstable circle by p = 5",
	} {
		if _, _, err := ElementsFromConstants(given[0], given[1]); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%v: got %v, want %q", given, err, want)
		}
	}
}
