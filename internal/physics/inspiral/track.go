package inspiral

import (
	"context"
	"math"
	"math/cmplx"

	"github.com/selfforce/selfforce/internal/physics/inspiral/forcemodel"
	"github.com/selfforce/selfforce/internal/physics/orbitfit"
)

// A track is one integration of an inspiral. It has a mean leg, a direct leg,
// or the first and then the second.
type track struct {
	Problem
	averager
	// order is that of the averaging: 1 is adiabatic, and 0 stands for none.
	order int
	// strict makes it an error to leave the model's patches. Otherwise they are extrapolated.
	strict bool
	tell   func(share float64)

	mean, direct *path
	swings       []*swings // by order; nil unless the track is sampled densely
	last         Event
	separatrix   bool // whether it ended there
}

// The orders of the modes.
var orders = map[string]int{Direct: 0, Adiabatic: 1, Averaged: 2}

func newTrack(model orbitfit.Model, problem Problem) *track {
	m := &motion{forcemodel.Evaluator{Model: model, Dissipative: problem.Dissipative}, problem.Coupling}
	return &track{Problem: problem, averager: averager{m, map[int]*grid{}}, order: orders[problem.Mode], strict: true}
}

// tolerance keeps the integrator's error far below the model's, and lets it pass between patches.
func (t *track) tolerance() float64 { return max(1e-11, t.motion.force.Model.Err()/10) }

func (t *track) integrate(ctx context.Context) (err error) {
	start := point{y: state{iP: t.P, iRe: t.Ecc}.turned(t.Chi), apsis: t.Chi}
	if err := t.covered(start.y); err != nil {
		return err
	}
	if t.order == 1 || t.order > 1 && !t.tooFast(start.y) {
		if start, err = t.meanLeg(ctx, start); err != nil {
			return err
		}
		if t.order == 1 || start.y[iT] >= t.endTime() {
			t.separatrix = t.order == 1 && start.y[iT] < t.endTime()
			t.last, err = t.at(min(start.y[iT], t.endTime()))
			return err
		}
	}
	return t.directLeg(ctx, start)
}

// covered returns a *MissingError if a strict track cannot go on from a state.
func (t *track) covered(y state) error {
	if t.strict && !t.motion.force.Model.Covers(y[iP], y.ecc()) {
		return &MissingError{y[iP], y.ecc()}
	}
	return nil
}

// leg follows a flow until the state is over, or has left the model.
func (t *track) leg(ctx context.Context, f flow, start point, firstStep float64, over func(state) bool) (*path, error) {
	var tell func(state)
	if t.tell != nil {
		first, last := orbitfit.Gap(t.P, t.Ecc), t.lastGap()
		tell = func(y state) {
			t.tell(max(y[iT]/t.endTime(), (first*first-y.gap()*y.gap())/(first*first-last*last)))
		}
	}
	p, err := follow(ctx, f, start, firstStep, func(y state) bool { return over(y) || t.covered(y) != nil }, tell)
	if err != nil {
		return nil, err
	}
	return p, t.covered(p.end.y)
}

func (t *track) arrived(y state) bool { return !(y.gap() > t.lastGap()) || y[iT] >= t.endTime() }

func (t *track) directFlow() flow {
	return flow{
		rates:      func(s float64, y state) state { return t.motion.rates(y, cmplx.Rect(1, s)) },
		elementTol: t.tolerance(), clockTol: 1e-10, longest: 2.5,
	}
}

func (t *track) meanFlow() flow {
	return flow{
		rates:      func(_ float64, y state) state { return t.meanRates(y) },
		elementTol: t.tolerance(), clockTol: t.tolerance() / 10, longest: math.Inf(1),
	}
}

func (t *track) directLeg(ctx context.Context, start point) (err error) {
	// The leg counts s from its own start, since s may be so large as to have few decimals left.
	start = point{y: start.y.turned(start.s), apsis: start.apsis + start.s}
	if t.direct, err = t.leg(ctx, t.directFlow(), start, 0.1, t.arrived); err != nil {
		return err
	}
	t.last = event(t.direct.end)
	t.separatrix, t.last.T = t.last.T < t.endTime(), min(t.last.T, t.endTime())
	return nil
}

// tooFast reports whether averaging must give way to direct integration: either
// the geodesic changes too much in one period, or the end is a few periods away.
// Both leave a few dozen periods at most, whatever the coupling.
func (t *track) tooFast(mean state) bool {
	gap, swing := mean.gap(), t.swing(mean)
	return !(swing < 0.2*gap*min(1, gap) && gap-3*swing > t.lastGap())
}

