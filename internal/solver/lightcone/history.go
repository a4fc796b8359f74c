package lightcone

import (
	"sort"

	"github.com/selfforce/selfforce/internal/physics/multipole"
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
