package geodesic

import (
	"fmt"
	"math"

	"github.com/selfforce/selfforce/internal/physics/path"
	"github.com/selfforce/selfforce/internal/physics/rounding"
)

// New returns the bound or circular geodesic (p, e), or says why there is none.
func New(p, e float64) (*Orbit, error) {
	if err := Check(p, e); err != nil {
		return nil, err
	}
	energy, momentum := math.Sqrt(((p-2)*(p-2)-4*e*e)/(p*(p-3-e*e))), p/math.Sqrt(p-3-e*e)
	if e == 0 {
		return newOrbit(circle{at: State{E: energy, J: momentum, R: p}}, p, e, math.Pi, path.Periodic{}), nil
	}
	o := newOrbit(&bound{p: p, e: e, energy: energy, momentum: momentum}, p, e, math.Pi, path.Periodic{})
	o.Tunnel.Time, o.Tunnel.Angle = o.tunnel()
	o.clock = newClock(o, math.Pi)
	half := o.clock.end()
	o.Period, o.Angle = 2*half.t, 2*half.phi
	o.Blur = o.blurred(p-6-2*e, rounding.Input*(p+2*e))
	return o, nil
}

// Frequencies returns Ω_r, Ω_φ, and U₀, the mean of dt/dτ over τ. Those of a circle are the limits
// as e → 0, so Ω_r is NaN if it is unstable. All are NaN on a scattering orbit.
func (o *Orbit) Frequencies() (radial, azimuthal, u0 float64) {
	if o.Circular() {
		azimuthal = 1 / (o.P * math.Sqrt(o.P))
		return azimuthal * math.Sqrt((o.P-6)/o.P), azimuthal, math.Sqrt(o.P / (o.P - 3))
	}
	return 2 * math.Pi / o.Period, o.Angle / o.Period, o.Period / (2 * o.clock.end().tau)
}

// onSeparatrix is the distance within which p = 6 + 2e up to the rounding of
// decimal input: in floating point, 6.2 − 6 − 2·0.1 is not zero.
const onSeparatrix = 1e-14

// Check says why (p, e) is not a bound or circular geodesic, if it is not.
func Check(p, e float64) error {
	switch gap := p - 6 - 2*e; {
	case math.IsNaN(p) || math.IsInf(p, 0):
		return fmt.Errorf("p is %v: give a finite number, above 6 + 2e (above 3 for a circle)", p)
	case math.IsNaN(e) || math.IsInf(e, 0):
		return fmt.Errorf("e is %v: give a finite number with 0 ≤ e < 1", e)
	case e < 0:
		return fmt.Errorf("e = %v is negative: the eccentricity must satisfy 0 ≤ e < 1", e)
	case e >= 1:
		return fmt.Errorf("e = %v is not a bound orbit: the eccentricity must satisfy 0 ≤ e < 1", e)
	case e == 0 && p <= 3:
		return fmt.Errorf("there is no circular orbit at p = %v, on or inside the light ring: circles need p > 3", p)
	case e > 0 && math.Abs(gap) <= onSeparatrix:
		return fmt.Errorf("p = %v, e = %v lies on the separatrix, where the radial period is infinite: bound orbits need p > 6 + 2e = %.12g", p, e, 6+2*e)
	case e > 0 && gap < 0:
		return fmt.Errorf("p = %v, e = %v plunges into the black hole: bound orbits need p above the separatrix, p > 6 + 2e = %.12g", p, e, 6+2*e)
	}
	return nil
}

// periodic is what circles and bound orbits share: σ is χ, and a period is 2π of it.
type periodic struct{}

func (periodic) Anomaly(sigma float64) float64 { return sigma }
func (periodic) Parameter(chi float64) float64 { return chi }

// A circle has one state, so nothing about it goes through σ.
type circle struct {
	periodic
	at State
}

func (c circle) State(float64) State            { return c.at }
func (circle) Rates(float64) (dt, dphi float64) { return math.NaN(), math.NaN() }
func (circle) Smoothness(float64) float64       { return math.Inf(1) }

// bound is the motion for 0 < e < 1.
type bound struct {
	periodic
	p, e, energy, momentum float64
}

func (b *bound) State(chi float64) State {
	// These forms of 1 + e cos χ and ṙ keep their digits at the turning points.
	p, e := b.p, b.e
	s, c := math.Sincos(chi / 2)
	return State{
		E: b.energy, J: b.momentum,
		R:    p / (1 - e + 2*e*c*c),
		RDot: 2 * e * s * c * math.Sqrt(b.g(s)/(p*(p-3-e*e))),
	}
}

// g is p − 6 − 2e cos χ, given sin(χ/2). This form keeps its digits near the separatrix.
func (b *bound) g(sinHalf float64) float64 { return b.p - 6 - 2*b.e + 4*b.e*sinHalf*sinHalf }

func (b *bound) Rates(chi float64) (dt, dphi float64) {
	s, c := math.Sincos(chi / 2)
	dphi = math.Sqrt(b.p / b.g(s))
	return dphi / State{E: b.energy, J: b.momentum, R: b.p / (1 - b.e + 2*b.e*c*c)}.Omega(), dphi
}

// The singularities are the zero of g, which nears χ = 0 at the separatrix,
// and the pole of r, which nears χ = π as e → 1.
func (b *bound) Smoothness(chi float64) float64 {
	chi = math.Abs(math.Remainder(chi, 2*math.Pi))
	whirl := 2 * math.Asinh(math.Sqrt(b.g(0)/(4*b.e)))
	zoom := math.Acosh(1 / b.e)
	return min(math.Hypot(chi, whirl), math.Hypot(math.Pi-chi, zoom))
}
