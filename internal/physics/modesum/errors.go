package modesum

import (
	"math"

	"github.com/selfforce/selfforce/internal/physics/geodesic"
	"github.com/selfforce/selfforce/internal/physics/multipole"
	"github.com/selfforce/selfforce/internal/physics/singular"
	"github.com/selfforce/selfforce/internal/physics/worldline"
)

// Errors is the error of a force, by its cause.
type Errors struct{ Tail, Discretization, Rounding multipole.Force }

// Total is the error of the force.
func (e Errors) Total() multipole.Force {
	var total multipole.Force
	for c := range total {
		total[c] = e.Tail[c] + e.Discretization[c] + e.Rounding[c]
	}
	return total
}

// tailError continues what is left of the last modes, after every
// subtraction, beyond ℓmax. That is a geometric series of the given ratio, or
// the first omitted power of ℓ, whichever is larger. The last mode may vanish
// by accident, so the one before it speaks too. The doubt in the terms
// that were subtracted comes on top.
func tailError(at geodesic.State, sum *Sum, doubt multipole.Tetrad, ratio float64) multipole.Force {
	lmax := len(sum.Remainders) - 1
	omitted := min(len(sum.Higher)+2, lmax-1)
	fall := max(ratio, singular.Shape(omitted, lmax)/singular.Shape(omitted, lmax-1))
	rest := max(0.5, ratio/(1-ratio), singular.ShapeTail(omitted, lmax)/singular.Shape(omitted, lmax))
	last, before := sum.Remainders[lmax].Force(at), sum.Remainders[lmax-1].Force(at)
	err := doubt.Force(at)
	for c := range err {
		err[c] = math.Abs(err[c]) + 3*rest*max(math.Abs(last[c]), fall*math.Abs(before[c]))
	}
	return err
}

// checkShare is the error of a solution in units of its distance from its
// check. It is really about 0.1 on the light cone, and 1/3 at second order.
const checkShare = 0.75

// discretizationError goes by the distance from the cruder solution: the larger of
// the sum over ℓ and the root sum of squares, which cannot cancel.
func discretizationError(at geodesic.State, main, check []multipole.Tetrad, tailChange multipole.Tetrad) multipole.Force {
	sum, squares := tailChange.Force(at), multipole.Force{}
	for l := range main {
		for c, change := range main[l].Minus(check[l]).Force(at) {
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
// through zero at different points. It also adds rounding, which the two
// solutions partly share.
func widen(points []worldline.Point, sums []Sum, lmax int) {
	mesh, echo := worldline.NewMesh(points), loudestTail(points, sums)
	widened := make([]Errors, len(points))
	for i, p := range points {
		around := mesh.Around(p.Chi, 4)
		for c, unit := range multipole.Coulomb(p.State) {
			var tail, discretization float64
			for _, j := range around {
				e := &sums[j].Errors
				tail += e.Tail[c] * e.Tail[c] / float64(len(around))
				discretization += e.Discretization[c] * e.Discretization[c] / float64(len(around))
			}
			widened[i].Tail[c] = max(sums[i].Errors.Tail[c], math.Sqrt(tail), echoShare*echo[c]*falloff(p.R)[c])
			widened[i].Discretization[c] = max(sums[i].Errors.Discretization[c], math.Sqrt(discretization))
			widened[i].Rounding[c] = 5e-16 * float64((lmax+1)*(lmax+1)) * unit
		}
	}
	for i := range sums {
		sums[i].Errors = widened[i]
	}
}

// Waves of the omitted multipoles, sent out near periastron, can circle the
// black hole and meet the particle farther out, where the last modes give no
// sign of them. So a share of the largest tail error holds all along the orbit.
const echoShare = 0.05

// falloff is how the components of a force of size 1/r² fall with r.
func falloff(r float64) multipole.Force { return multipole.Force{1 / (r * r), 1 / (r * r), 1 / r} }

// loudestTail is the largest tail error on the mesh, in units of the falloff there.
func loudestTail(points []worldline.Point, sums []Sum) multipole.Force {
	var largest, scaled multipole.Force
	for i, p := range points {
		for c, err := range sums[i].Errors.Tail {
			if p.Mesh && err > largest[c] {
				largest[c], scaled[c] = err, err/falloff(p.R)[c]
			}
		}
	}
	return scaled
}
