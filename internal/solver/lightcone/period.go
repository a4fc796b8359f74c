package lightcone

import (
	"context"

	"gonum.org/v1/gonum/cmplxs"

	"github.com/selfforce/selfforce/internal/physics/geodesic"
	"github.com/selfforce/selfforce/internal/physics/multipole"
	"github.com/selfforce/selfforce/internal/solver/band"
	"github.com/selfforce/selfforce/internal/solver/collocation"
)

var (
	radau      = collocation.Radau(band.Stages)
	radauSlope = radau.Derivative()
	radauTop   = radau.Top()
)

// A step is what one Radau step needs to know of the particle.
type step struct {
	states  [band.Stages]geodesic.State
	weights [groups]band.Weights
	ddt     band.Derivative
	factors *band.Step // nil until factorized, or if not kept
}

// A period integrates one mode once around the orbit.
type period struct {
	eq      *equations
	source  multipole.Source
	steps   []step
	storage []band.Vec // for factorizations; the first is for those not kept
	z       []band.Vec

	// Laps with no source die out early, so only the first steps are taken again.
	// Those before keep are expected to be, and those before reach have been.
	keep, reach int
}

// newPeriod lays steps between the given values of χ. The co-rotating field
// has d/dt − imΩ in place of d/dt. On a circle it is constant, and one step
// with no d/dt finds it.
func newPeriod(o *geodesic.Orbit, k multipole.Source, eq *equations, edges []float64, storage []band.Vec) *period {
	p := &period{eq: eq, source: k, steps: make([]step, len(edges)-1), storage: storage, z: make([]band.Vec, eq.system.Size())}
	for n := range p.steps {
		s, h := &p.steps[n], edges[n+1]-edges[n]
		for i := range band.Stages {
			chi := edges[n] + h*radau.Nodes[i+1]
			s.states[i] = o.State(chi)
			weigh(s.weights[:], i, s.states[i])
			s.ddt.Omega[i] = -float64(k.M) * s.states[i].Omega()
			if o.Circular() {
				continue
			}
			dt, _ := o.Rates(chi)
			rate := 1 / (h * dt)
			for j := range band.Stages {
				s.ddt.D[j][i] = rate * radauSlope[i+1][j+1]
			}
		}
	}
	return p
}

// factors factorizes a step. One that is not kept stays in the cache, and costs less.
func (p *period) factors(n int) *band.Step {
	s, size := &p.steps[n], p.eq.system.Footprint()
	if s.factors != nil {
		return s.factors
	}
	if n >= max(p.keep, p.reach) || (n+2)*size > len(p.storage) {
		return p.eq.system.Factor(p.storage, s.weights[:], &s.ddt)
	}
	s.factors = p.eq.system.Factor(p.storage[(n+1)*size:], s.weights[:], &s.ddt)
	return s.factors
}

// A lap is the record of one trip around the orbit. It is linear in the
// starting state and the source.
type lap struct {
	nodes []Node
	// ripples has, for each step and each unknown inside the particle, the highest
	// Chebyshev coefficient in time: waves on their way out show there first.
	ripples []complex128
}

// run carries state once around the orbit. With no source, that applies the
// monodromy matrix, and the lap ends early once state has decayed below floor.
func (p *period) run(ctx context.Context, state []complex128, sourced bool, floor float64) (lap, error) {
	b := p.eq.b()
	l := lap{make([]Node, 0, len(p.steps)*band.Stages), make([]complex128, 0, len(p.steps)*p.eq.in.size)}
	for n := range p.steps {
		if err := ctx.Err(); err != nil {
			return l, err
		}
		s := &p.steps[n]
		var jumps [band.Stages]multipole.Field
		clear(p.z)
		for i := 0; sourced && i < band.Stages; i++ {
			jumps[i] = p.source.Jump(s.states[i])
			p.eq.drive(p.z, i, s.weights[:], s.states[i], jumps[i])
		}
		if !sourced {
			p.reach = max(p.reach, n+1)
		}
		p.factors(n).Advance(state, p.z)
		for i, at := range s.states {
			l.nodes = append(l.nodes, p.eq.observe(p.z, i, at, jumps[i]))
		}
		for k := b + 1; k < len(state); k++ {
			l.ripples = append(l.ripples, scale(radauTop[0], state[k])+p.z[k].Dot((*band.Lanes)(radauTop[1:])))
		}
		for k := range state {
			state[k] = p.z[k].At(band.Stages - 1)
		}
		if !sourced && norm(state) < floor {
			clear(state)
			break
		}
	}
	return l, nil
}

// add superposes c times another lap.
func (l lap) add(c complex128, other lap) {
	for n, node := range other.nodes {
		sum := &l.nodes[n]
		sum.Inside = sum.Inside.Plus(node.Inside.Times(c))
		sum.Infinity += c * node.Infinity
		sum.Horizon += c * node.Horizon
	}
	cmplxs.AddScaled(l.ripples[:len(other.ripples)], c, other.ripples)
}
