package lightcone

import (
	"context"
	"math"
	"math/cmplx"
	"slices"

	"github.com/selfforce/selfforce/internal/physics/path"
	"github.com/selfforce/selfforce/internal/solver/band"
)

// Ringing is the least damped quasinormal part of a mode after the particle has crossed the horizon:
//
//	u = Direct exp(−iω t) + Mirror exp(+i conj(ω) t),
//
// where t is the retarded time since the slice of the crossing.
type Ringing struct{ Omega, Direct, Mirror complex128 }

// ringingUnit is the time that passes in a unit of σ after the crossing.
const ringingUnit = 100

// atRest is the vertex after the crossing.
var atRest = path.State{E: 1, R: 2 + offset}

// quasinormal is the least damped frequency to a few per cent, by its series in 1/(ℓ + ½).
func quasinormal(l, spin int) complex128 {
	x, beta := float64(l)+0.5, float64(1-spin*spin)
	return complex(x+(beta/3-65.0/216)/x, -0.5-(beta/9-295.0/3888)/(2*x*x)) / complex(math.Sqrt(27), 0)
}

// ringingEdges lays steps of which the first take a given phase of the ringing. Their error goes as the
// ninth power of that, so they grow as the ringing fades, until they are a share of the time that has passed.
// They keep their length for as long as they can, since a step like the last costs no factorization.
func ringingEdges(omega complex128, radians, duration float64) []float64 {
	const jump = 1.4
	edges, step := []float64{0}, 0.0
	for t := 0.0; t < duration; edges = append(edges, t) {
		longest := radians * min(math.Exp(-imag(omega)*t/9)/cmplx.Abs(omega), (t+8)/5)
		if longest > jump*step {
			step = longest
		}
		if t += step; t > duration-step/10 {
			t = duration
		}
	}
	return edges
}

// ring goes on from the crossing, with two sides and no source, and adds that to a record.
func (s *offsetSolver) ring(ctx context.Context, eq *offsetEquations, r *record, state, sum []complex128) error {
	horizon := s.path.Last.(path.Horizon)
	system, weights := eq.ringing.system, make([]band.Weights, groups)
	for i := range band.Stages {
		eq.weigh(weights, i, atRest)
	}
	z := make([]band.Vec, len(state))
	r.ringing = s.leastDamped(eq, r, weights, state, horizon.Phi)

	edges := ringingEdges(quasinormal(r.mode.L, r.mode.Sector.Equation().Spin), r.radians, horizon.Ringing)
	nodes := make([]Node, 1, 1+band.Stages*(len(edges)-1))
	t := &track{edges: edges, states: slices.Repeat([]path.State{atRest}, cap(nodes)), dt: slices.Repeat([]float64{1}, cap(nodes))}
	var factors *band.Step
	for n, length := 0, 0.0; n < t.stepCount(); n++ {
		if err := ctx.Err(); err != nil {
			return err
		}
		if math.Abs(t.duration(n, 0)-length) > 1e-6*length {
			ddt := t.derivative(n, 0, 1)
			factors, length = system.Factor(s.room(system), weights, &ddt), t.duration(n, 0)
		}
		clear(z)
		factors.Advance(state, z)
		lastStage(z, state)
		for i := range band.Stages {
			nodes = append(nodes, eq.observe(z, eq.ringing.b(), i, 2))
		}
	}
	s.toZerilli(r.mode, t, nodes, func(path.State) float64 { return 1 }, sum)

	r.Nodes, r.Edges = append(r.Nodes, nodes[1:]...), slices.Clone(r.Edges)
	r.rates = append(r.rates, slices.Repeat([][2]float64{{ringingUnit, 0}}, len(nodes)-1)...)
	for _, time := range edges[1:] {
		r.Edges = append(r.Edges, s.path.To+time/ringingUnit)
	}
	return nil
}

// leastDamped finds the ringing in the state at the crossing, with no fit and so with no bias from the
// overtones or the tail. It is the residue of the Laplace transform of the wave at a pole of the discrete equations.
func (s *offsetSolver) leastDamped(eq *offsetEquations, r *record, weights []band.Weights, state []complex128, phi float64) Ringing {
	k := r.mode
	rate, direct := s.residue(eq, weights, state, -1i*quasinormal(k.L, k.Sector.Equation().Spin))
	_, mirror := s.residue(eq, weights, state, cmplx.Conj(rate))
	if k.Sector.Equation().Zerilli {
		kappa := complex(chandrasekhar(k.Mode), 0)
		shift := (kappa - rate) / (kappa + rate)
		direct, mirror = direct*shift, mirror*cmplx.Conj(shift)
	}
	turn := cmplx.Rect(1, -float64(k.M)*phi)
	return Ringing{1i * rate, direct * turn, mirror * turn}
}

// residue returns the term size·exp(rate·t) of the wave whose rate is near a guess. It integrates around a small circle,
// with one point in each lane, and moves the circle until the pole is well inside. It returns NaN if that fails.
func (s *offsetSolver) residue(eq *offsetEquations, weights []band.Weights, state []complex128, guess complex128) (rate, size complex128) {
	const radius = 0.004
	system, z := eq.ringing.system, make([]band.Vec, len(state))
	for range 4 {
		var d band.Derivative
		var circle [band.Stages]complex128
		for i := range circle {
			circle[i] = cmplx.Rect(radius, 2*math.Pi*float64(i)/band.Stages)
			d.D[i][i], d.Omega[i] = real(guess+circle[i]), imag(guess+circle[i])
		}
		clear(z)
		system.Factor(s.room(system), weights, &d).Advance(state, z)
		var mean, moment complex128
		for i, point := range circle {
			term := point * scale(1/(band.Stages*d.D[i][i]), eq.observe(z, eq.ringing.b(), i, 2).Infinity)
			mean, moment = mean+term, moment+point*term
		}
		off := moment / mean
		if guess += off; cmplx.Abs(off) < radius/2 {
			return guess, mean * (1 - cmplx.Pow(off/radius, band.Stages))
		}
	}
	return cmplx.NaN(), cmplx.NaN()
}
