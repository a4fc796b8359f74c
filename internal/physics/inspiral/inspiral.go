// Package inspiral lets the self-force act on a bound orbit. The force at each
// instant is that of the geodesic which osculates the motion, from a
// orbitfit.Model, times the coupling ε. That is right to first order in ε.
package inspiral

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"
	"sync"

	"github.com/selfforce/selfforce/internal/physics/orbitfit"
)

// The modes of integration.
const (
	// Direct follows every turn of the osculating motion.
	Direct = "direct"
	// Averaged follows the mean motion to the order ε², and restores the oscillations.
	Averaged = "averaged"
	// Adiabatic follows the mean motion to the order ε, which the fluxes determine.
	Adiabatic = "adiabatic"
)

// The parts of the force that can act, and what can end an inspiral, as a summary names them.
const (
	Full, Dissipative    = "full", "dissipative"
	Duration, Separatrix = "duration", "separatrix"
)

// Problem is an inspiral that starts on the geodesic (P, Ecc) at t = 0, at the anomaly Chi and the azimuth Phi.
type Problem struct {
	P        float64 `json:"p"`
	Ecc      float64 `json:"e"`
	Chi      float64 `json:"chi0,omitempty"`
	Phi      float64 `json:"phi0,omitempty"`
	Coupling float64 `json:"coupling"`
	// Duration ends it, unless it is 0 or the separatrix comes first.
	Duration float64 `json:"duration,omitempty"`
	Mode     string  `json:"mode"`
	// Dissipative leaves out the conservative force.
	Dissipative bool `json:"dissipative,omitempty"`
}

// LastGap is the p − 6 − 2e at which an inspiral ends. One that starts within
// twice that ends at half its first gap.
const LastGap = 0.05

func (p Problem) lastGap() float64 { return min(LastGap, orbitfit.Gap(p.P, p.Ecc)/2) }

func (p Problem) endTime() float64 {
	if p.Duration == 0 {
		return math.Inf(1)
	}
	return p.Duration
}

// Event is a point of the world line, with the geodesic that osculates it
// there. The angles count whole turns.
type Event struct{ T, P, Ecc, Chi, R, Phi float64 }

// Sample is an event, and what the other integrations say of its phase.
type Sample struct {
	Event
	// ModelErr and IntegrationErr are the errors of φ that come from the force
	// model, and from the averaging and the integrator.
	ModelErr, IntegrationErr float64
	// ChiErr is the whole error of χ, up to half a turn for each cause.
	ChiErr float64
	// Conservative is φ with the conservative force, less φ without it. It is
	// NaN if the mode is adiabatic, after either inspiral has ended, and where
	// the phase is so large that rounding hides the difference.
	Conservative float64
}

// Solution is an inspiral.
type Solution struct {
	// Samples are evenly spaced in t, from the start to the end, or else at the times that were asked for.
	Samples []Sample
	Last    Sample // at the end
	// Separatrix says that it ended there, and not at its duration.
	Separatrix bool
	// TimeErr is the error of the time of its end.
	TimeErr float64
	// Conservative is that of a Sample, at the last time that both inspirals reach.
	Conservative float64
}

// MissingError says that the inspiral reaches a geodesic that the model does not cover.
type MissingError struct{ P, Ecc float64 }

func (e *MissingError) Error() string {
	return fmt.Sprintf("the force model does not cover p = %.6g, e = %.6g", e.P, e.Ecc)
}

// LateError says that a time that was asked for is after the end.
type LateError struct{ T, End float64 }

func (e *LateError) Error() string {
	return fmt.Sprintf("the time %v is after the inspiral's end, at t = %v", e.T, e.End)
}

// Scout follows the adiabatic inspiral, which is quick and near to the others, and returns
// the time of its end. So its *MissingError is an early warning of theirs.
func Scout(ctx context.Context, model orbitfit.Model, problem Problem) (end float64, err error) {
	problem.Mode = Adiabatic
	t := newTrack(model, problem)
	err = t.integrate(ctx)
	return t.last.T, err
}

// Solve integrates an inspiral, and samples it at some times, or if they are nil at so many
// even ones, at least two. It tells the share of the work that is done, from one goroutine at a time.
func Solve(ctx context.Context, model orbitfit.Model, problem Problem, samples int, times []float64, tell func(share float64)) (*Solution, error) {
	f, err := integrate(ctx, model, problem, true, tell)
	if err != nil {
		return nil, err
	}
	// The errors are the largest so far, so they need the even times too.
	all := evenly(f.main.last.T, samples)
	if times == nil {
		return f.solve(ctx, all)
	}
	if latest := slices.Max(times); latest > f.main.last.T {
		return nil, &LateError{latest, f.main.last.T}
	}
	all = slices.Compact(slices.Sorted(slices.Values(append(all, times...))))
	solution, err := f.solve(ctx, all)
	if err != nil {
		return nil, err
	}
	var chosen []Sample
	for _, t := range times {
		i, _ := slices.BinarySearch(all, t)
		chosen = append(chosen, solution.Samples[i])
	}
	solution.Samples = chosen
	return solution, nil
}

func evenly(until float64, count int) []float64 {
	times := make([]float64, count)
	for i := range times {
		times[i] = until * (float64(i) / float64(count-1))
	}
	return times
}

// A family is the main integration and up to three more. One has the model's error added to
// the force, one averages to the next order, and one makes the other choice about the conservative force.
type family struct {
	main, biased, finer, other *track
	all                        []*track
}

