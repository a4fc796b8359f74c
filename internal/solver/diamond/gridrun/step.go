package gridrun

import (
	"math"

	"github.com/selfforce/selfforce/internal/physics/field"
	"github.com/selfforce/selfforce/internal/physics/field/em"
)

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
		next := r
		next.Step = finer(r.Step)
		if !(next.secondsUpTo(DefaultLMax+1) <= budget) {
			return r.Step
		}
		r = next
	}
}

// PortableStep returns the DefaultStep of a processor with AVX-512, whatever
// this one has, so that machines which share out a survey choose the same.
func (r Run) PortableStep(lmax int) float64 {
	r.portable = true
	return r.DefaultStep(lmax)
}

// StepFor returns the coarsest step at which the force's error bar is expected
// within tol of each component's peak, with the vector multipoles up to lmax.
//
// The last multipole sets the error. It falls away from the particle at the rate
// κ = ℓ/r, and errs by (hκ)² of itself from the empty cells and by (hκ)³ from those
// that the particle crosses, with measured coefficients. The burst adds its share.
func (r Run) StepFor(tol float64, lmax int) float64 {
	o, l := r.Orbit, float64(lmax)
	mode, peak := em.Field.Traits().Coulomb(o.State(0)), field.NewScale(em.Field, o).Values
	var gain float64
	for c := range peak {
		gain = max(gain, l*mode[c]/peak[c])
	}
	for r = r.coarsest(lmax); ; r.Step = finer(r.Step) {
		x := r.StepAt(lmax) * l / o.Periastron()
		if gain*(1.5*x*x*(0.1+x)+3*r.burst(1, o.Periastron())) <= tol {
			return r.Step
		}
	}
}
