package modesum

import (
	"math"
	"slices"

	"github.com/selfforce/selfforce/internal/physics/field"
	"github.com/selfforce/selfforce/internal/physics/rounding"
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
	rounding   float64   // as a share of one multipole
	conceded   []float64 // by ℓ: see Problem.Conceded
	grid       bool
}

// newJudge continues the remainders beyond ℓmax as a geometric series with the
// orbit's ratio, or as the first omitted power of ℓ, whichever is larger.
func newJudge(p Problem, lmax, higher int) judge {
	ratio, omitted := Decay(p.Orbit), min(higher+2, lmax-1)
	return judge{
		fall:     max(ratio, singular.Shape(omitted, lmax)/singular.Shape(omitted, lmax-1)),
		rest:     max(0.5, ratio/(1-ratio), singular.ShapeTail(omitted, lmax)/singular.Shape(omitted, lmax)),
		rounding: rounding.Sum(lmax),
		conceded: append(slices.Clone(p.Conceded), make([]float64, lmax+1)...),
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

// omitted bounds the sum of the remainders beyond ℓmax. The last may vanish by accident, so the one before it speaks too.
func (j judge) omitted(last, before float64) float64 {
	return tailMargin * j.rest * max(math.Abs(last), j.fall*math.Abs(before))
}

// errors has only that rounding which the solver conceded.
func (j judge) errors(e evidence) (errors Errors) {
	for c := range errors.Tail {
		errors.Tail[c] = math.Abs(e.doubt[c]) + j.omitted(e.last[c], e.before[c])
	}
	if j.grid {
		errors.Discretization = gridError(e)
		return errors
	}
	conceded := discretizationError(e, func(l int) float64 { return j.conceded[l] })
	for c, distance := range discretizationError(e, func(int) float64 { return 1 }) {
		errors.Rounding[c], errors.Discretization[c] = rounding.Blame(distance, conceded[c])
	}
	return errors
}

// discretizationError goes by the distance from the cruder solution, of which it takes a share
// at each ℓ: the larger of the sum over ℓ and the root sum of squares, which cannot cancel.
func discretizationError(e evidence, share func(l int) float64) field.Values {
	sum, squares := e.tailChange.Times(share(len(e.changes)-1)), field.Values{}
	for l, changes := range e.changes {
		for c, change := range changes.Times(share(l)) {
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
// through zero at different points. It also adds the rounding of the sum.
func (s *Solution) widen() {
	mesh, echo := worldline.NewMesh(s.Orbit, s.Points), s.loudestTail()
	widened := make([]Errors, len(s.Points))
	for i, p := range s.Points {
		around, own := mesh.Around(p.Sigma, 4), &s.Sums[i].Errors
		for c, unit := range s.Field.Traits().Coulomb(p.State) {
			var tail, discretization, conceded float64
			for _, j := range around {
				e := &s.Sums[j].Errors
				tail += e.Tail[c] * e.Tail[c] / float64(len(around))
				discretization += e.Discretization[c] * e.Discretization[c] / float64(len(around))
				conceded += e.Rounding[c] * e.Rounding[c] / float64(len(around))
			}
			widened[i].Tail[c] = max(own.Tail[c], math.Sqrt(tail), echoShare*echo[c]*s.falloff(p.R)[c])
			widened[i].Discretization[c] = max(own.Discretization[c], math.Sqrt(discretization))
			widened[i].Rounding[c] = max(own.Rounding[c], math.Sqrt(conceded)) + s.judge.rounding*unit
		}
	}
	for i := range s.Sums {
		s.Sums[i].Errors = widened[i]
	}
}

// falloff is how the values of a force of size 1/r² fall with r.
func (s *Solution) falloff(r float64) field.Values {
	return field.Values{1 / (r * r), 1 / (r * r), s.Orbit.Traits().Last.Torque(r), 1 / r}
}

// loudestTail is the largest tail error on the mesh, in units of the falloff there.
func (s *Solution) loudestTail() field.Values {
	var largest, scaled field.Values
	for i, p := range s.Points {
		for c, err := range s.Sums[i].Errors.Tail {
			if p.Mesh && err > largest[c] {
				largest[c], scaled[c] = err, err/s.falloff(p.R)[c]
			}
		}
	}
	return scaled
}
