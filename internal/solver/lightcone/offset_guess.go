package lightcone

import (
	"math"
	"slices"

	"github.com/selfforce/selfforce/internal/physics/field"
	"github.com/selfforce/selfforce/internal/physics/multipole"
)

// The coefficients in this file were fitted to tables of the error at infinity against each
// size and power, for ℓ ≤ 20 on plunges with 1 ≤ E ≤ 2. Only layerError enters an error bar.

// A grid is a discretization of the offset slices, and of time.
type grid struct {
	out, in, mid side
	lead, edges  []float64 // of the steps before the span, and within it
	radians      float64   // of the ringing, in the first steps after the crossing
}

// digits says how accurate a wave should be: beside the field at the vertex, and beside its own peak.
type digits struct{ near, wave float64 }

var roughly = digits{4, 3}

func (s *offsetSolver) digits(r *record) digits {
	allowed := s.allowance(r).wave
	return digits{max(2, math.Log10(r.near/allowed)), max(2, math.Log10(r.peak/allowed))}
}

// guess proposes a grid for a mode. It lays the steps too, unless it is given their edges.
func (s *offsetSolver) guess(k multipole.Mode, d digits, edges []float64) grid {
	if edges == nil {
		edges = firstEdges(s.Orbit, d.wave+1.5)
	}
	root, v, near := math.Sqrt(float64(k.L)), s.path.Speed, d.near+s.extra
	size := func(x float64) int { return int(math.Ceil(max(5, x))) }
	g := grid{
		in: side{size((near+0.7)*(1.2+0.8*v+0.8/(1+root*root)) + 0.3*root), 1}, mid: side{size(1.6*near - 4 + 2*root), 1},
		lead: s.leadEdges(s.path.First.Lead(d.wave + 1)), edges: edges, radians: min(5, 2*math.Pow(10, (6.7-d.wave)/8.7)),
	}
	if k.L == 0 { // no barrier keeps the monopole from the black hole, which is a thin layer from far away
		g.in = side{size(4 + 3.5*near), 3}
	}
	// A steeper map resolves the layer at infinity sooner, and the ringing later. Its bands are wider too.
	work := math.Inf(1)
	for p := 1; p <= s.steepest(); p++ {
		ringing := math.Pow(float64(p), 0.53) * (1 + root*(1.5+0.8*v) + near*(1.45+0.28*root))
		out := side{size(max(ringing, float64(4*p))), p}
		sees := func() bool { return 3*s.layerError(k, out) > math.Pow(10, -d.near) }
		for sees() && out.size < maxPolynomials/4 {
			out.size++
		}
		if out.work() < work && (!sees() || p == s.steepest()) {
			g.out, work = out, out.work()
		}
	}
	return g
}

// work is in proportion to the time that a step takes on a side.
func (s side) work() float64 { return float64(s.size * (2*s.power + 1) * (2*s.power + 1)) }

// steepest is the greatest power of the outer map. If the particle starts slowly, a steep one magnifies rounding.
func (s *offsetSolver) steepest() int {
	switch {
	case s.path.Speed > 0.2:
		return 4
	case s.path.Speed > 0.02:
		return 3
	}
	return 2
}

// layerError is what the layer at infinity leaves in the late tail of a wave, as a share of the field at the vertex.
// It falls only as a power of the size, so two resolutions may miss it alike. One part follows the multipoles of a charge in
// uniform motion, as in layer. The other is there even if the particle starts from rest.
func (s *offsetSolver) layerError(k multipole.Mode, out side) float64 {
	v := s.path.Speed
	uniform, falling := k.Lambda()/4*power(v/(1+math.Sqrt(1-v*v)), k.L), min(0.6, 14*power(0.12, k.L))
	return uniform*power(1.7/float64(out.size), 2*out.power) + falling*power(2/float64(out.size), 3*out.power)
}

// leadEdges lays the steps before the span.
func (s *offsetSolver) leadEdges(lead float64) []float64 {
	var edges, counts []float64
	for sigma := s.path.From - lead; sigma < s.path.From; {
		width := min(stepLimit(s.Orbit, sigma)/8, s.path.From-sigma+1e-9)
		edges, counts = append(edges, sigma), append(counts, width/stepLimit(s.Orbit, sigma))
		sigma += width
	}
	return divide(append(edges, s.path.From), counts)
}

// finer has about a tenth of the error of a record's grid, in space and in time. It starts ten times as far
// out. If one round of refinement has not been enough, the layer at infinity may be why, and the second steepens the map.
func (s *offsetSolver) finer(r *record, round int) grid {
	more := func(s side) side { return side{s.size + max(3, s.size/5), s.power} }
	g := grid{more(r.out), more(r.in), more(r.mid), moreSteps(r.lead), moreSteps(r.edges), r.radians / 1.3}
	if round == 2 && r.out.power < s.steepest() && s.layerError(r.mode.Mode, r.out)*r.near > s.allowance(r).wave/100 {
		g.out = g.out.steeper()
	}
	g.lead = slices.Insert(g.lead, 0, g.lead[0]-math.Ln10)
	return g
}

func (s *offsetSolver) exhausted(g grid) bool {
	return len(g.edges) > s.mostSteps || max(g.out.size, g.in.size, 4*g.mid.size) > maxPolynomials
}

// RadiateSeconds is Seconds for Radiate.
func RadiateSeconds(p Problem) float64 {
	s := &offsetSolver{Problem: p, path: p.Orbit.Traits()}
	l, wanted := float64(p.L), -math.Log10(allotted(p.Tol))
	weaker := -l * math.Log10(s.path.Decay)
	if p.Waves {
		weaker /= 2
	}
	wave := max(3, wanted-weaker)
	g, modes := s.guess(multipole.Mode{L: p.L, M: p.L}, digits{wave + weaker/2, wave}, nil), float64(len(field.Sources(p.Field, p.L)))
	if p.Loud {
		modes = min(modes, 6+math.Sqrt(l*max(0, wanted-weaker)))
	}
	steps := float64(len(g.edges)+len(g.lead)) + 20 + 3*l
	return 3e-7 * modes * steps * (g.out.work() + g.in.work() + 2*float64(g.mid.size*g.mid.size))
}
