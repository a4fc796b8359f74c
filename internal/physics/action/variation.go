package action

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/selfforce/selfforce/internal/numerics/stencil"
	"github.com/selfforce/selfforce/internal/physics/geodesic"
	"github.com/selfforce/selfforce/internal/physics/path"
	"github.com/selfforce/selfforce/internal/physics/worldline"
)

// A variation differentiates with respect to J, at fixed E and t, by comparing geodesics of one speed.
type variation struct {
	points      []worldline.Point
	events      [][]path.Point // at each point's time, on each of the geodesics
	weights     []float64      // of each geodesic
	shift, turn []float64      // the derivatives of r* and of φ at each point
}

// newVariation takes geodesics whose impact parameters are near that of o, or equal to it.
func newVariation(o *geodesic.Orbit, points []worldline.Point, near ...*geodesic.Orbit) variation {
	var s stencil.Stencil // of ln(b − b_critical), in which W is nearly linear both near capture and far out
	for _, n := range near {
		s.Nodes = append(s.Nodes, math.Log1p((n.Impact-o.Impact)/leeway(o.Speed, o.Impact)))
	}
	v := variation{points: points, events: make([][]path.Point, len(points)), weights: s.Weights(1)}
	floats.Scale(1/(o.Speed*o.E*leeway(o.Speed, o.Impact)), v.weights)
	for i, at := range points {
		var shift, turn float64
		for k, n := range near {
			there := at.Point
			if at.Mirror < i {
				there = v.events[at.Mirror][k].Mirror()
			} else if n.Impact != o.Impact {
				there = n.AtTime(at.T)
			}
			v.events[i] = append(v.events[i], there)
			shift, turn = shift+v.weights[k]*(there.R-at.R)/at.F(), turn+v.weights[k]*(there.Phi-at.Phi)
		}
		v.shift, v.turn = append(v.shift, shift), append(v.turn, turn)
	}
	return v
}

// share returns point i's share of the derivative of ½ ∫ S dτ, given S on each geodesic k.
func (v variation) share(i int, potential func(k int, at path.Point) float64) (sum float64) {
	var first float64 // the weights add up to 0, but for rounding
	for k, at := range v.events[i] {
		rate := potential(k, at) * at.F() / at.E
		if k == 0 {
			first = rate
		}
		sum += v.weights[k] * (rate - first)
	}
	return v.points[i].Weight * sum / 2
}

// shares is share at every point.
func (v variation) shares(potential func(k int, at path.Point) float64) []float64 {
	shares := make([]float64, len(v.points))
	for i := range shares {
		shares[i] = v.share(i, potential)
	}
	return shares
}
