package modesum

import (
	"math"

	"github.com/selfforce/selfforce/internal/physics/field"
	"github.com/selfforce/selfforce/internal/physics/singular"
	"github.com/selfforce/selfforce/internal/physics/worldline"
)

// Errors is the error of some values, by its cause.
type Errors struct{ Tail, Discretization, Rounding field.Values }

// Total is the whole error.
func (e Errors) Total() field.Values { return e.Tail.Plus(e.Discretization).Plus(e.Rounding) }

// evidence is what the errors of a sum are judged by. It is linear in the modes.
type evidence struct {
	last, before field.Values   // what is left of the last two modes
	doubt        field.Values   // in the terms that were subtracted
	changes      []field.Values // of each mode, from the check to the main solution
	tailChange   field.Values   // likewise, of a fitted tail
}

// A judge turns evidence into errors.
type judge struct {
	// fall is the least ratio of one remainder to the last, and rest is the sum of
	// all that are omitted, in units of the last.
	fall, rest float64
	rounding   float64 // as a share of one multipole
	grid       bool
}

// newJudge continues the remainders beyond ℓmax as a geometric series with the
// orbit's ratio, or as the first omitted power of ℓ, whichever is larger.
//
// Each of the (ℓmax+1)²/2 modes is rounded by about four units in the last place of a
// multipole. They are taken to add up, since B and the two solutions share part of that.
func newJudge(p Problem, lmax, higher int) judge {
	ratio, omitted := Decay(p.Orbit), min(higher+2, lmax-1)
	return judge{
		fall:     max(ratio, singular.Shape(omitted, lmax)/singular.Shape(omitted, lmax-1)),
		rest:     max(0.5, ratio/(1-ratio), singular.ShapeTail(omitted, lmax)/singular.Shape(omitted, lmax)),
		rounding: 5e-16 * float64((lmax+1)*(lmax+1)),
		grid:     p.Grid,
	}
}

// The margins of the estimates. The sweeps of `make validate` measure how well they hold.
const (
	// tailMargin allows for a remainder that beats between the m = ℓ and m = −ℓ waves.
	tailMargin = 3
	// checkShare is the error of a solution in units of its distance from its
	// check. It is really 1/3 on a grid of second order. On the light cone it is about 0.1,
	// but near 1 for ringing that neither resolves.
	checkShare, gridShare = 1.0, 0.75
	// Waves of the omitted multipoles, sent out near periastron, can circle the black
	// hole and meet the particle farther out, where the last modes give no sign of them.
	// Each turn about the light ring leaves exp(−π) of a wave. So that share of the
	// largest tail error holds all along the orbit.
	echoShare = 0.05
)

// errors leaves out rounding. The last mode may vanish by accident, so the one before it speaks too.
func (j judge) errors(e evidence) (errors Errors) {
	for c := range errors.Tail {
		errors.Tail[c] = math.Abs(e.doubt[c]) + tailMargin*j.rest*max(math.Abs(e.last[c]), j.fall*math.Abs(e.before[c]))
	}
	if errors.Discretization = discretizationError(e); j.grid {
		errors.Discretization = gridError(e)
	}
	return errors
}

// discretizationError goes by the distance from the cruder solution: the larger of
// the sum over ℓ and the root sum of squares, which cannot cancel.
func discretizationError(e evidence) field.Values {
	sum, squares := e.tailChange, field.Values{}
	for _, changes := range e.changes {
		for c, change := range changes {
			sum[c] += change
			squares[c] += change * change
		}
	}
	for c := range sum {
		sum[c] = checkShare * max(math.Abs(sum[c]), math.Sqrt(squares[c]))
	}
	return sum
}

// widen raises each estimate to the root mean square of those at the mesh
// nodes around it, because an estimate and the error that it stands for pass
// through zero at different points. It also adds rounding.
func (s *Solution) widen() {
	mesh, echo := worldline.NewMesh(s.Orbit, s.Points), s.loudestTail()
	widened := make([]Errors, len(s.Points))
	for i, p := range s.Points {
		around, own := mesh.Around(p.Sigma, 4), &s.Sums[i].Errors
		for c, unit := range s.Field.Traits().Coulomb(p.State) {
			var tail, discretization float64
			for _, j := range around {
				e := &s.Sums[j].Errors
				tail += e.Tail[c] * e.Tail[c] / float64(len(around))
				discretization += e.Discretization[c] * e.Discretization[c] / float64(len(around))
			}
			widened[i].Tail[c] = max(own.Tail[c], math.Sqrt(tail), echoShare*echo[c]*falloff(p.R)[c])
			widened[i].Discretization[c] = max(own.Discretization[c], math.Sqrt(discretization))
			widened[i].Rounding[c] = s.judge.rounding * unit
		}
	}
	for i := range s.Sums {
		s.Sums[i].Errors = widened[i]
	}
}

// falloff is how the values of a force of size 1/r² fall with r.
func falloff(r float64) field.Values { return field.Values{1 / (r * r), 1 / (r * r), 1 / r, 1 / r} }

// loudestTail is the largest tail error on the mesh, in units of the falloff there.
func (s *Solution) loudestTail() field.Values {
	var largest, scaled field.Values
	for i, p := range s.Points {
		for c, err := range s.Sums[i].Errors.Tail {
			if p.Mesh && err > largest[c] {
				largest[c], scaled[c] = err, err/falloff(p.R)[c]
			}
		}
	}
	return scaled
}
