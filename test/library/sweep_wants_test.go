//go:build validate

package library_test

import (
	"fmt"
	"testing"

	"github.com/selfforce/selfforce"
)

// TestValidateWantSweep holds the fluxes of each field and the redshift in turn, each at its own tolerance, against a
// run that is 100 times finer. Every bar must cover its error, and those that the tolerance applies to must be tight.
func TestValidateWantSweep(t *testing.T) {
	tallies := map[string][]*tally{}
	for _, tol := range []float64{1e-8, 1e-5, 1e-2} {
		tallies["fluxes"] = append(tallies["fluxes"], &tally{tol: tol, tightness: 100, tightOf: "total"})
		tallies["redshift"] = append(tallies["redshift"], &tally{tol: tol, tightness: 100, tightOf: "delta_U"})
	}
	for i, orbit := range boundOrbits(28, 1212) {
		t.Run(fmt.Sprintf("%03d", i), func(t *testing.T) {
			r := selfforce.Request{Field: []string{"em", "scalar", "gravity", "gravity"}[i%4], Want: "fluxes", Method: "lightcone", P: orbit[0], Ecc: orbit[1]}
			if i%4 == 3 {
				r.Want = "redshift"
			}
			sweep(t, r, 1e-10, tallies[r.Want]...)
		})
	}
	for _, want := range []string{"fluxes", "redshift"} {
		for _, y := range tallies[want] {
			y.judge(t, want)
		}
	}
}

// TestValidatePassageFluxSweep does the same for what a passage radiates. It takes the fields in turn.
// The bar of a slow one is mostly the bound on the J that leaves beyond its ends, which is wide.
func TestValidatePassageFluxSweep(t *testing.T) {
	slow, fast := &tally{tol: 1e-6, tightness: 300, tightOf: "total"}, &tally{tol: 1e-3, tightness: 100, tightOf: "total"}
	for i, orbit := range scatteringOrbits(16)[4:] {
		t.Run(fmt.Sprintf("%03d", i), func(t *testing.T) {
			y := slow
			if orbit[0] > 0.25 {
				y = fast
			}
			sweep(t, selfforce.Request{Field: []string{"em", "scalar", "gravity"}[i%3], Want: "fluxes", Speed: orbit[0], Impact: orbit[1]}, y.tol/100, y)
		})
	}
	slow.judge(t, "slow passages")
	fast.judge(t, "fast passages")
}
