package frequency

import (
	"context"
	"math"

	"github.com/selfforce/selfforce/internal/physics/field"
	"github.com/selfforce/selfforce/internal/physics/geodesic"
	"github.com/selfforce/selfforce/internal/physics/modesum"
	"github.com/selfforce/selfforce/internal/solver/simd"
)

// Seconds estimates the processor time of Solve, without solving. The factors were fitted on
// one core of a Zen 5 with AVX-512, and are good to about a factor of two.
//
// The harmonics of a mode, and the nodes that each needs, both grow as (1 − e)^(−3/2). So the
// cost grows as the square of that, while the light-cone method's hardly grows at all.
func Seconds(f field.Field, o *geodesic.Orbit, goal Goal) (seconds float64) {
	s := newSolver(context.Background(), f, o, goal, simd.Plain)
	folds := -math.Log(s.goal.Tol) // of the flux
	if goal.Waves {
		folds = 2*folds + 6
	}
	last := goal.LMax
	if last == 0 {
		last = int(min(mostChosen, 3+folds/-math.Log(modesum.Decay(o))))
	}
	parities, sweep := float64(len(field.Sources(f, 1))), s.fastest-s.slowest
	for ell := f.Traits().Lowest; ell <= last; ell++ {
		l, left := float64(ell), folds*float64(last-ell+2)/float64(last+2) // the e-foldings above the tolerance
		modes, batches, steps := parities*min(l+1, 2+left/3), 1.0, 0.0
		if s.epicyclic > 0 {
			batches = 2 + (sweep*(3+left/2+l/4)+float64(2*s.window))/width
			steps = 16 + sweep*(l+left/2)*1.5
		}
		if 2*steps > mostSteps {
			return math.Inf(1)
		}
		seconds += modes * batches * (6e-6 + 2e-8*l*l + 3.2e-8*steps)
	}
	return seconds
}
