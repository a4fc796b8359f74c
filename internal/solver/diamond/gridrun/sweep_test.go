//go:build validate

package gridrun_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/selfforce/selfforce"
	"github.com/selfforce/selfforce/internal/physics/geodesic"
	"github.com/selfforce/selfforce/internal/solver/diamond/gridrun"
)

// drawRequest draws an orbit, a stretch of it, and settings. Every sixth orbit
// is a circle. The others have e up to 0.7, mostly mild, and p − 6 − 2e from 0.1 to 30.
func drawRequest(t *testing.T, random *rand.Rand, method string, n int) selfforce.Request {
	between := func(lo, hi float64) float64 { return lo * math.Pow(hi/lo, random.Float64()) }
	r := selfforce.Request{Method: method, P: between(4, 40), LMax: 6 + random.IntN(7), Samples: 8}
	if n%6 != 0 {
		r.Ecc = between(0.05, 0.7)
		r.P = 6 + 2*r.Ecc + between(0.1, 30)
	}
	if n%5 == 0 {
		r.FitTerms = 1
	}
	o, err := geodesic.New(r.P, r.Ecc)
	if err != nil {
		t.Fatal(err)
	}
	grid := gridrun.Run{Method: gridrun.Method(method), Orbit: o, Times: []float64{0}, Step: 1.0 / 16}
	if !o.Circular() {
		reach := min(o.Period/2, between(20, 150))
		r.Window, grid.Times = &[2]float64{-reach, reach}, []float64{-reach, reach}
	}

	// The step is what a drawn number of updates affords, on any processor.
	var updates float64
	for l := 1; l <= r.LMax+1; l++ {
		updates += grid.Cost(gridrun.Modes(l)).Updates
	}
	r.Step = 1 / max(8, math.Round(math.Sqrt(between(4e9, 2e10)/updates)/grid.Step))
	return r
}

// TestValidateTheSweepOfTheGrids wants every error bar to hold against lightcone,
// and the typical one to be within a factor of 30 of the true error.
func TestValidateTheSweepOfTheGrids(t *testing.T) {
	for i, method := range paperMethods {
		random := rand.New(rand.NewPCG(1112, 3707+uint64(i)))
		var requests []selfforce.Request
		for n := range 15 {
			requests = append(requests, drawRequest(t, random, method, n))
		}
		if method == "faraday" { // two orders cancel here, at a finer step than any that is drawn
			requests = append(requests, selfforce.Request{P: 11, Ecc: 0.1, Method: method, LMax: 12, Step: 1.0 / 96, Grid: "chi", Samples: 16})
		}
		var ratios []float64
		for n, r := range requests {
			t.Run(fmt.Sprint(method, n), func(t *testing.T) {
				cache := t.TempDir()
				_, ofBars := distances(t, cache, run(t, cache, r))
				ratios = append(ratios, ofBars...)
			})
		}
		if slices.Sort(ratios); len(ratios) > 0 { // -run may leave none
			median := ratios[len(ratios)/2]
			t.Logf("%s: %d values; true over stated error at most %.2f, median %.2f", method, len(ratios), ratios[len(ratios)-1], median)
			if !(median >= 1.0/30) {
				t.Errorf("%s: the typical error is only %.2f of its bar", method, median)
			}
		}
	}
}
