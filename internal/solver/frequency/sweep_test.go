package frequency

import (
	"context"
	"fmt"
	"math"
	"math/cmplx"
	"math/rand/v2"
	"testing"

	"github.com/selfforce/selfforce/internal/physics/field"
	"github.com/selfforce/selfforce/internal/physics/field/catalog"
	"github.com/selfforce/selfforce/internal/physics/geodesic"
	"github.com/selfforce/selfforce/internal/solver/simd"
)

func orbit(t testing.TB, p, e float64) *geodesic.Orbit {
	t.Helper()
	o, err := geodesic.New(p, e)
	if err != nil {
		t.Fatal(err)
	}
	return o
}

func solve(t testing.TB, f field.Field, o *geodesic.Orbit, goal Goal) *Solution {
	t.Helper()
	s, err := Solve(context.Background(), f, o, goal)
	if err != nil {
		t.Fatal(err)
	}
	return s
}

// randomOrbit is a circle, or a bound orbit from the edge of the separatrix to p = 1e6.
func randomOrbit(random *rand.Rand, mostE float64) (p, e float64) {
	between := func(lo, hi float64) float64 { return lo * math.Pow(hi/lo, random.Float64()) }
	switch e = mostE * random.Float64(); random.IntN(8) {
	case 0:
		return 3 + between(0.4, 1e6), 0
	case 1, 2:
		e = between(1e-9, 0.1)
	}
	switch random.IntN(4) {
	case 0:
		return 6 + 2*e + between(1e-12, 0.1), e
	case 1:
		return between(30, 1e6), e
	}
	return 6 + 2*e + between(0.1, 30), e
}

// worst keeps, for each kind of number, the largest error as a share of its bar.
type worst map[string]float64

func (w worst) check(t *testing.T, kind, what string, err, bar float64) {
	t.Helper()
	if !(err <= bar) {
		t.Errorf("%s: %s is off by %.3g, beyond its bar of %.3g", what, kind, err, bar)
	}
	if err > 0 {
		w[kind] = max(w[kind], math.Ceil(100*err/bar)/100)
	}
}

// compare holds every bar of a solution against a finer one. That has other grids and steps, and so other rounding.
func (w worst) compare(t *testing.T, f field.Field, p, e float64, goal Goal) {
	t.Helper()
	o := orbit(t, p, e)
	what := fmt.Sprintf("%s (%v, %v) %+v", f.Traits().Name, p, e, goal)
	got := solve(t, f, o, goal)
	finest := newSolver(context.Background(), f, o, Goal{Tol: min(goal.Tol, 1e-4) / 1000, Waves: goal.Waves, LMax: 10 * goal.LMax}, simd.Active())
	finest.window, finest.dip, finest.radial.reach = 2*finest.window, 0.25, 0.6
	want, err := finest.sum(1)
	if err != nil {
		t.Fatal(err)
	}
	for c, x := range got.Flux.Columns() {
		bar := got.Err().Columns()[c]
		w.check(t, "a total", what, math.Abs(x-want.Flux.Columns()[c]), bar+want.Rounding.Columns()[c])
		if goal.LMax == 0 && goal.Tol > 1e-11 {
			w.check(t, "the tolerance", what, bar, goal.Tol*math.Abs(x))
		}
	}
	var missed, strongest float64
	for i, exact := range want.Modes {
		var mode Mode
		if i < len(got.Modes) {
			mode = got.Modes[i]
		}
		what := fmt.Sprint(what, exact.Mode)
		var omitted float64
		for _, h := range exact.Harmonics {
			if h.Omega != 0 {
				strongest = max(strongest, cmplx.Abs(h.Amplitude))
			}
			if n := len(mode.Harmonics); n == 0 || h.N < mode.Harmonics[0].N || h.N > mode.Harmonics[n-1].N || mode.Harmonics[h.N-mode.Harmonics[0].N].Err == 0 {
				omitted += max(0, cmplx.Abs(h.Amplitude)-h.Err)
			} else {
				own := mode.Harmonics[h.N-mode.Harmonics[0].N]
				if missed += max(0, cmplx.Abs(own.Amplitude-h.Amplitude)-h.Err); h.Err > 0 {
					w.check(t, "an amplitude", fmt.Sprint(what, " n = ", h.N), cmplx.Abs(own.Amplitude-h.Amplitude), own.Err+h.Err)
				}
			}
		}
		if missed += omitted; i >= len(got.Modes) {
			continue
		}
		w.check(t, "the omitted amplitudes", what, omitted, mode.Omitted)
	}
	w.check(t, "the waveform", what, missed/strongest, got.WaveError)
	if goal.Waves && goal.Tol > 1e-10 {
		w.check(t, "the waveform's tolerance", what, got.WaveError, goal.Tol)
	}
}

func sweepOrbits(t *testing.T, seed uint64, count int, mostE float64) {
	random, w := rand.New(rand.NewPCG(seed, 19)), worst{}
	for i := range count {
		p, e := randomOrbit(random, mostE)
		goal := Goal{Tol: math.Pow(10, -2-10*random.Float64())}
		if i%4 == 3 && (e > 0 || p > 5) {
			goal = Goal{Tol: math.Pow(10, -2-5*random.Float64()), Waves: true}
		}
		w.compare(t, catalog.All[i%3], p, e, goal)
	}
	t.Logf("the largest errors, as shares of their bars: %v", w)
}

func TestBarsHoldAgainstFinerSolutions(t *testing.T) { sweepOrbits(t, 1, 12, 0.4) }
