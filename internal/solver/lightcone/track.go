package lightcone

import (
	"math"

	"github.com/selfforce/selfforce/internal/numerics/collocation"
	"github.com/selfforce/selfforce/internal/physics/path"
	"github.com/selfforce/selfforce/internal/solver/band"
)

var (
	radau      = collocation.Radau(band.Stages)
	radauSlope = radau.Derivative()
	radauTop   = radau.Top()
)

// A track is the particle at the nodes of a run of time steps: at the start,
// then at the stages of each step in turn. So step n has the nodes 8n to 8n+8.
// A circle has one step, in which nothing changes.
type track struct {
	edges  []float64
	sigma  []float64
	states []path.State
	dt     []float64 // dt/dσ
}

func newTrack(o path.Path, edges []float64) *track {
	n := 1 + band.Stages*(len(edges)-1)
	t := &track{edges, make([]float64, n), make([]path.State, n), make([]float64, n)}
	for i := range n {
		t.sigma[i] = nodeAt(edges, i)
		t.states[i] = o.State(t.sigma[i])
		t.dt[i], _ = o.Rates(t.sigma[i])
	}
	return t
}

// nodeAt is σ at node i of the steps between the edges.
func nodeAt(edges []float64, i int) float64 {
	n, stage := i/band.Stages, i%band.Stages
	if stage == 0 {
		return edges[n]
	}
	return edges[n] + (edges[n+1]-edges[n])*radau.Nodes[stage]
}

func (t *track) stepCount() int { return len(t.edges) - 1 }

// after drops the first steps.
func (t *track) after(steps int) *track {
	i := band.Stages * steps
	return &track{t.edges[steps:], t.sigma[i:], t.states[i:], t.dt[i:]}
}

// duration is the time that step n would take at the pace of its node i.
func (t *track) duration(n, i int) float64 {
	return (t.edges[n+1] - t.edges[n]) * t.dt[band.Stages*n+i]
}

// derivative is the co-rotating d/dt − imΩ at the stages of step n. The field
// gets stretch times as long as the particle takes for the step. If that is infinite,
// there is no d/dt, and the step finds the state that would stay as it is.
func (t *track) derivative(n, m int, stretch float64) (d band.Derivative) {
	for i := range band.Stages {
		d.Omega[i] = -float64(m) * t.states[band.Stages*n+i+1].Omega()
		if math.IsInf(stretch, 1) {
			continue
		}
		rate := 1 / (stretch * t.duration(n, i+1))
		for j := range band.Stages {
			d.D[j][i] = rate * radauSlope[i+1][j+1]
		}
	}
	return d
}
