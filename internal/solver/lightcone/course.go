package lightcone

import (
	"context"
	"slices"
	"sync"

	"gonum.org/v1/gonum/cmplxs"

	"github.com/selfforce/selfforce/internal/physics/multipole"
	"github.com/selfforce/selfforce/internal/solver/band"
)

// A step is what one Radau step needs to know of the particle.
type step struct {
	weights [groups]band.Weights
	ddt     band.Derivative
	factors *band.Step // nil until factorized, or if not kept
}

// scratch is what one course after another fills anew, to spare the collector.
type scratch struct {
	steps []step
	jumps []multipole.Field // at each node
	laps  []lap             // with no source, and of no more use
}

var scratches = sync.Pool{New: func() any { return new(scratch) }}

// A course integrates one mode along a track.
type course struct {
	*track
	eq      *equations
	storage []band.Vec // for factorizations; the first is for those not kept
	z       []band.Vec
	*scratch

	// Laps with no source die out early, so only the first steps are taken again.
	// Those before keep are expected to be, and those before reach have been.
	keep, reach int
}

// factors factorizes a step. One that is not kept stays in the cache, and costs less.
func (c *course) factors(n int) *band.Step {
	s := &c.steps[n]
	if s.factors != nil {
		return s.factors
	}
	size := c.eq.system.Footprint()
	if n >= max(c.keep, c.reach) || (n+2)*size > len(c.storage) {
		return c.eq.system.Factor(c.storage, s.weights[:], &s.ddt)
	}
	s.factors = c.eq.system.Factor(c.storage[(n+1)*size:], s.weights[:], &s.ddt)
	return s.factors
}

// advance takes step n from a state, and leaves the stages in z.
func (c *course) advance(n int, state []complex128, sourced bool) {
	clear(c.z)
	if sourced {
		first := band.Stages*n + 1
		for i, at := range c.states[first:][:band.Stages] {
			c.eq.drive(c.z, i, c.steps[n].weights[:], at, c.jumps[first+i])
		}
	}
	c.factors(n).Advance(state, c.z)
}

// end sets state to that at the end of the step just taken.
func (c *course) end(state []complex128) { lastStage(c.z, state) }

func lastStage(z []band.Vec, state []complex128) {
	for k := range state {
		state[k] = z[k].At(band.Stages - 1)
	}
}

// On an orbit that does not repeat, the first step freezes the particle: it moves by only
// frozenStep in σ, while the field has the time in which it would move by settling.
const frozenStep, settling = 1e-9, 1e6

// settle finds the state that would stay as it is, by taking the frozen step again and again.
// Each time gains about four digits. One endless step would be exact, but with no d/dt
// the elimination can meet a zero pivot, as it does for ℓ = 1 if v is 1/power.
func (c *course) settle(state []complex128) {
	c.keep = 1
	for range 4 {
		c.advance(0, state, true)
		c.end(state)
	}
}

// A lap is the record of one trip along the track. It is linear in the starting
// state and the source.
type lap struct {
	nodes []Node // that of the start is left zero
	// ripples has, for each step and each unknown inside the particle, the highest
	// Chebyshev coefficient in time: waves on their way out show there first.
	ripples []complex128
}

// run carries state along the track. With no source, that applies the
// monodromy matrix, and the lap ends early once state has decayed below floor.
func (c *course) run(ctx context.Context, state []complex128, sourced bool, floor float64) (lap, error) {
	var l lap
	if spare := c.laps; !sourced && len(spare) > 0 {
		l, c.laps = spare[len(spare)-1], spare[:len(spare)-1]
	}
	b := c.eq.b()
	l.nodes = append(slices.Grow(l.nodes[:0], 1+len(c.steps)*band.Stages), Node{})
	l.ripples = slices.Grow(l.ripples[:0], len(c.steps)*(len(state)-b-1))
	var none [band.Stages]multipole.Field
	for n := range c.steps {
		if err := ctx.Err(); err != nil {
			return l, err
		}
		first, jumps := band.Stages*n+1, none[:]
		if sourced {
			jumps = c.jumps[first:]
		} else {
			c.reach = max(c.reach, n+1)
		}
		c.advance(n, state, sourced)
		for i, at := range c.states[first:][:band.Stages] {
			l.nodes = append(l.nodes, c.eq.observe(c.z, i, at, jumps[i]))
		}
		for k := b + 1; k < len(state); k++ {
			l.ripples = append(l.ripples, scale(radauTop[0], state[k])+c.z[k].Dot((*band.Lanes)(radauTop[1:])))
		}
		c.end(state)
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
