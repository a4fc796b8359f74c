package lightcone

import (
	"context"
	"math"
	"slices"

	"github.com/selfforce/selfforce/internal/physics/field"
	"github.com/selfforce/selfforce/internal/physics/multipole"
	"github.com/selfforce/selfforce/internal/physics/path"
	"github.com/selfforce/selfforce/internal/solver/band"
)

// A record is one mode at one resolution, on offset slices.
type record struct {
	grid
	History              // from the first end of the span to the end of the ringing
	before  History      // and before the span
	rates   [][2]float64 // d/dσ of the retarded time and of the azimuth, at the nodes of History
	mode    field.Source
	flux    Flux
	ringing Ringing
	// peak is the greatest size of the mode at infinity, and near is that at the vertex.
	peak, near float64
}

// shortOfHorizon is the share of the last step that is not taken. The equations are singular where the inner
// side has no width, and a node there would lose half the digits. The step's polynomials go the rest of the way.
const shortOfHorizon = 1.0 / 256

// record finds the waves of one mode at one resolution.
func (s *offsetSolver) record(ctx context.Context, k field.Source, g grid) (*record, error) {
	edges, lead := slices.Concat(g.lead[:len(g.lead)-1], g.edges), band.Stages*(len(g.lead)-1)
	last := len(edges) - 1
	edges[last] -= shortOfHorizon * (edges[last] - edges[last-1])
	eq, t := s.equationsOf(g, k.Mode), newTrack(s.Orbit, edges)
	nodes, state, stages, err := s.follow(ctx, eq, k, t)
	if err != nil {
		return nil, err
	}
	sum := s.toZerilli(k, t, nodes, retardedRate, nil)

	r := &record{grid: g, mode: k, before: History{g.lead, nodes[:lead+1]}, History: History{g.edges, nodes[lead:]}}
	for i, at := range t.states[lead:] {
		r.rates = append(r.rates, [2]float64{retardedRate(at) * t.dt[lead+i], at.Omega() * t.dt[lead+i]})
	}
	r.reachHorizon()
	weights := beyondStep(1)
	for j := range state {
		state[j] = scale(weights[0], state[j]) + stages[j].Dot((*band.Lanes)(weights[1:]))
	}
	if sum != nil {
		sum = []complex128{extrapolate(sum[len(sum)-len(weights):], weights)}
	}
	if err := s.ring(ctx, eq, r, eq.afterCrossing(state), sum); err != nil {
		return nil, err
	}
	r.radiate(s.path)
	r.peak, r.near = r.sizes()
	return r, nil
}

// follow integrates along the track. It returns the nodes, and the last step: the state at its start, and its stages.
func (s *offsetSolver) follow(ctx context.Context, eq *offsetEquations, k field.Source, t *track) (nodes []Node, state []complex128, z []band.Vec, err error) {
	jumps := make([]multipole.Field, len(t.states))
	for i, at := range t.states {
		jumps[i] = k.Jump(at)
	}
	if k.Sector.Equation().Zerilli {
		newPartner(s.path, t, k.Mode, s.level).toReggeWheeler(jumps)
	}
	nodes, state, z = make([]Node, len(jumps)), make([]complex128, eq.system.Size()), make([]band.Vec, eq.system.Size())
	weights, storage := make([]band.Weights, offsetGroups), s.room(eq.system)

	// The start is the state that would stay as it is, as on plain slices.
	frozen, ddt := t.states[0], band.Derivative{}
	for i := range band.Stages {
		eq.weighOffset(weights, i, frozen)
		ddt.Omega[i] = -float64(k.M) * frozen.Omega()
		for j := range band.Stages {
			ddt.D[j][i] = radauSlope[i+1][j+1] / (settling * t.dt[0])
		}
	}
	factors := eq.system.Factor(storage, weights, &ddt)
	for range 4 {
		clear(z)
		for i := range band.Stages {
			eq.drive(z, i, t.states[0], jumps[0])
		}
		factors.Advance(state, z)
		lastStage(z, state)
	}
	nodes[0] = eq.observe(z, eq.b, band.Stages-1, frozen.R)

	for n := range t.stepCount() {
		if err := ctx.Err(); err != nil {
			return nil, nil, nil, err
		}
		lastStage(z, state)
		clear(z)
		first := band.Stages*n + 1
		for i, at := range t.states[first:][:band.Stages] {
			eq.weighOffset(weights, i, at)
			eq.drive(z, i, at, jumps[first+i])
		}
		ddt = t.derivative(n, k.M, 1)
		eq.system.Factor(storage, weights, &ddt).Advance(state, z)
		for i, at := range t.states[first:][:band.Stages] {
			nodes[first+i] = eq.observe(z, eq.b, i, at.R)
		}
	}
	return nodes, state, z, nil
}

