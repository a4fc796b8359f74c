package lightcone

import (
	"math"
	"slices"

	"github.com/selfforce/selfforce/internal/physics/geodesic"
	"github.com/selfforce/selfforce/internal/physics/multipole"
	"github.com/selfforce/selfforce/internal/solver/band"
)

// A resolution is a discretization of space and of one period. The rules here
// only guess at it, to save rounds of refinement; a bad guess costs time alone.
type resolution struct {
	out, in side
	edges   []float64
	// lead is how far in σ before the first edge an orbit that does not repeat starts.
	lead float64
}

// firstLead is how far back an orbit that does not repeat starts. The frozen state
// at a radius R is wrong by about 1/R. That error never reaches the particle as a
// wave, but it shrinks into a layer at x = 0 that no polynomials resolve, and so
// lingers. The start must therefore be as many powers of ten out as digits are wanted.
func (s *solver) firstLead() float64 {
	if s.Orbit.Repeats() {
		return 0
	}
	return max(3, (s.goal.digits+1.5)*math.Ln10-math.Log(s.Orbit.Far))
}

// leadEdges returns the edges before the first: those of the frozen step, and then of
// steps that shorten as the field begins to change.
func (r resolution) leadEdges() (edges []float64) {
	if r.lead == 0 {
		return nil
	}
	for back, h := 0.0, 1.5; back < r.lead; h *= 1.2 {
		back += h
		edges = append(edges, r.edges[0]-back)
	}
	edges = append(edges, edges[len(edges)-1]-1e-9)
	slices.Reverse(edges)
	return edges
}

// steadyingRadius is the r₀ for which the inner equation is divided by r again
// (see overRadius), or 0. It is one radius for the whole orbit, since a change
// would jolt the part of the field that is not resolved.
//
// Eigenvalues of the undivided equation show growing waves where the weight
// (r₀/2)^n exceeds about 80, and dividing for r₀ = 2000 removes them at every r₀.
// A circle takes no steps, and beyond r = 500 those of a bound orbit are so long
// that they damp such waves. There, dividing would only add rounding.
func steadyingRadius(o *geodesic.Orbit, op operator) float64 {
	if o.Circular() || power(o.Apastron()/2, op.excess()) < 80 || o.Repeats() && o.Periastron() > 500 {
		return 0
	}
	return min(o.Apastron(), 2000)
}

// Refinement stops at these sizes.
const (
	maxSteps       = 2000
	maxPolynomials = 400
	maxPower       = 6
)

func (r resolution) exhausted() bool {
	return len(r.edges) > maxSteps || max(r.out.size, r.in.size) > maxPolynomials
}

// firstResolution is the guess for the mode m = ℓ, with steps in proportion to
// the scale on which the orbit itself changes.
func (s *solver) firstResolution() resolution {
	o, digits := s.Orbit, s.goal.digits
	r := resolution{edges: []float64{-o.Reach(), o.Reach()}, lead: s.firstLead()}
	r.out, r.in = s.guessSides(multipole.Mode{L: s.L, M: s.L})
	if o.Circular() {
		return r
	}
	var edges, counts []float64
	step := min(1.5, math.Pow(10, (6-digits)/9))
	for sigma := -o.Reach(); sigma < o.Reach(); sigma += min(1, o.Smoothness(sigma)) / 8 {
		edges, counts = append(edges, sigma), append(counts, 1/(8*step))
	}
	edges = append(edges, o.Reach())
	r.edges = divide(edges, counts)
	return r
}

// guessSides chooses the polynomials. A static field is x^ℓ or y^(ℓ+1), whose
// Legendre coefficients fall as exp(−k²/ℓ), and the error at the vertex is
// the square of the last. Radiation, which grows with m and with the speed at
// periastron, needs more. Tails make a layer at x = 0 that is thinner than
// plain polynomials can see, and matters until ℓ is large enough to hide it.
func (s *solver) guessSides(k multipole.Mode) (out, in side) {
	o, digits := s.Orbit, s.goal.digits
	l, speed := float64(k.L), math.Sqrt(4/o.Periastron())
	if !o.Repeats() {
		speed = min(1, max(speed, 2*o.Speed))
	}
	out.power, in.power = 1, 1
	layer := 1.6*l - 3*math.Log10(speed) + 2*(1-o.Ecc)
	if !o.Repeats() {
		layer = 0.8 * l
	}
	switch {
	case digits > layer+8 && (k.L == 0 || !o.Repeats()):
		out.power = 4
	case digits > layer+5:
		out.power = 3
	case digits > layer+1 || k.L <= 1:
		out.power = 2
	}
	switch {
	case k.L == 0 && !o.Repeats():
		in.power = 3
	case k.L <= 2 && o.P > 40 && o.Repeats(), k.L == 0 && o.Apastron() > 40:
		in.power = 2
	}
	static := func(s side) float64 { return 1.5 + math.Sqrt(1.15*float64(s.power)*l*digits) }
	least, power := 3+digits*math.Sqrt(speed), float64(out.power)
	radiation := 0.55 * digits * speed * power * float64(k.M) / max(l, 1)
	out.size = int(math.Ceil(max(static(out)+radiation, least*(power+1)/2)))
	in.size = int(math.Ceil(max(static(in), least)))
	return out, in
}

// finer has about a tenth of the error, in space and in time.
func (r resolution) finer(o *geodesic.Orbit) resolution {
	more := func(s side) side {
		if s.power > 1 {
			return side{s.size + max(3, s.size/4), s.power}
		}
		return side{s.size + max(2, s.size/8), s.power}
	}
	least := r.out.size
	if o.Periastron() > 50 {
		// The wave zone is a thin layer at x = 0. Until it is resolved the error
		// hardly falls, and two sizes that are near could agree by chance.
		least += 8
	}
	r.out, r.in = more(r.out), more(r.in)
	r.out.size = max(r.out.size, least)
	r.lead *= 1.15
	if len(r.edges) > 2 {
		counts := make([]float64, len(r.edges)-1)
		for n := range counts {
			counts[n] = 1.25
		}
		r.edges = divide(r.edges, counts)
	}
	return r
}

// remesh returns steps that should each have a little less than the allowed error.
func (e stepErrors) remesh(o *geodesic.Orbit, edges []float64) []float64 {
	const aim = 0.6
	density := make([]float64, len(e)) // steps per radian of χ
	for n := range e {
		h, middle := edges[n+1]-edges[n], (edges[n]+edges[n+1])/2
		density[n] = max(math.Pow(e[n]/aim, 1.0/band.Stages)/h, 0.85/h, 1/min(1.5, 1.5*o.Smoothness(middle)))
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
	steps := math.Ceil(min(total, 2*maxSteps))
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
