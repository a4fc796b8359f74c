package geodesic

import (
	"math"
	"sort"

	"gonum.org/v1/gonum/integrate/quad"
)

// A clock tabulates t and φ from periastron to apastron, at marks so close
// that one Gauss rule integrates from a mark to the next within rounding.
type clock []mark

type mark struct{ chi, t, phi float64 }

var gaussNodes, gaussWeights = func() (x, w [12]float64) {
	quad.Legendre{}.FixedLocations(x[:], w[:], 0, 1)
	return x, w
}()

func newClock(o *Orbit) clock {
	c := clock{{}}
	for last := c[0]; last.chi < math.Pi; {
		last = o.advance(last, min(math.Pi, last.chi+min(0.5, o.Smoothness(last.chi)/3)))
		c = append(c, last)
	}
	return c
}

// advance integrates t and φ from a mark to a nearby χ.
func (o *Orbit) advance(from mark, chi float64) mark {
	var t, phi float64
	h := chi - from.chi
	for i, x := range gaussNodes {
		dt, dphi := o.Rates(from.chi + h*x)
		t += gaussWeights[i] * dt
		phi += gaussWeights[i] * dphi
	}
	return mark{chi, from.t + h*t, from.phi + h*phi}
}

// before returns the index of the last mark, short of apastron, whose reading is at most x.
func (c clock) before(x float64, reading func(mark) float64) int {
	return sort.Search(len(c)-2, func(i int) bool { return reading(c[i+1]) > x })
}

// AtChi returns the point of an eccentric orbit at any anomaly χ.
func (o *Orbit) AtChi(chi float64) Point {
	rest := math.Remainder(chi, 2*math.Pi)
	turns := math.Round((chi - rest) / (2 * math.Pi))
	from := o.clock[o.clock.before(math.Abs(rest), func(m mark) float64 { return m.chi })]
	m := o.advance(from, math.Abs(rest))
	return Point{
		State: o.State(rest),
		Chi:   chi,
		T:     turns*o.Period + math.Copysign(m.t, rest),
		Phi:   turns*o.Angle + math.Copysign(m.phi, rest),
	}
}

// AtTime returns the point at any coordinate time t.
func (o *Orbit) AtTime(t float64) Point {
	if o.Circular() {
		s := o.State(0)
		return Point{State: s, T: t, Phi: s.Omega() * t}
	}
	at := o.AtChi(o.invert(t, func(m mark) float64 { return m.t }))
	at.T = t
	return at
}

// AtPhi returns the point at any azimuth φ, which counts whole turns too.
func (o *Orbit) AtPhi(phi float64) Point {
	if o.Circular() {
		return o.AtTime(phi / o.State(0).Omega())
	}
	at := o.AtChi(o.invert(phi, func(m mark) float64 { return m.phi }))
	at.Phi = phi
	return at
}

// invert finds by Newton's method the χ at which a reading, t or φ, equals x.
func (o *Orbit) invert(x float64, reading func(mark) float64) float64 {
	period := 2 * reading(o.clock[len(o.clock)-1])
	rest := math.Remainder(x, period)
	turns := math.Round((x - rest) / period)
	target := math.Abs(rest)

	i := o.clock.before(target, reading)
	lo, hi := o.clock[i], o.clock[i+1]
	width := hi.chi - lo.chi
	chi := lo.chi + width*(target-reading(lo))/(reading(hi)-reading(lo))
	for range 20 {
		dt, dphi := o.Rates(chi)
		step := (target - reading(o.advance(lo, chi))) / reading(mark{t: dt, phi: dphi})
		chi += step
		if math.Abs(step) < 1e-9*width { // the next step would be its square
			break
		}
	}
	return 2*math.Pi*turns + math.Copysign(chi, rest)
}