// meanLeg integrates the mean motion, and returns the point at which it ends.
func (t *track) meanLeg(ctx context.Context, start point) (end point, err error) {
	over := t.arrived
	if t.order > 1 {
		start.y = t.meanOf(start.y, t.order)
		start.s, start.apsis = unwrap(start.y, t.Chi), 0
		start.y[iRe], start.y[iIm] = start.y.ecc(), 0
		// The true time is within half a period of the mean one.
		over = func(y state) bool {
			return t.tooFast(y) || y[iT] > t.endTime() && y[iT]-math.Pi*t.rate(y, 1)[iT] > t.endTime()
		}
	} else if t.Chi != 0 { // onGeodesic must lead from the mean state of t = 0 to the start
		start = point{y: state{iP: t.P, iRe: t.Ecc}}
		rate, w := t.oscillation(start.y, 1)
		swing := w.at(t.Chi)
		lead := swing[iT] / rate[iT]
		start.s, start.y[iPhi] = t.Chi+lead, lead*rate[iPhi]-swing[iPhi]
	}
	rate := t.rate(start.y, 1)
	firstStep := min(0.1*start.y.gap()/math.Abs(rate[iP]), t.endTime()/rate[iT]+2*math.Pi)
	if t.mean, err = t.leg(ctx, t.meanFlow(), start, firstStep, over); err != nil {
		return point{}, err
	}
	if t.order == 1 {
		return t.mean.end, nil
	}
	_, w := t.oscillation(t.mean.end.y, t.order)
	return t.mean.end.plus(w.at(t.mean.end.s)), nil
}

// meanRates lets s take up the slow turning of the mean ζ, which so stays real.
// Then the steps hardly depend on the conservative force, and their errors
// cancel from its effect on the phase, which may be a billionth of the whole.
func (t *track) meanRates(mean state) state {
	rate, turning := t.rate(mean, t.order), 0.0
	if t.order > 1 && mean.ecc() > 0 {
		turning = rate[iIm] / mean[iRe]
	}
	rate[iIm] = 0
	return state{}.plus(1/(1+turning), rate)
}

func (p point) plus(offset state) point {
	y := p.y.plus(1, offset)
	return point{p.s, y, unwrap(y, p.apsis)}
}

// at returns the event at a time within the track.
func (t *track) at(time float64) (Event, error) {
	leg := t.mean
	if t.direct != nil && (t.mean == nil || len(t.direct.steps) > 0 && time >= t.direct.steps[0].start[iT]) {
		leg = t.direct
	}
	at, err := leg.atTime(time)
	switch {
	case leg == t.direct:
	case t.order == 1:
		at = t.onGeodesic(at)
	default:
		// Each order says at which s the next should take the oscillation.
		for order := 1; order <= t.order; order++ {
			at = t.restore(at.s, time, order)
		}
	}
	found := event(at)
	found.T = time
	return found, err
}

// densely prepares a track to be asked for many events.
func (t *track) densely() {
	t.swings = nil
	for order := 1; order <= t.order && t.mean != nil && len(t.mean.steps) > 0; order++ {
		t.swings = append(t.swings, &swings{track: t, order: order})
	}
}

// phaseAt finds how far s must move from a mean state for the true time to be the given one.
// It returns G and W too, to an order, and the phase of W there.
func (t *track) phaseAt(mean point, time float64, order int) (shift, phase float64, rate state, w *wave) {
	if t.swings != nil && mean.s >= t.mean.steps[0].s && mean.s <= t.mean.end.s {
		rate, w = t.swings[order-1].at(mean.s)
	} else {
		w = new(wave)
		rate, *w = t.oscillation(mean.y, order)
	}
	phase, late := math.FMA(-2*math.Pi, math.Round(mean.s/(2*math.Pi)), mean.s), mean.y[iT]-time
	shift = solve(-2*math.Pi, 2*math.Pi, 0, func(d float64) (float64, float64) {
		swing, slope := w.sloped(iT, cmplx.Rect(1, phase+d))
		return late + d*rate[iT] + swing, rate[iT] + slope
	})
	return shift, phase + shift, rate, w
}

// onGeodesic places the particle on the geodesic of a mean state, at the phase that goes with its mean time.
func (t *track) onGeodesic(mean point) point {
	shift, phase, rate, w := t.phaseAt(mean, mean.y[iT], 1)
	mean.s += shift
	mean.y[iPhi] += shift*rate[iPhi] + w.component(iPhi, cmplx.Rect(1, phase))
	return mean
}

// restore finds the true state at a time, with the oscillation of the mean state at s.
func (t *track) restore(s, time float64, order int) point {
	mean := t.mean.near(s)
	shift, phase, rate, w := t.phaseAt(mean, time, order)
	mean.s += shift
	return mean.plus(w.at(phase).plus(shift, rate))
}

func event(at point) Event {
	p, e, chi := at.y[iP], at.y.ecc(), at.s+at.apsis
	return Event{T: at.y[iT], P: p, Ecc: e, Chi: chi, R: p / (1 + e*math.Cos(chi)), Phi: at.y[iPhi]}
}
