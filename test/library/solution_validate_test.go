//go:build validate

package library_test

import (
	"slices"
	"testing"

	"github.com/selfforce/selfforce"
)

func TestValidateTheFunctionBetweenTheSamples(t *testing.T) {
	// The times crowd around periastron, where the force changes fastest.
	spread := func(spans ...float64) (times []float64) {
		for _, span := range spans {
			times = append(times, scatteredTimes(-span, span, 100)...)
		}
		return times
	}
	for name, c := range map[string]struct {
		request selfforce.Request
		times   []float64
	}{
		"zoom-whirl":        {selfforce.Request{P: 7.8001, Ecc: 0.9}, spread(300, 3000)},
		"many periods":      {selfforce.Request{P: 7.2, Ecc: 0.5}, slices.Concat(scatteredTimes(4e5, 4.1e5, 200), scatteredTimes(-4e6, -3e6, 100))},
		"scattering":        {selfforce.Request{Speed: 0.5, Impact: 12}, spread(40, 300, 1e4)},
		"scalar scattering": {selfforce.Request{Speed: 0.2, Impact: 21, Field: "scalar", Tol: 1e-6}, spread(100, 1000, 1e4)},
	} {
		t.Run(name, func(t *testing.T) { wantDirect(t, c.request, c.times) })
	}
}
