package geodesic

import (
	"fmt"
	"math"

	"github.com/selfforce/selfforce/internal/physics/path"
	"github.com/selfforce/selfforce/internal/physics/rounding"
)

// Passage describes a scattering orbit.
type Passage struct {
	Impact     float64 // the impact parameter b
	Far        float64 // the radius out to which both legs are followed
	Gap        float64 // p − 6 − 2e, which vanishes at capture, with all its digits
	Deflection float64 // the scattering angle: the whole azimuth swept, less π
}

// CriticalImpact is the impact parameter at or below which a particle of speed
// v is captured. There the orbit ends on the unstable circle of its energy.
func CriticalImpact(v float64) float64 {
	e2 := 1 / (1 - v*v)
	r := barrier(e2)
	return r / (v * math.Sqrt(e2*(r-3)))
}

// CheckScattering says why (v, b) is not a scattering orbit, if it is not.
func CheckScattering(v, b float64) error {
	switch {
	case !(v > 0 && v < 1):
		return fmt.Errorf("the speed v = %v is out of range: it is in units of the speed of light, so give 0 < v < 1", v)
	case math.IsNaN(b) || math.IsInf(b, 0):
		return fmt.Errorf("the impact parameter b is %v: give a finite number above %.10g", b, CriticalImpact(v))
	case b <= CriticalImpact(v):
		return fmt.Errorf("v = %v, b = %v is captured by the black hole: at this speed the particle escapes only if b exceeds the critical value %.10g", v, b, CriticalImpact(v))
	}
	return nil
}

// NewScattering returns the geodesic that comes from infinity with the speed v
// and the impact parameter b, so E = 1/√(1 − v²) and J = b v E. It is followed
// out to the radius far, which must be well beyond periastron.
func NewScattering(v, b, far float64) (*Orbit, error) {
	if err := CheckScattering(v, b); err != nil {
		return nil, err
	}
	h := newHyperbola(v, b)
	if !(far > 2*h.least && far < math.Inf(1)) {
		return nil, fmt.Errorf("the orbit v = %v, b = %v cannot end at r = %v", v, b, far)
	}
	reach := 2 * math.Asinh(math.Sqrt((far-h.least)/(2*h.a*h.e)))
	o := newOrbit(h, h.p, h.e, reach, path.Infinity{Radius: far, Speed: v, Impact: b})
	o.Tunnel.Time, o.Tunnel.Angle = o.tunnel()
	// The azimuth that is still to come falls as exp(−σ), so 37 more leave only rounding.
	o.clock = newClock(o, reach+37)
	o.Speed, o.Passage = v, Passage{Impact: b, Far: far, Gap: h.gap, Deflection: 2*o.clock.end().phi - math.Pi}
	// The gap goes as the root of b less its critical value, which the rounding of v moves by no more than that of b.
	critical := CriticalImpact(v)
	o.Blur = o.blurred(h.gap, h.gap*rounding.Input*(b+critical)/(2*(b-critical)))
	return o, nil
}

// A hyperbola is the motion for e > 1, where χ is a poor variable:
//
//	r = a (e cosh σ − 1)      a = p/(e² − 1)      dφ/dσ = p √(a/g)/r      g = p − 4 − 2p/r
//
// Far out, steps that are even in σ are even in ln r.
type hyperbola struct {
	p, e, a, energy, momentum float64
	least, gap                float64 // r and g at periastron
}

// newHyperbola works in wide numbers, since near capture the gap p − 6 − 2e has half the digits of p and e.
func newHyperbola(v, b float64) *hyperbola {
	speed := exactly(v)
	e2 := one.over(one.minus(speed.times(speed)))
	j2 := e2.minus(one).times(exactly(b)).times(exactly(b))
	p, e := turningRoots(one.minus(e2), one.over(j2))
	return &hyperbola{
		p: p.rounded(), e: e.rounded(), a: p.over(e.times(e).minus(one)).rounded(), energy: e2.root().rounded(), momentum: j2.root().rounded(),
		least: p.over(one.plus(e)).rounded(), gap: p.minus(exactly(6)).minus(two.times(e)).rounded(),
	}
}

// radius returns r and g, in forms that keep their digits at periastron.
func (h *hyperbola) radius(sinhHalf float64) (r, g float64) {
	rise := 2 * h.a * h.e * sinhHalf * sinhHalf
	r = h.least + rise
	return r, h.gap + 2*(1+h.e)*rise/r
}

func (h *hyperbola) State(sigma float64) State {
	s := math.Sinh(sigma / 2)
	r, g := h.radius(s)
	sinh := 2 * s * math.Sqrt(1+s*s)
	return State{E: h.energy, J: h.momentum, R: r, RDot: h.e * sinh * h.momentum * math.Sqrt(h.a*g) / (h.p * r)}
}

func (h *hyperbola) Rates(sigma float64) (dt, dphi float64) {
	r, g := h.radius(math.Sinh(sigma / 2))
	dphi = h.p * math.Sqrt(h.a/g) / r
	return dphi / State{E: h.energy, J: h.momentum, R: r}.Omega(), dphi
}

// The nearest singularity is the zero of g, at r = 2p/(p − 4). It nears σ = 0
// as b nears its critical value, and as v → 0.
func (h *hyperbola) Smoothness(sigma float64) float64 {
	_, g := h.radius(0)
	below := h.least * g / (h.p - 4) // how far that radius is below periastron
	return math.Hypot(sigma, 2*math.Asin(math.Sqrt(below/(2*h.a*h.e))))
}

// opening is √((e + 1)/(e − 1)), the limit of tan(χ/2).
func (h *hyperbola) opening() float64 { return (1 + h.e) * math.Sqrt(h.a/h.p) }

func (h *hyperbola) Anomaly(sigma float64) float64 {
	return 2 * math.Atan(h.opening()*math.Tanh(sigma/2))
}

// Parameter is NaN beyond the asymptotes.
func (h *hyperbola) Parameter(chi float64) float64 {
	if math.Abs(chi) >= math.Pi {
		return math.NaN()
	}
	return 2 * math.Atanh(math.Tan(chi/2)/h.opening())
}
