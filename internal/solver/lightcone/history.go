package lightcone

import (
	"math"
	"sort"

	"github.com/selfforce/selfforce/internal/physics/geodesic"
	"github.com/selfforce/selfforce/internal/physics/multipole"
	"github.com/selfforce/selfforce/internal/solver/band"
)

// Node is the co-rotating master field on one slice: just inside the
// particle, and at the slice's ends on null infinity and the horizon.
type Node struct {
	Inside            multipole.Field
	Infinity, Horizon complex128
}

// History is one mode over one radial period, from apastron to apastron, as a
// polynomial in χ on each step. A circle has one node and no edges.
type History struct {
	Edges []float64 // of the steps, from −π to π
	Nodes []Node    // the stages of each step in turn
}

// Chi is the anomaly at node n.
func (h History) Chi(n int) float64 {
	if len(h.Edges) == 0 {
		return 0
	}
	s, i := n/band.Stages, n%band.Stages
	if i == band.Stages-1 {
		return h.Edges[s+1]
	}
	return h.Edges[s] + (h.Edges[s+1]-h.Edges[s])*radau.Nodes[i+1]
}

// NewHistory restores a history from its nodes and their values of Chi.
func NewHistory(chi []float64, nodes []Node) History {
	h := History{Nodes: nodes}
	if len(nodes) > 1 {
		h.Edges = []float64{-math.Pi}
		for n := band.Stages - 1; n < len(chi); n += band.Stages {
			h.Edges = append(h.Edges, chi[n])
		}
	}
	return h
}

// combine sums a step's start and its stages with the given weights.
func (h History) combine(step int, weights []float64) Node {
	var sum Node
	for i, c := range weights {
		n := &h.Nodes[(step*band.Stages+i-1+len(h.Nodes))%len(h.Nodes)]
		sum.Inside.U += scale(c, n.Inside.U)
		sum.Inside.Ut += scale(c, n.Inside.Ut)
		sum.Inside.Us += scale(c, n.Inside.Us)
		sum.Infinity += scale(c, n.Infinity)
		sum.Horizon += scale(c, n.Horizon)
	}
	return sum
}

// At returns the field at any anomaly χ.
func (h History) At(chi float64) Node {
	if len(h.Edges) == 0 {
		return h.Nodes[0]
	}
	chi = math.Remainder(chi, 2*math.Pi)
	step := sort.SearchFloat64s(h.Edges[1:len(h.Edges)-1], chi)
	var weights [band.Stages + 1]float64
	radau.Basis((chi-h.Edges[step])/(h.Edges[step+1]-h.Edges[step]), weights[:])
	return h.combine(step, weights[:])
}

// Flux is the mean rate at which energy and angular momentum leave.
type Flux struct{ E, J float64 }

// Fluxes returns the fluxes of the modes m and −m together, to infinity and
// into the horizon. With u̇ the derivative along t − r* or t + r*, and c = 1/L
// for an even mode and L for an odd one,
//
//	dE/dt = c |u̇|²/(4π)      dJ/dt = c m Im(u conj u̇)/(4π)
func (h History) Fluxes(o *geodesic.Orbit, k multipole.Mode) (infinity, horizon Flux) {
	c, m := fluxFactor(k), float64(k.M)
	// add takes in a share of the period. The null time advances at rate, per unit t.
	add := func(flux *Flux, share, rate, omega float64, u, slope complex128) {
		dudt := slope + complex(0, -m*omega)*u
		flux.E += c * share * (real(dudt)*real(dudt) + imag(dudt)*imag(dudt)) / rate
		flux.J += c * share * m * (imag(u)*real(dudt) - real(u)*imag(dudt))
	}
	for n, node := range h.Nodes {
		at, share, slope, dt := o.State(h.Chi(n)), 1.0, Node{}, 1.0
		if !o.Circular() {
			step, i := n/band.Stages, n%band.Stages+1
			dt, _ = o.Rates(h.Chi(n))
			dt *= h.Edges[step+1] - h.Edges[step]
			share, slope = radau.Weights[i]*dt/o.Period, h.combine(step, radauSlope[i])
		}
		add(&infinity, share, 1-at.W(), at.Omega(), node.Infinity, scale(1/dt, slope.Infinity))
		add(&horizon, share, 1+at.W(), at.Omega(), node.Horizon, scale(1/dt, slope.Horizon))
	}
	return infinity, horizon
}

// fluxFactor is c/(4π), doubled if there is a mode −m too.
func fluxFactor(k multipole.Mode) float64 {
	c := k.Lambda()
	if k.Even() {
		c = 1 / c
	}
	return c * float64(min(k.M+1, 2)) / (4 * math.Pi)
}
