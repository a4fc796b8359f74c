package lightcone

import (
	"math"
	"slices"

	"github.com/selfforce/selfforce/internal/physics/path"
	"github.com/selfforce/selfforce/internal/solver/band"
)

// longestStep is in σ. It is reached far along the legs of a scattering orbit.
const longestStep = 2.5

// stepLimit is the longest step at σ: one and a half times the scale on which the
// orbit changes, so that the highest coefficient in time is a fair guide to the error.
func stepLimit(o path.Path, sigma float64) float64 {
	return min(1.5*o.Smoothness(sigma), max(1.5, min(longestStep, math.Abs(sigma-o.Traits().Closest)/3)))
}

// firstEdges lays steps in proportion to the scale on which the orbit changes. A step
// of that length gives about six digits, and the error falls as its ninth power.
func firstEdges(o path.Path, digits float64) []float64 {
	t := o.Traits()
	var edges, counts []float64
	step := min(1.5, math.Pow(10, (6-digits)/9))
	for sigma := t.From; sigma < t.To; {
		width := min(1, o.Smoothness(sigma))
		// Along the legs the field settles as exp(−|σ|), so its changes need fewer digits.
		settled := math.Exp(max(0, math.Abs(sigma-t.Closest)-math.Pi) / 5)
		edges, counts = append(edges, sigma), append(counts, width/8/min(width*step*settled, stepLimit(o, sigma)))
		sigma += width / 8
	}
	return divide(append(edges, t.To), counts)
}

// thinning is the least share of its steps that a stretch keeps when they are laid anew.
const thinning = 0.85

// remesh returns steps that should each have a little less than the allowed error, and
// are nowhere fewer than the share keep of the old ones.
func (e stepErrors) remesh(o path.Path, edges []float64, keep float64) []float64 {
	// Steps are only added after a miss, and then it pays to aim lower.
	aim := 0.6
	if keep == 1 {
		aim = 0.2
	}
	density := make([]float64, len(e)) // steps per radian of χ
	for n := range e {
		h, middle := edges[n+1]-edges[n], (edges[n]+edges[n+1])/2
		density[n] = max(math.Pow(e[n]/aim, 1.0/band.Stages)/h, keep/h, 1/stepLimit(o, middle))
	}
	// A step's highest coefficient may vanish by accident: its neighbours vouch for it.
	counts := make([]float64, len(e))
	for n := range e {
		before, after := density[(n+len(e)-1)%len(e)], density[(n+1)%len(e)]
		counts[n] = max(density[n], 0.9*min(before, after), 0.6*max(before, after)) * (edges[n+1] - edges[n])
	}
	return divide(edges, counts)
}

// divide lays new steps, so that about counts[n] of them fall between edges n and n+1.
func divide(edges, counts []float64) []float64 {
	total := 0.0
	for _, c := range counts {
		total += c
	}
	steps := math.Ceil(min(total, float64(2*max(maxSteps, len(edges)))))
	divided := []float64{edges[0]}
	n, passed := 0, 0.0
	for i := 1.0; i < steps; i++ {
		at := total * i / steps
		for passed+counts[n] < at {
			passed += counts[n]
			n++
		}
		divided = append(divided, edges[n]+(edges[n+1]-edges[n])*(at-passed)/counts[n])
	}
	return append(divided, edges[len(edges)-1])
}

// moreSteps has about a seventh of the error, which falls as the ninth power of the step.
func moreSteps(edges []float64) []float64 {
	return divide(edges, slices.Repeat([]float64{1.25}, len(edges)-1))
}
