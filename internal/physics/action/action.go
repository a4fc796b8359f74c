// Package action finds what the conservative self-force does to an orbit, from one integral.
//
// Let S be the regular potential at the particle: Φ, A·u or ½ h_uu. To first order, the
// conservative force adds to the radial action, at fixed E and J,
//
//	W(E, J) = ½ ∫ S dτ
//
// over one radial period or over the whole passage. W does not depend on the gauge, and its
// derivatives are the changes of the periods, of a circle's constants and of the scattering
// angle. On a passage the derivative needs only that orbit's field (passage.go). On a bound
// orbit a change of the frequencies would need the field's response to that too, so there the
// derivatives are taken from W on neighbouring orbits (line.go).
//
// Every change is per unit of q²/(μM) for a charge, and of μ/M for a mass.
package action

import (
	"math"
	"slices"

	"github.com/selfforce/selfforce/internal/physics/field"
	"github.com/selfforce/selfforce/internal/physics/modesum"
)

// Orbit names a bound geodesic.
type Orbit struct{ P, Ecc float64 }

// A Family is one field on every bound orbit.
//
// Which orbits a result asks for does not depend on the answers. So a planner lists
// them by a first pass, in which Integral notes what it is asked and gives no value.
type Family struct {
	Field field.Field
	// Width is the number of neighbours on each side of a first derivative, at least 2.
	Width int
	// Integral returns U₀ times the mean of S over τ. It reports false if the orbit is not to be used.
	Integral func(Orbit) (modesum.Integral, bool)
}

// A Result is a number with the name of its column in the summary.
type Result struct {
	Name string
	Number
}

// Results returns all that an orbit has.
func (f Family) Results(o Orbit) (results []Result) {
	if o.Ecc > 0 {
		x := f.Periods(o.P, o.Ecc)
		return []Result{{"W", x.W}, {"delta_T_r", x.Time}, {"delta_Phi_r", x.Angle}}
	}
	c := f.Circle(o.P)
	results = []Result{{"delta_E", c.Energy}, {"delta_J", c.Momentum}, {"delta_Omega_r", c.Radial}}
	if isMass(f.Field) {
		results = append(results, Result{"rho", c.Rho}, Result{"eob_a", c.A}, Result{"eob_dbar", c.DBar})
	}
	return slices.DeleteFunc(results, func(r Result) bool { return math.IsNaN(r.Value) })
}

func isMass(f field.Field) bool {
	_, ok := f.(field.Mass)
	return ok
}

// A Number is a result with its error by cause. The neighbouring orbits are a mesh too, so
// the error of differentiating on them counts as Mesh.
type Number struct{ modesum.Integral }

// none stands for a result that an orbit does not have.
var none = Number{modesum.Integral{Value: math.NaN(), Tail: math.NaN()}}

// exact is a number that only rounding spoils.
func exact(x float64) Number {
	const fewUnits = 4e-16
	return Number{modesum.Integral{Value: x, Rounding: fewUnits * math.Abs(x)}}
}

// causes lists the parts of the error.
func (x *Number) causes() []*float64 {
	return []*float64{&x.Tail, &x.Discretization, &x.Rounding, &x.Mesh, &x.Ends, &x.Input}
}

// plus returns x + c·y. The errors add.
func (x Number) plus(c float64, y Number) Number {
	x.Value += c * y.Value
	theirs := y.causes()
	for i, err := range x.causes() {
		*err += math.Abs(c) * *theirs[i]
	}
	return x
}

// blurred is modesum.Integral.Blurred.
func (x Number) blurred(share float64) Number { return Number{x.Blurred(share)} }

// times returns c·x.
func (x Number) times(c float64) Number { return Number{}.plus(c, x) }

// weigh returns Σ w x over the results of different orbits, whose errors add in quadrature.
// What those errors share changes smoothly from orbit to orbit, and a derivative does not magnify it.
func weigh(weights []float64, xs []Number) (sum Number) {
	for j, x := range xs {
		sum.Value += weights[j] * x.Value
		theirs := x.causes()
		for i, err := range sum.causes() {
			*err = math.Hypot(*err, weights[j]**theirs[i])
		}
	}
	return sum
}