func integrate(ctx context.Context, model orbitfit.Model, problem Problem, withOther bool, tell func(share float64)) (*family, error) {
	f := &family{main: newTrack(model, problem), biased: newTrack(model, problem)}
	f.main.tell = tell
	f.biased.strict, f.biased.motion.force.Biased = false, true
	f.all = []*track{f.main, f.biased}
	if problem.Mode == Averaged {
		f.finer = newTrack(model, problem)
		f.finer.strict, f.finer.order = false, f.finer.order+1
		f.all = append(f.all, f.finer)
	}
	if withOther && problem.Mode != Adiabatic {
		f.other = newTrack(model, problem)
		f.other.motion.force.Dissipative = !problem.Dissipative
		f.all = append(f.all, f.other)
	}
	return f, each(f.all, func(_ int, t *track) error { return t.integrate(ctx) })
}

// solve compares the tracks at rising times, of which the last is the end.
func (f *family) solve(ctx context.Context, times []float64) (*Solution, error) {
	main, other := f.main, f.other
	sampled := make([][]Event, len(f.all))
	err := each(f.all, func(i int, t *track) (err error) {
		sampled[i], err = t.sample(ctx, times)
		return err
	})
	if err != nil {
		return nil, err
	}

	solution := &Solution{Separatrix: main.separatrix, TimeErr: math.Abs(f.biased.last.T - main.last.T), Conservative: math.NaN()}
	if other != nil {
		time := min(main.last.T, other.last.T)
		own, errOwn := main.at(time)
		others, errOther := other.at(time)
		if err := cmp.Or(errOwn, errOther); err != nil {
			return nil, err
		}
		solution.Conservative = main.conservative(own, others)
	}
	model, averaging := distances(main, f.biased, sampled[0], sampled[1]), make([]distance, len(times))
	if f.finer != nil {
		averaging = distances(main, f.finer, sampled[0], sampled[2])
		solution.TimeErr += safety * math.Abs(f.finer.last.T-main.last.T)
	}
	for i, at := range sampled[0] {
		steps := main.integratorErr(at)
		s := Sample{at, model[i].phi, safety*averaging[i].phi + steps, model[i].chi + safety*averaging[i].chi + steps, math.NaN()}
		if other != nil && at.T <= other.last.T {
			s.Conservative = main.conservative(at, sampled[len(f.all)-1][i])
		}
		s.Phi += main.Phi
		solution.Samples, solution.Last = append(solution.Samples, s), s
	}
	return solution, nil
}

// conservative is the phase with the conservative force less that without it,
// given an event of this inspiral and one of the other. It is NaN if it is lost in rounding.
func (p Problem) conservative(own, other Event) float64 {
	shift := own.Phi - other.Phi
	if p.Dissipative {
		shift = other.Phi - own.Phi
	}
	if rounding*own.Phi > 0.2*max(1, math.Abs(shift)) {
		return math.NaN()
	}
	return shift
}

// rounding bounds what a whole inspiral's rounding errors add up to, as a share of its phase.
const rounding = 1e-11

// safety allows for the orders of the averaging beyond the next one.
const safety = 2

// each does something to all tracks at once. It returns the error of the first
// track that has one, and not the earliest, so that the outcome is always the same.
func each(tracks []*track, do func(int, *track) error) error {
	var group sync.WaitGroup
	errs := make([]error, len(tracks))
	for i, t := range tracks {
		group.Go(func() { errs[i] = do(i, t) })
	}
	group.Wait()
	return cmp.Or(errs...)
}

// denseSamples is the count from which it pays to interpolate the oscillations.
const denseSamples = 1000

// sample returns the events of some times.
func (t *track) sample(ctx context.Context, times []float64) ([]Event, error) {
	if len(times) > denseSamples {
		t.densely()
	}
	events := make([]Event, len(times))
	for i, time := range times {
		var err error
		if events[i], err = t.event(time); cmp.Or(err, ctx.Err()) != nil {
			return nil, cmp.Or(err, ctx.Err())
		}
	}
	return events, nil
}

// event returns that of a time, with φ from the start. After the track's end it is the last.
func (t *track) event(time float64) (Event, error) {
	switch {
	case time == 0:
		return event(point{s: t.Chi, y: state{iP: t.P, iRe: t.Ecc}}), nil
	case time < t.last.T:
		return t.at(time)
	}
	return t.last, nil
}

type distance struct{ phi, chi float64 }

// distances returns how far the phases of two tracks have been apart, up to each
// sample. The last also covers the distance between the two ends.
func distances(a, b *track, ofA, ofB []Event) []distance {
	far, worst := make([]distance, len(ofA)), distance{}
	for i := range far {
		// After its end, b would have gone on at about the rate of the last orbit, r^(−3/2).
		beyond := (ofA[i].T - ofB[i].T) * math.Pow(b.last.P/(1+b.last.Ecc), -1.5)
		worst.phi = max(worst.phi, math.Abs(ofA[i].Phi-ofB[i].Phi), math.Abs(ofA[i].Phi-ofB[i].Phi-beyond))
		worst.chi = max(worst.chi, min(math.Pi, math.Abs(ofA[i].Chi-ofB[i].Chi)+beyond))
		far[i] = worst
	}
	far[len(far)-1].phi = max(worst.phi, math.Abs(a.last.Phi-b.last.Phi))
	return far
}

// integratorErr bounds the error of φ from the steps, from rounding and, in a mean
// leg, from interpolating the oscillations. The factors are about ten times
// the worst that a force in closed form showed, from circles to e = 0.8.
func (t *track) integratorErr(at Event) float64 {
	if t.mean == nil {
		return 1e-10*min(at.Phi, 1) + 2e-13*at.Phi
	}
	return 1e-6*min(at.Phi, 1) + (rounding+0.01*t.tolerance())*at.Phi
}
