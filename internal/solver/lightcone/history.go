package lightcone

import (
	"sort"

	"github.com/selfforce/selfforce/internal/physics/field"
	"github.com/selfforce/selfforce/internal/physics/multipole"
	"github.com/selfforce/selfforce/internal/physics/path"
	"github.com/selfforce/selfforce/internal/solver/band"
)

// Node is the co-rotating master field on one slice: just inside the
// particle, and at the slice's ends on null infinity and the horizon.
type Node struct {
	Inside            multipole.Field
	Infinity, Horizon complex128
}

// History is one mode over the path's span, as a polynomial in σ on each
// step. A circle has one node and no edges.
type History struct {
	Edges []float64 // of the steps
	Nodes []Node    // the start, and then the stages of each step in turn
}

// Sigma is the orbit's parameter at node n.
func (h History) Sigma(n int) float64 {
	if len(h.Edges) == 0 {
		return 0
	}
	return nodeAt(h.Edges, n)
}

// NewHistory restores a history from its nodes and their values of Sigma.
func NewHistory(sigma []float64, nodes []Node) History {
	h := History{Nodes: nodes}
	for n := 0; len(nodes) > 1 && n < len(sigma); n += band.Stages {
		h.Edges = append(h.Edges, sigma[n])
	}
	return h
}

// combine sums a step's start and its stages with the given weights.
func (h History) combine(step int, weights []float64) Node {
	var sum Node
	nodes := h.Nodes[step*band.Stages:][:len(weights)]
	for i, c := range weights {
		n := &nodes[i]
		sum.Inside.U += scale(c, n.Inside.U)
		sum.Inside.Ut += scale(c, n.Inside.Ut)
		sum.Inside.Us += scale(c, n.Inside.Us)
		sum.Infinity += scale(c, n.Infinity)
		sum.Horizon += scale(c, n.Horizon)
	}
	return sum
}

// At returns the field at a σ within the path's span.
func (h History) At(sigma float64) Node {
	if len(h.Edges) == 0 {
		return h.Nodes[0]
	}
	step := sort.SearchFloat64s(h.Edges[1:len(h.Edges)-1], sigma)
	var weights [band.Stages + 1]float64
	radau.Basis((sigma-h.Edges[step])/(h.Edges[step+1]-h.Edges[step]), weights[:])
	return h.combine(step, weights[:])
}

// Flux is the energy and the angular momentum that leave: their mean rates if the
// orbit repeats, and else their totals.
type Flux struct{ E, J float64 }

// Radiation is what the modes m and −m together send to infinity and into the horizon.
type Radiation struct{ Infinity, Horizon Flux }

// radiation integrates along the track of the history. With u̇ the derivative
// along t − r* or t + r*, and c the sector's weight,
//
//	dE/dt = c |u̇|²/(4π)      dJ/dt = c m Im(u conj u̇)/(4π)
func (h History) radiation(o *path.Traits, t *track, k field.Source) (total Radiation) {
	m := float64(k.M)
	// add takes in a share of the time. The null time advances at rate, per unit t.
	add := func(flux *Flux, share, rate, omega float64, u, slope complex128) {
		dudt := slope + complex(m*omega*imag(u), -m*omega*real(u))
		flux.E += k.Weight * share * (real(dudt)*real(dudt) + imag(dudt)*imag(dudt)) / rate
		flux.J += k.Weight * share * m * (imag(u)*real(dudt) - real(u)*imag(dudt))
	}
	if len(h.Edges) == 0 {
		add(&total.Infinity, 1, 1, t.states[0].Omega(), h.Nodes[0].Infinity, 0)
		add(&total.Horizon, 1, 1, t.states[0].Omega(), h.Nodes[0].Horizon, 0)
		return total
	}
	for n := range t.steps() {
		before := total.Infinity.J
		for i := 1; i <= band.Stages; i++ {
			node, at, dt := &h.Nodes[band.Stages*n+i], t.states[band.Stages*n+i], t.duration(n, i)
			share, slope := radau.Weights[i]*dt/o.Duration(), h.combine(n, radauSlope[i])
			add(&total.Infinity, share, 1-at.W(), at.Omega(), node.Infinity, scale(1/dt, slope.Infinity))
			add(&total.Horizon, share, 1+at.W(), at.Omega(), node.Horizon, scale(1/dt, slope.Horizon))
		}
		switch outer := (path.Stretch{Sum: total.Infinity.J - before, Width: t.edges[n+1] - t.edges[n]}); n {
		case 0:
			total.Infinity.J += o.First.Outflow(outer)
		case t.steps() - 1:
			total.Infinity.J += o.Last.Outflow(outer)
		}
	}
	return total
}
