package modesum

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/selfforce/selfforce/internal/physics/field"
	"github.com/selfforce/selfforce/internal/physics/path"
	"github.com/selfforce/selfforce/internal/physics/rounding"
	"github.com/selfforce/selfforce/internal/physics/worldline"
)

// Integral is an integral of the values along the orbit, with its error by cause.
type Integral struct{ Value, Tail, Discretization, Rounding, Mesh, Ends, Input float64 }

// Total is the whole error.
func (x Integral) Total() float64 {
	return x.Tail + x.Discretization + x.Rounding + x.Mesh + x.Ends + x.Input
}

// Blurred returns x with a share of it as the error from the rounding of the input.
func (x Integral) Blurred(share float64) Integral {
	x.Input = share * math.Abs(x.Value)
	return x
}

// Cause names the main cause of the error, given the error that is tolerated.
func (x Integral) Cause(tolerated float64) string {
	switch solver := x.Discretization + x.Ends; {
	case 2*x.Input > x.Total():
		return "input"
	case rounding.Limits(x.Rounding, max(x.Tail, solver, x.Mesh), tolerated):
		return "rounding"
	case x.Mesh > max(x.Tail, solver):
		return "mesh"
	case x.Tail > solver:
		return "tail"
	}
	return "discretization"
}

// Weights makes an integral of the values: it holds their factors at each point.
type Weights []field.Values

// Dot is the share of point i in the integral.
func (w Weights) Dot(i int, v field.Values) float64 {
	return w[i][0]*v[0] + w[i][1]*v[1] + w[i][2]*v[2] + w[i][3]*v[3]
}

// Integrate integrates each mode first and then judges their sum, so errors that
// cancel along the orbit do not count. The dissipative part of the force, in
// particular, has no tail in powers of ℓ.
func (s *Solution) Integrate(w Weights) (x Integral) {
	e := evidence{changes: make([]field.Values, len(s.Modes[0]))}
	var scatter, conceded, noise, bias float64
	shares := make([]float64, len(s.Points))
	for i, p := range s.Points {
		sum := &s.Sums[i]
		shares[i] = w.Dot(i, sum.Values)
		e.last[0] += w.Dot(i, sum.evidence.last)
		e.before[0] += w.Dot(i, sum.evidence.before)
		e.doubt[0] += w.Dot(i, sum.evidence.doubt)
		e.tailChange[0] += w.Dot(i, sum.evidence.tailChange)
		for l, values := range sum.evidence.changes {
			change := w.Dot(i, values)
			e.changes[l][0] += change
			scatter += change * change
			conceded += change * change * s.judge.conceded[l] * s.judge.conceded[l]
		}
		for c, unit := range s.Field.Traits().Coulomb(p.State) {
			size := math.Abs(w[i][c] * unit)
			noise, bias = noise+size*size, bias+size
		}
	}
	errors := s.judge.errors(e)
	// The nodes sample the solver's error between its own, and that does not cancel as
	// its integral would. Rounding is part noise from node to node, and part bias.
	sampled, rest := rounding.Blame(math.Sqrt(scatter)/2, math.Sqrt(conceded)/2)
	x.Tail, x.Discretization = errors.Tail[0], errors.Discretization[0]+rest
	x.Rounding = errors.Rounding[0] + sampled + s.judge.rounding*(math.Sqrt(noise)+bias/10)
	mesh := worldline.NewMesh(s.Orbit, s.Points)
	before, after, errEnds := mesh.Beyond(shares)
	x.Value, x.Mesh, x.Ends = floats.Sum(shares)+before+after, mesh.SumError(shares), errEnds
	return x
}

// Plus is the sum of two integrals. Their errors add.
func (x Integral) Plus(y Integral) Integral {
	return Integral{x.Value + y.Value, x.Tail + y.Tail, x.Discretization + y.Discretization, x.Rounding + y.Rounding, x.Mesh + y.Mesh, x.Ends + y.Ends, x.Input + y.Input}
}

// ModeError is the distance of one mode's flux from its check, and its rounding error.
type ModeError struct{ Change, Rounding float64 }

// SumFlux sums the multipoles of a flux, given also the errors of their modes.
// A distance is one number, and may vanish by accident. So the error is never less than a
// share of tol, which the solver was held to.
//
// The omitted multipoles are a geometric series. Its ratio is the orbit's Decay, or the
// measured one of the last three if that is larger, and the margin allows for its slow rise.
func SumFlux(o path.Path, multipoles []float64, modes []ModeError, tol float64) (x Integral) {
	const margin = 1.5
	x.Value = floats.Sum(multipoles)
	n, ratio := len(multipoles), Decay(o)
	last := math.Abs(multipoles[n-1])
	if n >= 3 && multipoles[n-3] != 0 {
		ratio = max(ratio, min(0.9, math.Sqrt(last/math.Abs(multipoles[n-3]))))
	}
	x.Tail = margin * last * max(0.1, ratio/(1-ratio))
	x.Rounding, x.Input = rounding.Flux*floats.Norm(multipoles, 1), o.Traits().Blur.Totals*math.Abs(x.Value)
	changes := make([]float64, len(modes))
	for i, mode := range modes {
		_, rest := rounding.Blame(math.Abs(mode.Change), mode.Rounding)
		changes[i], x.Rounding = math.Copysign(rest, mode.Change), x.Rounding+mode.Rounding
	}
	x.Discretization = checkShare*max(math.Abs(floats.Sum(changes)), floats.Norm(changes, 2)) + tol*math.Abs(x.Value)/10
	return x
}
