package geodesic

import (
	"math"
	"slices"
	"sort"

	"github.com/selfforce/selfforce/internal/numerics/collocation"
	"github.com/selfforce/selfforce/internal/physics/path"
)

// A clock tabulates t, φ and τ outward from periastron, at marks so close
// that one Gauss rule integrates from a mark to the next within rounding.
type clock []mark

type mark struct{ sigma, t, phi, tau float64 }

var gauss = collocation.Gauss(12)

func newClock(o *Orbit, end float64) clock {
	c := clock{{}}
	for last := c[0]; last.sigma < end; {
		last = o.advance(last, min(end, last.sigma+min(0.5, o.Smoothness(last.sigma)/3)))
		c = append(c, last)
	}
	return c
}

func (c clock) end() mark { return c[len(c)-1] }

// advance integrates from a mark to a nearby σ.
func (o *Orbit) advance(from mark, sigma float64) mark {
	return from.to(sigma, func(sigma, weight float64) (t, phi, tau float64) {
		dt, dphi := o.Rates(sigma)
		return weight * dt, weight * dphi, weight * dt * o.State(sigma).F() / o.E
	})
}

// to returns the mark at a nearby σ, given the rates of its readings times a weight.
func (from mark) to(sigma float64, rates func(sigma, weight float64) (t, phi, tau float64)) mark {
	var t, phi, tau float64
	h := sigma - from.sigma
	for i, x := range slices.Backward(gauss.Nodes) {
		dt, dphi, dtau := rates(from.sigma+h*x, gauss.Weights[i])
		t, phi, tau = t+dt, phi+dphi, tau+dtau
	}
	return mark{sigma, from.t + h*t, from.phi + h*phi, from.tau + h*tau}
}

// before returns the index of the last mark, short of the end, whose reading is at most x.
func (c clock) before(x float64, reading func(mark) float64) int {
	return sort.Search(len(c)-2, func(i int) bool { return reading(c[i+1]) > x })
}

// split writes a reading as whole periods and a rest.
func (o *Orbit) split(x float64, reading func(mark) float64) (turns, rest float64) {
	if !o.Repeats() {
		return 0, x
	}
	period := 2 * reading(o.clock.end())
	rest = math.Remainder(x, period)
	return math.Round((x - rest) / period), rest
}

// At returns the point at any σ, on an orbit that is not a circle.
func (o *Orbit) At(sigma float64) Point {
	reading := func(m mark) float64 { return m.sigma }
	turns, rest := o.split(sigma, reading)
	m, half := o.advance(o.clock[o.clock.before(math.Abs(rest), reading)], math.Abs(rest)), o.clock.end()
	return Point{
		State: o.State(rest), Sigma: sigma, Chi: o.Anomaly(sigma),
		T:   2*turns*half.t + math.Copysign(m.t, rest),
		Phi: 2*turns*half.phi + math.Copysign(m.phi, rest),
		Tau: 2*turns*half.tau + math.Copysign(m.tau, rest),
	}
}

// AtChi returns the point at any anomaly χ. On a circle χ is the limit of that on nearly
// circular orbits, φ √(1 − 6/p). For p ≤ 6 there are none, so t, φ and τ are NaN unless χ is 0.
func (o *Orbit) AtChi(chi float64) (at Point) {
	switch {
	case !o.Circular():
		return o.At(o.Parameter(chi))
	case chi == 0:
		at = o.AtTime(0)
	case o.P > 6:
		at = o.AtPhi(chi / math.Sqrt(1-6/o.P))
	default:
		at = o.AtTime(math.NaN())
	}
	at.Chi = chi
	return at
}

// AtTime returns the point at any coordinate time t.
func (o *Orbit) AtTime(t float64) Point {
	if o.Circular() {
		s := o.State(0)
		return Point{State: s, T: t, Phi: s.Omega() * t, Tau: t * s.F() / s.E}
	}
	at := o.At(o.invert(t, func(m mark) float64 { return m.t }))
	at.T = t
	return at
}

// AtPhi returns the point at any azimuth φ, which counts whole turns too.
func (o *Orbit) AtPhi(phi float64) Point {
	if o.Circular() {
		return o.AtTime(phi / o.State(0).Omega())
	}
	at := o.At(o.invert(phi, func(m mark) float64 { return m.phi }))
	at.Phi = phi
	return at
}

// Outbound returns the point after periastron at which the radius is r, or the end of the reach.
func (o *Orbit) Outbound(r float64) Point {
	_, out := path.Within(o, r)
	return out
}

// ProperTime is τ at a point whose other coordinates are known.
func (o *Orbit) ProperTime(at Point) float64 {
	if o.Circular() {
		return o.AtTime(at.T).Tau
	}
	return o.At(at.Sigma).Tau
}

// invert finds by Newton's method the σ at which a reading, t or φ, equals x.
// It is NaN if the orbit never gets there.
func (o *Orbit) invert(x float64, reading func(mark) float64) float64 {
	turns, rest := o.split(x, reading)
	target := math.Abs(rest)
	if !o.Repeats() && !(target < reading(o.clock.end())) {
		return math.NaN()
	}

	i := o.clock.before(target, reading)
	lo, hi := o.clock[i], o.clock[i+1]
	width := hi.sigma - lo.sigma
	sigma := lo.sigma + width*(target-reading(lo))/(reading(hi)-reading(lo))
	for range 20 {
		dt, dphi := o.Rates(sigma)
		step := (target - reading(o.advance(lo, sigma))) / reading(mark{t: dt, phi: dphi})
		sigma += step
		if math.Abs(step) < 1e-9*width { // the next step would be its square
			break
		}
	}
	return 2*math.Pi*turns + math.Copysign(sigma, rest)
}
