//go:build validate

package library_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"testing"

	"github.com/selfforce/selfforce"
)

func logUniform(random *rand.Rand, lo, hi float64) float64 {
	return lo * math.Pow(hi/lo, random.Float64())
}

// boundOrbits returns the corners of the proven range, then seeded orbits
// within it: a tenth circles, a twentieth with e = 1e-9, and the rest with e
// even in [0, 0.98] and p − 6 − 2e even in its logarithm from 1e-6 to 1e4.
func boundOrbits(count int, stream uint64) [][2]float64 {
	orbits := [][2]float64{
		{3.3, 0}, {6, 0}, {1e4, 0}, {6.000001002, 1e-9}, {1e4, 1e-9}, {7.960001, 0.98}, {1e4, 0.98},
	}
	random := rand.New(rand.NewPCG(*seed, stream))
	for len(orbits) < count {
		e := 0.98 * random.Float64()
		switch len(orbits) % 20 {
		case 0, 10:
			orbits = append(orbits, [2]float64{3 + logUniform(random, 0.3, 9997), 0})
			continue
		case 5:
			e = 1e-9
		}
		orbits = append(orbits, [2]float64{6 + 2*e + logUniform(random, 1e-6, 9990), e})
	}
	return orbits
}

// TestValidateSweep holds each field against a run that is 100 times finer, with its
// own lmax, polynomials and steps. Each field has the same corners, and its own other orbits.
// Every third orbit is held at 1e-11 too.
func TestValidateSweep(t *testing.T) {
	for n, name := range []string{"em", "scalar", "gravity"} {
		tallies := []*tally{{tol: 1e-8, tightness: 30}, {tol: 1e-5, tightness: 30}, {tol: 1e-2, tightness: 100}}
		finest := &tally{tol: 1e-11, tightness: 100}
		for i, orbit := range boundOrbits(60, 1112+uint64(n)) {
			t.Run(fmt.Sprintf("%s-%03d", name, i), func(t *testing.T) {
				request := selfforce.Request{Field: name, P: orbit[0], Ecc: orbit[1], Samples: 32, Grid: "chi"}
				if i%3 == 0 {
					sweep(t, request, 1e-13, append(tallies, finest)...)
				} else {
					sweep(t, request, 1e-10, tallies...)
				}
			})
		}
		for _, y := range append(tallies, finest) {
			y.judge(t, name)
		}
	}
}
