package lightcone

import (
	"math"

	"github.com/selfforce/selfforce/internal/physics/multipole"
	"github.com/selfforce/selfforce/internal/physics/path"
)

// A resolution is a discretization of space and time.
//
// Refinement measures the error of a resolution against a finer one, so a poor guess at
// the sizes or the steps costs only time. That does not hold for a thin layer at x = 0,
// which two resolutions can miss alike. The rules for the power of the outer side,
// and for what counts as finer, therefore also guard the error bars.
//
// The coefficients below were fitted to tables of the error against size and power, for
// ℓ ≤ 16 on (7.2, 0.5), (7.8001, 0.9) and wide orbits, and at v = 0.2, 0.5 and 0.8.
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

// firstResolution is the guess for the mode m = ℓ.
func (s *solver) firstResolution() resolution {
	r := resolution{edges: firstEdges(s.Orbit, s.goal.digits), lead: s.path.First.Lead(s.goal.digits)}
	r.out, r.in = s.guessSides(multipole.Mode{L: s.L, M: s.L})
	return r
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

// steadyingRadius is the r₀ for which the inner equation is divided by r again
// (see overRadius), or 0. It is one radius for the whole orbit, since a change
// would jolt the part of the field that is not resolved.
//
// Eigenvalues of the undivided equation show growing waves where the weight
// (r₀/2)^n exceeds about 80, and dividing for r₀ = 2000 removes them at every r₀.
// A circle takes no steps, and beyond r = 500 those of a bound orbit are so long
// that they damp such waves. There, dividing would only add rounding.
func steadyingRadius(o *path.Traits, op operator) float64 {
	if o.Steady || power(o.Farthest/2, op.excess()) < 80 || o.Repeats() && o.Nearest > 500 {
		return 0
	}
	return min(o.Farthest, 2000)
}

// unseen is a layer, in powers of ten of the allowed error, that can be ignored.
const unseen = -1.5

// layer is the error, in powers of ten of the allowed one, that plain polynomials
// outside the particle would be left with however many they were.
//
// On a bound orbit the layer is the tail of the waves, which weakens with ℓ and with the
// speed at periastron. An unbound past leaves a term x ln x instead. Its size follows the
// multipoles of a charge in uniform motion, which fall by v/(1 + √(1 − v²)) each.
func (s *solver) layer(k multipole.Mode) float64 {
	o, l := s.path, float64(k.L)
	if o.Repeats() {
		return s.goal.digits - (3 + 1.6*l - 1.5*math.Log10(4/o.Nearest) + 2*(1-o.Ecc))
	}
	v := o.Speed
	return s.goal.digits + min(-3.2, -1.5+l*math.Log10(v/(1+math.Sqrt(1-v*v))))
}

// perPower is the digits that each further power of the map gains on the layer of an unbound past.
const perPower = 2.3

// seesLayer reports whether that layer may still matter to an outer side.
func (s *solver) seesLayer(k multipole.Mode, out side) bool {
	return !s.path.Repeats() && s.layer(k)-perPower*float64(out.power-1) >= unseen-1
}

// guessSides chooses the polynomials. A static field is x^ℓ or y^(ℓ+1), whose Legendre
// coefficients fall as exp(−k²/ℓ). The error at the vertex is the square of the last, so
// ln(10)/2 = 1.15 of ℓ·digits is k². Radiation, which grows with m and with the speed at
// periastron, needs more. Each further power of the map gains some digits on the layer.
func (s *solver) guessSides(k multipole.Mode) (out, in side) {
	o, digits, layer := s.path, s.goal.digits, s.layer(k)
	l, speed := float64(k.L), math.Sqrt(4/o.Nearest)
	out.power, in.power = 1, 1
	wavy := float64(k.M) / max(l, 1)
	switch {
	case !o.Repeats():
		speed, wavy = min(1, max(speed, 2*o.Speed)), 1 // a single passage sends waves into every m
		out.power = min(maxPower-1, 1+int(math.Ceil(max(0, layer-0.3)/perPower)))
	case layer > 5.6-2.2*o.Ecc*o.Ecc && k.L > 0 || layer > 7:
		out.power = 3
	case layer > unseen || k.L <= 1:
		out.power = 2
	}
	// Inside, the black hole makes a layer of width 2/r₀ and of size (2/r₀)^(2ℓ+1).
	switch {
	case k.L == 0 && !o.Repeats():
		in.power = 3
	case k.L <= 2 && o.Size > 40 && o.Repeats(), k.L == 0 && o.Farthest > 40:
		in.power = 2
	}

	static := func(s side) float64 { return 1.5 + math.Sqrt(1.15*float64(s.power)*l*digits) }
	least, power := 3+digits*math.Sqrt(speed), float64(out.power)
	zoom := 1.0 // far from periastron, the waves crowd toward x = 0
	if o.Repeats() && out.power > 1 {
		zoom = 1.1 + 0.3*o.Ecc*o.Ecc*speed
		if out.power == 2 {
			zoom *= 1 + 0.2*max(0, layer-2.5) // and the layer takes what a steeper map would spare
		}
	}
	radiation := 0.55 * digits * speed * min(power, 3) * wavy
	out.size = int(math.Ceil(max(static(out)+radiation, zoom*least*min(2.5, (power+1)/2), 5*power)))
	in.size = int(math.Ceil(max(static(in), least)))
	if k.L >= 2 { // ringing, as it was needed on (7.8001, 0.9)
		in.size += int(1.2 * digits * math.Pow(min(1, o.Ecc), 4) * math.Pow(4*wavy/o.Nearest, 2))
	}
	if k.L == 0 && !o.Steady {
		in.size *= 2 // no barrier keeps the waves of the monopole from the black hole
	}
	return out, in
}

// steeper has the next power, and the polynomials that the rest of the field then needs.
func (s side) steeper() side {
	if s.power == maxPower {
		return side{s.size + s.size/4, s.power}
	}
	return side{s.size + max(4, s.size/(s.power+1)+1), s.power + 1}
}

// finer has about a tenth of the error, in space and in time, and starts farther back.
func (s *solver) finer(r resolution, k multipole.Mode) resolution {
	more := func(s side) side {
		if s.power > 1 {
			return side{s.size + max(3, s.size/4), s.power}
		}
		return side{s.size + max(2, s.size/8), s.power}
	}
	out := more(r.out)
	switch o := s.path; {
	case s.seesLayer(k, r.out):
		out = r.out.steeper()
	case o.Repeats() && o.Nearest > 50:
		// The wave zone begins at x = v, the particle's speed, and below v = 1/7 it is thinner
		// than the first guess resolves. Until it is, the error hardly falls, and two sizes
		// that are near agree by chance. Eight more have always told them apart in the sweep.
		out.size = max(out.size, r.out.size+8)
	}
	// Ringing that a side does not resolve is lost, not spoiled, so two sizes that are
	// near miss it alike. It grows with the eccentricity.
	ringing := int(4 * min(1, s.path.Ecc*s.path.Ecc))
	r.out = side{max(out.size, r.out.size+2+ringing), out.power}
	r.in.size = max(more(r.in).size, r.in.size+2+ringing)
	if s.path.Repeats() && r.in.power > 1 {
		// The flux into the horizon rests on the layer there. Its error swings slowly with the size, over
		// about r^(1/4) polynomials, so near sizes agree by chance, as they do outside.
		r.in.size += max(6, int(math.Sqrt(math.Sqrt(s.path.Nearest))))
	}
	if r.lead > 0 {
		r.lead += math.Ln10
	}
	if len(r.edges) > 2 {
		r.edges = moreSteps(r.edges)
	}
	return r
}
