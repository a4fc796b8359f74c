package lightcone

import (
	"math"

	"github.com/selfforce/selfforce/internal/physics/geodesic"
	"github.com/selfforce/selfforce/internal/physics/multipole"
	"github.com/selfforce/selfforce/internal/solver/band"
)

// A resolution is a discretization of space and of one period. The rules here
// only guess at it, to save rounds of refinement; a bad guess costs time alone.
type resolution struct {
	out, in side
	edges   []float64
}

// Refinement stops at these sizes.
const (
	maxSteps       = 2000
	maxPolynomials = 400
)

func (r resolution) exhausted() bool {
	return len(r.edges) > maxSteps || max(r.out.size, r.in.size) > maxPolynomials
}

// firstResolution is the guess for the mode m = ℓ, with steps in proportion to
// the scale on which the orbit itself changes.
func firstResolution(o *geodesic.Orbit, l int, digits float64) resolution {
	r := resolution{edges: []float64{-math.Pi, math.Pi}}
	r.out, r.in = guessSides(o, multipole.Mode{L: l, M: l}, digits)
	if o.Circular() {
		return r
	}
	var edges, counts []float64
	step := min(1.5, math.Pow(10, (6-digits)/9))
	for chi := -math.Pi; chi < math.Pi; chi += min(1, o.Smoothness(chi)) / 8 {
		edges, counts = append(edges, chi), append(counts, 1/(8*step))
	}
	edges = append(edges, math.Pi)
	r.edges = divide(edges, counts)
	return r
}

// guessSides chooses the polynomials. A static field is x^ℓ or y^(ℓ+1), whose
// Legendre coefficients fall as exp(−k²/ℓ), and the error at the vertex is
// the square of the last. Radiation, which grows with m and with the speed at
// periastron, needs more. Tails make a layer at x = 0 that is thinner than
// plain polynomials can see, and matters until ℓ is large enough to hide it.
func guessSides(o *geodesic.Orbit, k multipole.Mode, digits float64) (out, in side) {
	l, speed := float64(k.L), math.Sqrt(4/o.Periastron())
	out.power, in.power = 1, 1
	switch layer := 1.6*l - 3*math.Log10(speed) + 2*(1-o.Ecc); {
	case digits > layer+5:
		out.power = 3
	case digits > layer+1 || k.L == 1:
		out.power = 2
	}
	if k.L <= 2 && o.P > 40 {
		in.power = 2
	}
	static := func(s side) float64 { return 1.5 + math.Sqrt(1.15*float64(s.power)*l*digits) }
	least, power := 3+digits*math.Sqrt(speed), float64(out.power)
	radiation := 0.55 * digits * speed * power * float64(k.M) / l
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
