package action

import (
	"fmt"
	"math"
	"math/rand/v2"
	"testing"

	"github.com/selfforce/selfforce/internal/physics/field/gravity"
	"github.com/selfforce/selfforce/internal/physics/geodesic"
	"github.com/selfforce/selfforce/internal/physics/modesum"
	"github.com/selfforce/selfforce/internal/reference"
)

// model is a family that can be solved exactly. With S = 2/r², W is Φ_r/J, and the radial
// motion is that of a geodesic whose J² is less by 2ε.
func model(width int) Family {
	return Family{Field: gravity.Field, Width: width, Integral: func(o Orbit) (modesum.Integral, bool) {
		g, err := geodesic.New(o.P, o.Ecc)
		if err != nil {
			panic(fmt.Sprint("a step left the orbits: ", err))
		}
		mean := 2 / (o.P * o.P * math.Sqrt((o.P-3)/o.P))
		if o.Ecc > 0 {
			half := g.At(math.Pi)
			mean = 2 * half.Phi * half.T / (g.J * half.Tau * half.Tau)
		}
		return modesum.Integral{Value: mean, Rounding: 4e-15 * mean}, o.P <= 1e6 && o.P >= 3.001 && o.Ecc <= 0.999
	}}
}

func wantWithin(t *testing.T, what string, got Number, want, share float64) {
	t.Helper()
	reference.Near(t, what, got.Value, want, got.Total()+1e-11*math.Abs(want))
	reference.Near(t, "the error of "+what, got.Total(), 0, share*math.Abs(want))
}

// The model's circle of a given Ω is the geodesic one whose p is larger by ⅔ p/J².
func TestTheCirclesOfAnExactModel(t *testing.T) {
	for _, p := range []float64{3.001, 3.5, 5.9, 6, 6 + 1e-9, 6.001, 6.049, 6.051, 6.4, 10, 300, 1e6} {
		c, name := model(4).Circle(p), fmt.Sprintf(" at p = %v", p)
		shift, bySize := 2*(p-3)/(3*p), (p-6)/(2*math.Pow(p-3, 1.5))
		if p != 6 {
			reference.Near(t, "δE"+name, c.Energy.Value, shift*bySize*omega(p), c.Energy.Total())
		}
		wantWithin(t, "δJ"+name, c.Momentum, shift*bySize+math.Sqrt(p-3)/p, 1e-7)
		if p < 6 != math.IsNaN(c.Rho.Value) || p <= 6 != math.IsNaN(c.Radial.Value) {
			t.Errorf("ρ = %v and δΩ_r = %v%s", c.Rho.Value, c.Radial.Value, name)
		}
		if p >= 6 {
			wantWithin(t, "ρ"+name, c.Rho, 4/p+shift*3*(8-p)/(p*p), 2e-6)
		}
	}
	wantWithin(t, "the shift of the ISCO", model(3).ISCO(), 1.0/12, 1e-7)
}

// byMomentum differentiates a property of the bound geodesics along J, at fixed E.
func byMomentum(t *testing.T, o *geodesic.Orbit, of func(*geodesic.Orbit) float64) (slope float64) {
	const step = 1e-4
	for k, weight := range map[float64]float64{-3: -1, -2: 9, -1: -45, 1: 45, 2: -9, 3: 1} {
		p, e, err := geodesic.ElementsFromConstants(o.E, o.J+k*step)
		if err != nil {
			t.Fatal(err)
		}
		near, _ := geodesic.New(p, e)
		slope += weight * of(near) / (60 * step)
	}
	return slope
}

func TestThePeriodsOfAnExactModel(t *testing.T) {
	for _, c := range []Orbit{{7, 0.2}, {8, 0.6}, {10, 0.1}, {9, 0.8}} {
		o, _ := geodesic.New(c.P, c.Ecc)
		got := model(5).Periods(c.P, c.Ecc)
		time := -byMomentum(t, o, func(o *geodesic.Orbit) float64 { return o.Period }) / o.J
		angle := -byMomentum(t, o, func(o *geodesic.Orbit) float64 { return o.Angle / o.J })
		wantWithin(t, "W", got.W, o.Angle/o.J, 1e-13)
		reference.Near(t, "δT_r", got.Time.Value, time, 3e-8*math.Abs(time))
		reference.Near(t, "δΦ_r", got.Angle.Value, angle, 3e-8*math.Abs(angle))
	}
}

// The bars of narrow stencils hold against a wide one, up to every edge of the orbits.
func TestTheErrorOfDifferentiatingHolds(t *testing.T) {
	random := rand.New(rand.NewPCG(21, 2))
	orbits := []Orbit{{6.000001002, 1e-9}, {10, 1e-300}, {7.960001, 0.98}, {1e6, 0.5}, {20, 0.999}}
	for len(orbits) < 60 {
		e := 0.98 * random.Float64()
		orbits = append(orbits, Orbit{6 + 2*e + math.Pow(10, 10*random.Float64()-6), e})
	}
	for _, o := range orbits {
		want := model(6).Results(o)
		for width := 2; width <= 4; width++ {
			for i, got := range model(width).Results(o) {
				reference.Near(t, fmt.Sprint(got.Name, " of ", o, " at width ", width), got.Value, want[i].Value, got.Total()+want[i].Total())
			}
		}
	}
}

func TestNearbyOrbitsShareTheirNeighbours(t *testing.T) {
	asked := map[Orbit]bool{}
	f := Family{Field: gravity.Field, Width: 3, Integral: func(o Orbit) (modesum.Integral, bool) {
		asked[o] = true
		return modesum.Integral{}, true
	}}
	for p := 9.0; p <= 11; p += 0.25 {
		for e := 0.2; e < 0.41; e += 0.025 {
			f.Results(Orbit{p, e})
		}
	}
	if alone := 81 * 13; len(asked) > alone/3 {
		t.Errorf("a grid of 81 orbits asks for %d, and each by itself for %d in all", len(asked), alone)
	}
}

func TestTheSlopesOfTheScatteringAngle(t *testing.T) {
	for _, c := range [][2]float64{{0.2, 21}, {0.05, 300}, {0.9, 7}, {0.5, 1000}} {
		o, _ := geodesic.NewScattering(c[0], c[1], 1e8)
		difference := func(dE, dJ float64) (slope float64) {
			for k, weight := range map[float64]float64{-2: 1, -1: -8, 1: 8, 2: -1} {
				v, b, _ := geodesic.PassageFromConstants(o.E+k*dE, o.J+k*dJ)
				near, _ := geodesic.NewScattering(v, b, 1e8)
				slope += weight * near.Deflection / (12 * (dE + dJ))
			}
			return slope
		}
		byE, byJ := angleSlopes(o)
		for i, want := range []float64{difference(1e-3*(o.E-1), 0), difference(0, 1e-4*o.J)} {
			reference.Near(t, fmt.Sprint("a slope of ", c), []Number{byE, byJ}[i].Value, want, 1e-7*math.Abs(want))
		}
	}
}
