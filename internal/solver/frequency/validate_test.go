//go:build validate

package frequency

import (
	"flag"
	"fmt"
	"testing"

	"github.com/selfforce/selfforce/internal/physics/field/catalog"
)

var seed = flag.Uint64("frequency-seed", 4, "the seed of the random orbits")

func TestValidateBarsAgainstFinerSolutions(t *testing.T) { sweepOrbits(t, *seed, 60, 0.8) }

// These are the corners, which random orbits seldom reach.
func TestValidateBarsInTheCorners(t *testing.T) {
	w := worst{}
	for i, c := range []struct {
		p, e float64
		goal Goal
	}{
		{3.4, 0, Goal{Tol: 1e-12}},
		{3.2, 0, Goal{Tol: 1e-2}},
		{3.001, 0, Goal{Tol: 1e-8, LMax: 12}},
		{6, 0, Goal{Tol: 1e-12}},
		{1e6, 0, Goal{Tol: 1e-12}},
		{6.00000001, 1e-9, Goal{Tol: 1e-12}},
		{1e6, 1e-9, Goal{Tol: 1e-12}},
		{6.0200000000001, 0.01, Goal{Tol: 1e-10}},
		{7.0000000000001, 0.5, Goal{Tol: 1e-2}},
		{1e6, 0.95, Goal{Tol: 1e-12}},
		{1e6, 0.97, Goal{Tol: 1e-2}},
		{300, 0.95, Goal{Tol: 1e-6}},
		{16.8, 0.7264, Goal{Tol: 5e-7, Waves: true}},
		{19.98, 0.7137, Goal{Tol: 3e-7, Waves: true}},
		{7.81, 0.9, Goal{Tol: 1e-2}},
		{9, 0.6, Goal{Tol: 1e-8, LMax: 2}},
	} {
		for j, f := range catalog.All {
			if c.e < 0.7 || i%3 == j {
				t.Run(fmt.Sprint(f.Traits().Name, c), func(t *testing.T) { w.compare(t, f, c.p, c.e, c.goal) })
			}
		}
	}
	t.Logf("the largest errors, as shares of their bars: %v", w)
}