// room returns storage for one factorization.
func (s *offsetSolver) room(system *band.System) []band.Vec {
	if cap(s.storage) < system.Footprint() {
		s.storage = make([]band.Vec, system.Footprint())
	}
	return s.storage
}

// toZerilli turns X at infinity into Z, if that is the mode's equation, given the rate of the retarded time.
// It returns their sum S, which starts from the first of an earlier one if there is any.
func (s *offsetSolver) toZerilli(k field.Source, t *track, nodes []Node, rate func(path.State) float64, earlier []complex128) []complex128 {
	if !k.Sector.Equation().Zerilli {
		return nil
	}
	p := newPartner(s.path, t, k.Mode, s.level)
	r := p.newRelaxation(false, func(i int, at path.State) (float64, complex128) {
		a := rate(at) * p.kappa
		return a, scale(2*a, nodes[i].Infinity)
	})
	copy(r.y, earlier)
	for i, sum := range r.lap() {
		nodes[i].Infinity = sum - nodes[i].Infinity
	}
	return r.y
}

// beyondStep returns the weights of the nodes of the last step at a share of the whole way to the horizon.
func beyondStep(share float64) []float64 {
	weights := make([]float64, band.Stages+1)
	radau.Basis(share/(1-shortOfHorizon), weights)
	return weights
}

func extrapolate(values []complex128, weights []float64) (sum complex128) {
	for i, c := range weights {
		sum += scale(c, values[i])
	}
	return sum
}

// reachHorizon stretches the last step to the end of the span.
func (r *record) reachHorizon() {
	step := len(r.Edges) - 2
	var nodes [band.Stages]Node
	var rates [band.Stages][2]float64
	for i := range nodes {
		weights := beyondStep(radau.Nodes[i+1])
		nodes[i] = r.combine(step, weights)
		for j, rate := range r.rates[band.Stages*step:] {
			rates[i][0], rates[i][1] = rates[i][0]+weights[j]*rate[0], rates[i][1]+weights[j]*rate[1]
		}
	}
	copy(r.Nodes[band.Stages*step+1:], nodes[:])
	copy(r.rates[band.Stages*step+1:], rates[:])
}

// radiate integrates what reaches infinity, by the formulas of outflow.
func (r *record) radiate(o *path.Traits) {
	m := float64(r.mode.M)
	for n := range len(r.Edges) - 1 {
		var step Flux
		width := r.Edges[n+1] - r.Edges[n]
		for i := 1; i <= band.Stages; i++ {
			u, rate := r.Nodes[band.Stages*n+i].Infinity, r.rates[band.Stages*n+i]
			slope := scale(1/width, r.combine(n, radauSlope[i]).Infinity) - complex(0, m*rate[1])*u
			weight := r.mode.Weight * radau.Weights[i] * width
			step.E += weight * squared(slope) / rate[0]
			step.J += weight * m * (imag(u)*real(slope) - real(u)*imag(slope))
		}
		if n == 0 {
			step.J += o.First.Outflow(path.Stretch{Sum: step.J, Width: width})
		}
		r.flux = Flux{r.flux.E + step.E, r.flux.J + step.J}
	}
}

// Cone returns the retarded time and the azimuth of the offset slice σ. Those
// after the crossing, up to LastCone, keep the azimuth that the particle had there.
func Cone(o path.Path, sigma float64) (t, phi float64) {
	traits := o.Traits()
	if horizon := traits.Last.(path.Horizon); sigma >= traits.To {
		return horizon.V + ringingUnit*(sigma-traits.To) - 2*path.Tortoise(2+offset), horizon.Phi
	}
	at := o.At(sigma)
	if math.IsInf(at.T, 1) { // it is on the horizon, within rounding
		return Cone(o, traits.To)
	}
	return at.T + path.Tortoise(at.R) - 2*path.Tortoise(at.R+offset), at.Phi
}

// LastCone is the σ of the last offset slice.
func LastCone(o *path.Traits) float64 {
	return o.To + o.Last.(path.Horizon).Ringing/ringingUnit
}
