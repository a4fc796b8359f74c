package action

import (
	"math"
	"strconv"

	"github.com/selfforce/selfforce/internal/numerics/stencil"
)

// A line is a set of orbits that differ in one element. It has a coordinate that puts the
// separatrix, escape or the light ring at infinity. So no step can cross those, and W is
// smooth on the scale of 1 however near they are.
//
// An orbit's neighbours are at whole steps of that coordinate. They do not depend on the orbit
// itself, so all orbits of a line share them.
type line struct {
	orbit      func(element float64) Orbit
	coordinate func(element float64) float64
	element    func(coordinate float64) float64 // the inverse
	step       float64
}

// The steps of the lines. A longer step magnifies the errors of W less, and needs more neighbours.
const (
	sizeStep         = 0.15 // in p, at a fixed e > 0
	circleStep       = 0.1
	eccentricityStep = 0.07
	oscillationStep  = 0.06 // in e, from a circle
)

// above is the line on which an element exceeds an edge by unit·exp(s).
func above(edge, unit, step float64, orbit func(float64) Orbit) line {
	return line{
		orbit: orbit, step: step,
		coordinate: func(x float64) float64 { return math.Log((x - edge) / unit) },
		element:    func(s float64) float64 { return edge + unit*math.Exp(s) },
	}
}

// circles is the circular orbits, by s = ln((p − 3)/3), which is 0 at the innermost stable one.
func circles() line {
	return above(3, 3, circleStep, func(p float64) Orbit { return Orbit{P: p} })
}

// sizes is the bound orbits of one eccentricity, by s = ln(p − 6 − 2e).
func sizes(e float64) line {
	l := above(6+2*e, 1, sizeStep, func(p float64) Orbit { return Orbit{P: p, Ecc: e} })
	l.coordinate = func(p float64) float64 { return math.Log(p - 6 - 2*e) } // this order keeps its digits
	return l
}

// eccentricities is the bound orbits of one p, by y = artanh(e/e_max).
func eccentricities(p, step float64) line {
	most := mostEccentric(p)
	return line{
		orbit: func(e float64) Orbit { return Orbit{P: p, Ecc: e} }, step: step,
		coordinate: func(e float64) float64 { return math.Log1p(2*e/(most-e)) / 2 },
		element:    func(y float64) float64 { return most * math.Tanh(y) },
	}
}

// mostEccentric is the e at which the orbits of one p plunge or escape.
func mostEccentric(p float64) float64 { return min(1, (p-6)/2) }

// node returns the element at k steps. It is rounded to about a thousandth of a step,
// so that it is short to write and the same on every processor.
func (l line) node(k float64) float64 {
	x := l.element(k * l.step)
	digits := 3 + math.Ceil(math.Log10(math.Abs(x)/(l.element((k+1)*l.step)-x)))
	x, _ = strconv.ParseFloat(strconv.FormatFloat(x, 'e', int(min(16, max(3, digits))), 64), 64)
	return x
}

// A sample is one orbit of a line, and the Family's integral on it.
type sample struct {
	Orbit
	coordinate float64
	integral   Number
}

// around returns the orbit of the line that has the given element, and then its nearest
// neighbours, n in all. Where the family ends, they lie to one side. The orbit stands in for
// the neighbour nearest to it, since two that are close would magnify their errors.
func (f Family) around(l line, element float64, n int) (samples []sample) {
	add := func(element float64) {
		if element < 0 || len(samples) == n {
			return
		}
		if x, ok := f.Integral(l.orbit(element)); ok {
			samples = append(samples, sample{l.orbit(element), l.coordinate(element), Number{x.Blurred(0)}}) // a neighbour is exactly the one named
		}
	}
	add(element)
	at := l.coordinate(element) / l.step
	nearest := math.Round(at)
	side := math.Copysign(1, at-nearest)
	for k := 1.0; k <= float64(n); k++ {
		add(l.node(nearest + side*k))
		add(l.node(nearest - side*k))
	}
	return samples
}

// A curve is a quantity at the samples of a line, as a function of some variable.
type curve struct {
	stencil.Stencil
	values []Number
}

// smoothness is how far the nearest singularity of W is taken to be, in a line's coordinate. Along
// the eccentricities it is at π/2, and elsewhere at π.
const smoothness = 1.5

// newCurve follows a quantity along the coordinate of the samples' line.
func newCurve(samples []sample, quantity func(sample) Number) curve {
	c := curve{Stencil: stencil.Stencil{Radius: smoothness}}
	for _, s := range samples {
		c.Nodes, c.values = append(c.Nodes, s.coordinate-samples[0].coordinate), append(c.values, quantity(s))
	}
	return c
}

// newEvenCurve follows a quantity that is even in e, as a function of the square of a variable that is
// odd in e. That gives centred differences at any e, however small. The variable's singularities are at least
// the given distance from its real axis.
func newEvenCurve(samples []sample, quantity func(sample) Number, variable func(sample) float64, distance float64) curve {
	c, y := newCurve(samples, quantity), variable(samples[0])
	for j, s := range samples {
		c.Nodes[j] = (variable(s) - y) * (variable(s) + y)
	}
	c.Radius = distance * (distance + y)
	return c
}

// derivative returns a derivative at the first sample.
func (c curve) derivative(order int) Number {
	if len(c.Nodes) < 3 {
		return none
	}
	values := make([]float64, len(c.values))
	for j, x := range c.values {
		values[j] = x.Value
	}
	x := weigh(c.Weights(order), c.values)
	x.Mesh += c.Truncation(order, values)
	return x
}
