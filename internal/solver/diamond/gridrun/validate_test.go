//go:build validate

package gridrun

import (
	"math/cmplx"
	"testing"

	"github.com/selfforce/selfforce/internal/physics/multipole"
	"github.com/selfforce/selfforce/internal/reference"
)

func atMost(t *testing.T, what string, got, limit float64) {
	t.Helper()
	t.Logf("%s: %.2g", what, got)
	reference.Near(t, what, got, 0, limit)
}

func TestValidateOrders(t *testing.T) {
	t.Parallel()
	steps := []float64{1.0 / 16, 1.0 / 32, 1.0 / 64, 1.0 / 128}
	reference.Near(t, "faraday, even", measureOrder(t, Faraday, multipole.Mode{L: 6, M: 4}, steps...), 2, 0.3)
	reference.Near(t, "lorenz, even", measureOrder(t, Lorenz, multipole.Mode{L: 6, M: 4}, steps...), 2, 0.3)
	reference.Near(t, "odd", measureOrder(t, Faraday, multipole.Mode{L: 6, M: 3}, steps...), 4, 0.5)
}

func TestValidateLorenzIsStable(t *testing.T) {
	t.Parallel()
	o := newOrbit(t, 7, 0.3)
	for _, mode := range []multipole.Mode{{L: 1, M: 1}, {L: 2, M: 2}, {L: 16, M: 16}} {
		r := Run{Method: Lorenz, Orbit: o, Times: []float64{0, 8 * o.Period}, Step: 1.0 / 32}
		samples := solve(t, r, mode)[0]
		t.Logf("mode %v after %.0f M", mode, r.Times[1])
		atMost(t, "change", distance(inside(samples[1:]), inside(samples[:1])), 1e-3)
		atMost(t, "gauge violation", cmplx.Abs(samples[1].Inside.ZGauge)/norm(samples[1].Inside.Field), 1e-4)
	}
}
