package inspiral

import (
	"context"
	"math"
	"runtime"
	"time"

	"github.com/selfforce/selfforce/internal/physics/orbitfit"
)

// Forecast says how many turns an inspiral has, and how many seconds Solve needs
// to follow them directly. A turn costs twenty times more on some orbits than on
// others, so it times a few turns at several places along the adiabatic inspiral.
func Forecast(ctx context.Context, model orbitfit.Model, problem Problem) (turns, seconds float64, err error) {
	const places, periods, tries, tracks = 8, 3, 3, 3
	problem.Mode = Adiabatic
	scout := newTrack(model, problem)
	if err := scout.integrate(ctx); err != nil || len(scout.mean.steps) == 0 {
		return 0, 0, err
	}
	first, span := scout.mean.steps[0].s, scout.mean.end.s-scout.mean.steps[0].s
	for k := range places {
		start := scout.mean.near(first + span*(float64(k)+0.5)/places)
		probe := newTrack(model, problem)
		probe.strict, probe.Duration = false, start.y[iT]+2*math.Pi*periods*scout.rate(start.y, 1)[iT]
		quickest := math.Inf(1)
		for range tries {
			began := time.Now()
			if err := probe.directLeg(ctx, start); err != nil {
				return 0, 0, err
			}
			quickest = min(quickest, time.Since(began).Seconds())
		}
		seconds += quickest * span / (places * 2 * math.Pi * periods)
	}
	return scout.last.Phi / (2 * math.Pi), seconds * tracks / float64(min(tracks, runtime.GOMAXPROCS(0))), nil
}
