//go:build validate

package library_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"slices"
	"testing"

	"github.com/selfforce/selfforce"
)

// frequencyOrbits returns the corners of the frequency method's range, and then seeded orbits within it.
func frequencyOrbits(count int, seed uint64) [][2]float64 {
	orbits := [][2]float64{{3.3, 0}, {1e6, 0}, {6.000001002, 1e-9}, {7.000001, 0.5}, {1e6, 0.95}, {8.5, 0.95}}
	random := rand.New(rand.NewPCG(1957, seed))
	for len(orbits) < count {
		e := 0.95 * random.Float64()
		switch len(orbits) % 10 {
		case 0:
			orbits = append(orbits, [2]float64{3 + logUniform(random, 0.3, 1e4), 0})
			continue
		case 5:
			e = logUniform(random, 1e-9, 0.01)
		}
		orbits = append(orbits, [2]float64{6 + 2*e + logUniform(random, 1e-4, 1e4), e})
	}
	return orbits
}

// TestValidateFrequencySweep holds the frequency method against the light-cone method, with which it shares only the
// orbit and the jumps. Every flux must agree within the two bars. Where the light-cone method's bar is
// far the smaller, their distance is the frequency method's true error, and its own bar must cover that.
func TestValidateFrequencySweep(t *testing.T) {
	tols := []float64{1e-8, 1e-5, 1e-2}
	ratios := make([][]float64, len(tols))
	for i, orbit := range frequencyOrbits(42, *seed) {
		request := selfforce.Request{Field: []string{"em", "scalar", "gravity"}[(i+int(*seed))%3], P: orbit[0], Ecc: orbit[1], Want: "fluxes"}
		t.Run(fmt.Sprintf("%s-%03d", request.Field, i), func(t *testing.T) {
			run := func(method string, tol float64) *selfforce.Result {
				store := t.TempDir()
				defer func() { _ = os.RemoveAll(store) }()
				request.Method, request.Tol = method, tol
				return mustRun(t, request, selfforce.Options{Cache: store})
			}
			want := figures(run("lightcone", 1e-10))
			for k, tol := range tols {
				got := run("frequency", tol)
				if !got.Summary.Converged && !beyondFloat64(t, got.Summary) {
					t.Errorf("%v, tol %g: %v", orbit, tol, got.Warnings)
				}
				for c, f := range figures(got) {
					off, sharp := math.Abs(f.value-want[c].value), want[c].err < f.err/10
					if f.name != want[c].name || !(off <= f.err+want[c].err) || sharp && off > f.err {
						t.Errorf("%v, tol %g: %s is %v ± %.1e, and %s by lightcone %v ± %.1e", orbit, tol, f.name, f.value, f.err, want[c].name, want[c].value, want[c].err)
					}
					if sharp {
						ratios[k] = append(ratios[k], f.err/off)
					}
				}
			}
		})
	}
	for k, list := range ratios {
		if slices.Sort(list); len(list) > 0 {
			t.Logf("tol %g: of %d values that lightcone knows better, reported/true least %.2f, median %.1f", tols[k], len(list), list[0], list[len(list)/2])
		}
	}
}
