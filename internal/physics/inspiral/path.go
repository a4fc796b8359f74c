package inspiral

import (
	"context"
	"math"
	"sort"
)

// A path is a solution of a flow, from its start until something ended it.
type path struct {
	flow   flow
	steps  []step // all of them or, of a long path, every so many
	end    point
	recent step // where atTime looked last, so that it need not take the forgotten steps again
}

// A point is the state at one s.
type point struct {
	s     float64
	y     state
	apsis float64 // arg ζ, whole turns included
}

func (st *step) point(s float64) point {
	y := st.at(s)
	return point{s, y, unwrap(y, st.apsis)}
}

// maxKept bounds the steps that a path keeps, and so its memory.
const maxKept = 1 << 14

// follow solves a flow from a start until the first state that is over.
// After each step it tells how far it is, if tell is not nil.
func follow(ctx context.Context, f flow, start point, firstStep float64, over func(state) bool, tell func(state)) (*path, error) {
	p := &path{flow: f, end: start}
	if over(start.y) {
		return p, nil
	}
	st := step{s: start.s, start: start.y, apsis: start.apsis, next: firstStep}
	for count, stride := 0, 1; ctx.Err() == nil; count++ {
		var err error
		if st, err = f.after(&st); err != nil {
			return nil, err
		}
		if count%stride == 0 {
			p.steps = append(p.steps, st)
		}
		if len(p.steps) == maxKept {
			for i := range maxKept / 2 {
				p.steps[i] = p.steps[2*i]
			}
			p.steps, stride = p.steps[:maxKept/2], 2*stride
		}
		if s, found := st.first(over); found {
			p.end = st.point(s)
			return p, nil
		}
		if tell != nil {
			tell(st.start)
		}
	}
	return nil, ctx.Err()
}

// first finds the first s of a step at which the state is over, if there is one.
func (st *step) first(over func(state) bool) (s float64, found bool) {
	const probes = 8
	before := st.s
	for k := 1; k <= probes; k++ {
		if s = st.s + st.h*float64(k)/probes; over(st.at(s)) {
			return bisect(before, s, func(s float64) bool { return over(st.at(s)) }), true
		}
		before = s
	}
	return 0, false
}

// bisect returns the least x in (low, high] that is past, to rounding.
func bisect(low, high float64, past func(float64) bool) float64 {
	for range 100 {
		middle := (low + high) / 2
		switch {
		case middle == low || middle == high:
			return high
		case past(middle):
			high = middle
		default:
			low = middle
		}
	}
	return high
}

// solve finds the zero of a rising function between low and high, by Newton's
// method from a guess. It halves the interval where a step would leave it.
func solve(low, high, guess float64, f func(x float64) (value, slope float64)) float64 {
	x, near := guess, 2e-8*(high-low)
	for range 100 {
		value, slope := f(x)
		if value < 0 {
			low = x
		} else {
			high = x
		}
		step := -value / slope
		if math.Abs(step) <= max(near, 1e-15*math.Abs(x)) { // the next would be its square
			return x + step
		}
		if x += step; !(x > low && x < high) {
			x = (low + high) / 2
		}
	}
	return x
}

// atTime returns the point at which the state's t is t, or else the nearer end of the path.
func (p *path) atTime(t float64) (point, error) {
	if len(p.steps) == 0 || t >= p.end.y[iT] {
		return p.end, nil
	}
	st := &p.recent
	if kept := &p.steps[sort.Search(len(p.steps)-1, func(i int) bool { return p.steps[i+1].start[iT] > t })]; st.h == 0 || st.s < kept.s || st.start[iT] > t {
		*st = *kept
	}
	for st.endTime() < t {
		var err error
		if *st, err = p.flow.after(st); err != nil {
			return point{}, err
		}
	}
	if t <= st.start[iT] {
		return point{st.s, st.start, st.apsis}, nil
	}
	guess := st.s + st.h*(t-st.start[iT])/(st.endTime()-st.start[iT])
	return st.point(solve(st.s, st.s+st.h, guess, func(s float64) (float64, float64) {
		elapsed, slope := st.clock(s)
		return elapsed - (t - st.start[iT]), slope
	})), nil
}

// near returns the point at an s on or just outside a path that has kept all its steps.
func (p *path) near(s float64) point {
	return p.steps[sort.Search(len(p.steps)-1, func(i int) bool { return p.steps[i+1].s > s })].point(s)
}
