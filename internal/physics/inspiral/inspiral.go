// Package inspiral lets the self-force act on a bound orbit. The force at each
// instant is that of the geodesic which osculates the motion, from a
// orbitfit.Model, times the coupling ε. That is right to first order in ε.
package inspiral

import (
	"cmp"
	"context"
	"fmt"
	"math"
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

// Problem is an inspiral that starts at the periastron of the geodesic (P, Ecc), at t = φ = 0.
type Problem struct {
	P        float64 `json:"p"`
	Ecc      float64 `json:"e"`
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
	// Conservative is φ with the conservative force, less φ without it. It is
	// NaN if the mode is adiabatic, after either inspiral has ended, and where
	// the phase is so large that rounding hides the difference.
	Conservative float64
}

// Solution is an inspiral.
type Solution struct {
	// Samples are evenly spaced in t, from the start to the end.
	Samples []Sample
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

// Scout follows the adiabatic inspiral, which is quick and near to the others.
// So its *MissingError is an early warning of theirs.
func Scout(ctx context.Context, model orbitfit.Model, problem Problem) error {
	problem.Mode = Adiabatic
	return newTrack(model, problem).integrate(ctx)
}

// Solve integrates an inspiral, and takes at least two samples of it. It tells
// the share of the work that is done, from one goroutine at a time.
//
// Up to three more integrations run beside the main one. One has the model's
// error added to the force, one averages to the next order, and one makes the
// other choice about the conservative force.
func Solve(ctx context.Context, model orbitfit.Model, problem Problem, samples int, tell func(share float64)) (*Solution, error) {
	main, biased := newTrack(model, problem), newTrack(model, problem)
	main.tell = tell
	biased.strict, biased.motion.force.Biased = false, true
	tracks := []*track{main, biased}
	var finer, other *track
	if problem.Mode == Averaged {
		finer = newTrack(model, problem)
		finer.strict, finer.order = false, finer.order+1
		tracks = append(tracks, finer)
	}
	if problem.Mode != Adiabatic {
		other = newTrack(model, problem)
		other.motion.force.Dissipative = !problem.Dissipative
		tracks = append(tracks, other)
	}
	if err := each(tracks, func(_ int, t *track) error { return t.integrate(ctx) }); err != nil {
		return nil, err
	}
	sampled := make([][]Event, len(tracks))
	err := each(tracks, func(i int, t *track) (err error) {
		sampled[i], err = t.sample(ctx, main.last.T, samples)
		return err
	})
	if err != nil {
		return nil, err
	}

	solution := &Solution{Separatrix: main.separatrix, TimeErr: math.Abs(biased.last.T - main.last.T), Conservative: math.NaN()}
	if other != nil {
		time := min(main.last.T, other.last.T)
		own, errOwn := main.at(time)
		others, errOther := other.at(time)
		if err := cmp.Or(errOwn, errOther); err != nil {
			return nil, err
		}
		solution.Conservative = problem.conservative(own, others)
	}
	modelErrs, averagingErrs := distances(main, biased, sampled[0], sampled[1]), make([]float64, samples)
	if finer != nil {
		averagingErrs = distances(main, finer, sampled[0], sampled[2])
		solution.TimeErr += safety * math.Abs(finer.last.T-main.last.T)
	}
	for i, at := range sampled[0] {
		s := Sample{at, modelErrs[i], safety*averagingErrs[i] + main.integratorErr(at), math.NaN()}
		if other != nil && at.T <= other.last.T {
			s.Conservative = problem.conservative(at, sampled[len(tracks)-1][i])
		}
		solution.Samples = append(solution.Samples, s)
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

// sample returns events that are evenly spaced in t up to a time. Those after
// the track's end are its last.
func (t *track) sample(ctx context.Context, until float64, count int) ([]Event, error) {
	if count > denseSamples {
		t.densely()
	}
	events := []Event{event(point{y: state{iP: t.P, iRe: t.Ecc}})}
	for i := 1; i < count && ctx.Err() == nil; i++ {
		at := t.last
		if time := until * (float64(i) / float64(count-1)); time < t.last.T {
			var err error
			if at, err = t.at(time); err != nil {
				return nil, err
			}
		}
		events = append(events, at)
	}
	return events, ctx.Err()
}

// distances returns how far the phases of two tracks have been apart, up to each
// sample. The last also covers the distance between the two ends.
func distances(a, b *track, ofA, ofB []Event) []float64 {
	far, worst := make([]float64, len(ofA)), 0.0
	for i := range far {
		// After its end, b would have gone on at about the rate of the last orbit, r^(−3/2).
		beyond := (ofA[i].T - ofB[i].T) * math.Pow(b.last.P/(1+b.last.Ecc), -1.5)
		worst = max(worst, math.Abs(ofA[i].Phi-ofB[i].Phi), math.Abs(ofA[i].Phi-ofB[i].Phi-beyond))
		far[i] = worst
	}
	far[len(far)-1] = max(worst, math.Abs(a.last.Phi-b.last.Phi))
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
