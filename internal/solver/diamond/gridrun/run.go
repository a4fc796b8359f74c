// Package gridrun runs the two methods of Haas (arXiv:1112.3707): it gives
// each mode to its sector, decides how early to start, and says what a run
// will cost. It handles ℓ ≥ 1; the monopole is known in closed form.
package gridrun

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/selfforce/selfforce/internal/physics/geodesic"
	"github.com/selfforce/selfforce/internal/physics/multipole"
	"github.com/selfforce/selfforce/internal/physics/worldline"
	"github.com/selfforce/selfforce/internal/solver/diamond"
	"github.com/selfforce/selfforce/internal/solver/diamond/faraday"
	"github.com/selfforce/selfforce/internal/solver/diamond/lorenz"
)

// Method names one of the paper's methods.
type Method string

// The methods. They differ in the even sector only.
const (
	Faraday Method = "faraday"
	Lorenz  Method = "lorenz"
)

// Sector returns the equations by which the method evolves a mode.
func (m Method) Sector(mode multipole.Mode) *diamond.Sector {
	switch {
	case !mode.Even():
		return faraday.Odd
	case m == Lorenz:
		return lorenz.Even
	}
	return faraday.Even
}

// Run is what all multipoles of one solution share.
type Run struct {
	Method Method
	Orbit  *geodesic.Orbit
	Times  []float64 // at which the field at the particle is wanted
	Slice  *float64  // a time at which the field is also wanted at all r*

	Step     float64 // h
	Refine   bool    // divide the step by ℓ
	Advanced bool    // evolve backwards in time

	// Lead is how long before the first time to start. If it is 0, each
	// multipole waits until its initial burst is below the run's other errors.
	Lead float64

	isCheck  bool
	portable bool // estimate the cost on a processor with AVX-512
}

// Check returns the cruder run whose distance from r bounds r's error. It has
// twice the step, and so four times the error of second order. It also starts
// later, so that about four times as much is left of its initial burst.
func (r Run) Check() Run {
	r.Step, r.Slice, r.isCheck = 2*r.Step, nil, true
	return r
}

// StepAt is the step of a multipole.
func (r Run) StepAt(l int) float64 {
	if r.Refine {
		return r.Step / float64(l)
	}
	return r.Step
}

// MaxStep is the coarsest step at which a multipole and its Check both resolve
// the peak of the potential, V = L/27. A quarter more makes the Check of lorenz unstable.
func MaxStep(l int) float64 { return min(0.25, 0.4*math.Sqrt(27/float64(l*(l+1)))) }

// Validate says why the run cannot evolve a multipole, if it cannot.
func (r Run) Validate(l int) error {
	finite := func(t float64) bool { return math.Abs(t) <= math.MaxFloat64 }
	switch h := r.StepAt(l); {
	case r.Method != Faraday && r.Method != Lorenz:
		return fmt.Errorf("unknown method %q: the paper has faraday and lorenz", r.Method)
	case l < 1:
		return fmt.Errorf("ℓ = %d does not radiate and is not evolved: give ℓ ≥ 1", l)
	case !(h > 0):
		return fmt.Errorf("the step is %v: give a positive one, such as 1/64", r.Step)
	case h > MaxStep(l):
		return fmt.Errorf("a step of %g is too coarse for ℓ = %d: give 1/%g or less", h, l, math.Ceil(r.StepAt(l)/r.Step/MaxStep(l)))
	case r.Lead != 0 && !(r.Lead >= 40*h && finite(r.Lead)):
		return fmt.Errorf("a lead of %v leaves no grid around the first sample: give at least 40 steps", r.Lead)
	case len(r.Times) == 0 || slices.ContainsFunc(r.Times, func(t float64) bool { return !finite(t) }):
		return errors.New("the field must be wanted at one or more finite times")
	case r.Slice != nil && !finite(*r.Slice):
		return fmt.Errorf("the time of the slice is %v: give a finite one", *r.Slice)
	}
	return nil
}

// Times returns the times at which to find the field for some points of the world
// line. The co-rotating field is periodic, so one period around periastron serves.
func Times(o *geodesic.Orbit, points []worldline.Point) []float64 {
	times := make([]float64, len(points))
	for i, p := range points {
		if !o.Circular() {
			times[i] = math.Remainder(p.T, o.Period)
		}
	}
	return times
}

// Modes lists the modes of a multipole that are evolved, 0 ≤ m ≤ ℓ.
func Modes(l int) []multipole.Mode {
	modes := make([]multipole.Mode, l+1)
	for m := range modes {
		modes[m] = multipole.Mode{L: l, M: m}
	}
	return modes
}

func (r Run) plan(l int) diamond.Plan {
	p := diamond.Plan{Orbit: r.Orbit, Step: r.StepAt(l), Times: r.Times, Slice: r.Slice, Lead: r.Lead, Backward: r.Advanced}
	if p.Lead == 0 {
		p.Lead = lead(p, l, func(radius float64) float64 { return r.burst(l, radius) })
	}
	return p
}

// byParity splits modes into the even and the odd, leaving out an empty part.
func byParity(modes []multipole.Mode) [][]multipole.Mode {
	var parts [][]multipole.Mode
	for _, even := range []bool{true, false} {
		if part := slices.DeleteFunc(slices.Clone(modes), func(k multipole.Mode) bool { return k.Even() != even }); len(part) > 0 {
			parts = append(parts, part)
		}
	}
	return parts
}

// Evolve solves for some modes of one multipole, and returns their records in
// order of m. The run, or the one that it is the Check of, must be valid. If
// progress is not nil, it is told now and then of work newly done, in the
// seconds of Cost.
func (r Run) Evolve(ctx context.Context, modes []multipole.Mode, progress func(seconds float64)) ([]diamond.Record, error) {
	var records []diamond.Record
	for _, part := range byParity(modes) {
		sector, plan := r.Method.Sector(part[0]), r.plan(part[0].L)
		size := plan.Size()
		perCell := r.sectorCost(sector, size, len(part)) / (size.Cells * batches(len(part)))
		more, err := diamond.Evolve(ctx, sector, plan, part, func(cells int) {
			if progress != nil {
				progress(perCell * float64(cells))
			}
		})
		if err != nil {
			return nil, err
		}
		records = append(records, more...)
	}
	slices.SortFunc(records, func(a, b diamond.Record) int { return a.Mode.M - b.Mode.M })
	return records, nil
}

// Extract returns, for each record, the field at the particle at each time.
func (m Method) Extract(o *geodesic.Orbit, records []diamond.Record, times []float64) ([][]diamond.Sample, error) {
	extractor := diamond.NewExtractor(o)
	samples := make([][]diamond.Sample, len(records))
	for i, record := range records {
		var err error
		if samples[i], err = extractor.Extract(m.Sector(record.Mode), record, times); err != nil {
			return nil, err
		}
	}
	return samples, nil
}
