//go:build validate

package library_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"testing"

	"github.com/selfforce/selfforce"
	"github.com/selfforce/selfforce/internal/physics/geodesic"
)

// scatteringOrbits returns the corners of the proven range, then seeded orbits within it: v
// even in its logarithm from 0.05 to 0.8, and b less its critical value likewise from 1e-4 to 1e4.
func scatteringOrbits(count int) (orbits [][2]float64) {
	add := func(v, above float64) {
		orbits = append(orbits, [2]float64{v, min(1e4, geodesic.CriticalImpact(v)+above)})
	}
	for _, v := range []float64{0.05, 0.8} {
		add(v, 1e-4)
		add(v, 1e4)
	}
	random := rand.New(rand.NewPCG(*seed, 3))
	for len(orbits) < count {
		add(logUniform(random, 0.05, 0.8), logUniform(random, 1e-4, 1e4))
	}
	return orbits
}

// TestValidateScatteringSweep takes the fields in turn. The finer run starts farther out,
// and follows the legs ten times as far. To fit the time, the slower orbits are
// held at the default tolerance, and the faster at looser ones.
func TestValidateScatteringSweep(t *testing.T) {
	tallies := []*tally{{tol: 1e-8, tightness: 100}, {tol: 1e-5, tightness: 100}, {tol: 1e-3, tightness: 100}, {tol: 3e-2, tightness: 100}}
	for i, orbit := range scatteringOrbits(60) {
		t.Run(fmt.Sprintf("%03d", i), func(t *testing.T) {
			v, b := orbit[0], orbit[1]
			o, err := geodesic.NewScattering(v, b, 1e4*b)
			if err != nil {
				t.Fatal(err)
			}
			y, near := tallies[1], o.Periastron() < 10
			switch {
			case v > 0.4 && near, v > 0.7 && b > 5e3:
				y = tallies[3]
			case v > 0.4 || v > 0.2 && near:
				y = tallies[2]
			case v < 0.2 && i%5 == 0:
				y = tallies[0]
			}
			// The samples are at fixed times, since the default ones move by rounding with r_max.
			var times []float64
			for x := -4.0; x <= 4; x += 0.25 {
				times = append(times, o.Outbound(o.Periastron()*math.Pow(500, x*x/16)).T*math.Copysign(1, x))
			}
			sweep(t, selfforce.Request{Field: []string{"em", "scalar", "gravity"}[i%3], Speed: v, Impact: b, Times: &times}, min(y.tol/100, 9e-5), y)
		})
	}
	for _, y := range tallies {
		y.judge(t, "scattering")
	}
}

// TestValidateAngleSweep wants the angle alone, of the two charges in turn. Every orbit slower than 0.35
// is held at the default tolerance, and those up to 0.7 at a looser one.
func TestValidateAngleSweep(t *testing.T) {
	slow, fast := &tally{tol: 1e-8, tightness: 100}, &tally{tol: 1e-4, tightness: 100}
	orbits, atDefault := scatteringOrbits(60), 0
	for i, orbit := range orbits {
		y := fast
		if orbit[0] < 0.35 {
			y, atDefault = slow, atDefault+1
		} else if orbit[0] > 0.7 {
			continue
		}
		t.Run(fmt.Sprintf("%03d", i), func(t *testing.T) {
			sweep(t, selfforce.Request{Field: []string{"scalar", "em"}[i%2], Want: "angle", Speed: orbit[0], Impact: orbit[1]}, y.tol/100, y)
		})
	}
	if 2*atDefault < len(orbits) {
		t.Errorf("only %d orbits are held at the default tolerance", atDefault)
	}
	slow.judge(t, "the angle")
	fast.judge(t, "the angle")
}
