package timedomain

import "math"

// DefaultLMax is the last scalar multipole in the paper. It needs the vector
// multipoles up to one more.
const DefaultLMax = 15

// budget is the most processor time, in seconds, that a default run may take. The
// next coarser step takes about half, so this is about a minute on two cores.
const budget = 140

// finer returns the step after h on the ladder 1/4, 1/6, 1/8, 1/12, 1/16, …
func finer(h float64) float64 {
	n := math.Round(1 / h)
	if math.Mod(n, 3) == 0 {
		return 1 / (n / 3 * 4)
	}
	return 1 / (n / 2 * 3)
}

// coarsest returns the run with the first step on the ladder that resolves the
// multipoles up to lmax.
func (r Run) coarsest(lmax int) Run {
	for r.Step = MaxStep(1); r.StepAt(lmax) > MaxStep(lmax); {
		r.Step = finer(r.Step)
	}
	return r
}

// DefaultStep returns the finest step with which the paper's multipoles fit the
// budget, or else the coarsest that resolves those up to lmax. It does not
// otherwise depend on lmax, nor on the slice or the direction of time, so that
// runs which differ in those share their multipoles.
func (r Run) DefaultStep(lmax int) float64 {
	r.Slice, r.Advanced = nil, false
	r = r.coarsest(max(lmax, DefaultLMax+1))
	for {
		next, seconds := r, 0.0
		next.Step = finer(r.Step)
		for l := 1; l <= DefaultLMax+1; l++ {
			seconds += next.CostWithCheck(l).Seconds
		}
		if !(seconds <= budget) {
			return r.Step
		}
		r = next
	}
}
