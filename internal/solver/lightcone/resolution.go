package lightcone

import "math"

// A resolution is a discretization of space and time.
type resolution struct {
	out, in side
	edges   []float64
	// lead is how far in σ before the first edge an orbit that does not repeat starts.
	lead float64
}

// Refinement stops at these sizes. Beyond that power, rounding grows faster than the error falls.
const (
	maxSteps       = 2000
	maxPolynomials = 400
	maxPower       = 7
)

func (r resolution) exhausted() bool {
	return len(r.edges) > maxSteps || max(r.out.size, r.in.size) > maxPolynomials
}

// leadEdges returns the edges before the first: those of the frozen step, and then of
// steps as long as the longest on the legs.
func (r resolution) leadEdges() (edges []float64) {
	if r.lead == 0 {
		return nil
	}
	steps := math.Ceil(r.lead / longestStep)
	edges = append(edges, r.edges[0]-r.lead-frozenStep)
	for n := steps; n > 0; n-- {
		edges = append(edges, r.edges[0]-r.lead*n/steps)
	}
	return edges
}

// steeper has the next power, and the polynomials that the rest of the field then needs.
func (s side) steeper() side {
	if s.power == maxPower {
		return side{s.size + s.size/4, s.power}
	}
	return side{s.size + max(4, s.size/(s.power+1)+1), s.power + 1}
}
