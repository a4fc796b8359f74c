// Package geodesic describes bound equatorial geodesics of Schwarzschild
// spacetime, with G = c = M = 1.
//
// An orbit is r = p/(1 + e cos χ), with t = φ = 0 at the periastron χ = 0.
// A dot is d/dτ, f = 1 − 2/r, and r* = r + 2 ln(r/2 − 1).
package geodesic

import (
	"fmt"
	"math"
)

// Orbit is a bound or circular geodesic. It is immutable.
type Orbit struct {
	P, Ecc float64 // semi-latus rectum p and eccentricity e
	E, J   float64 // energy and angular momentum per unit mass

	// Period and Angle are T_r and Φ_r, the time and the azimuth that pass
	// from one periastron to the next. A circle has neither: they are NaN.
	Period, Angle float64

	clock clock
}

// New returns the geodesic (p, e), or says why there is none.
func New(p, e float64) (*Orbit, error) {
	if err := Check(p, e); err != nil {
		return nil, err
	}
	o := &Orbit{
		P: p, Ecc: e,
		E:      math.Sqrt(((p-2)*(p-2) - 4*e*e) / (p * (p - 3 - e*e))),
		J:      p / math.Sqrt(p-3-e*e),
		Period: math.NaN(), Angle: math.NaN(),
	}
	if !o.Circular() {
		o.clock = newClock(o)
		half := o.clock[len(o.clock)-1]
		o.Period, o.Angle = 2*half.t, 2*half.phi
	}
	return o, nil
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

// Circular reports whether e = 0.
func (o *Orbit) Circular() bool { return o.Ecc == 0 }

// Periastron is the least radius.
func (o *Orbit) Periastron() float64 { return o.P / (1 + o.Ecc) }

// Apastron is the greatest radius.
func (o *Orbit) Apastron() float64 { return o.P / (1 - o.Ecc) }

// State returns the particle's local state at the anomaly χ, which is cheaper
// than the whole Point. On a circle χ is ignored.
func (o *Orbit) State(chi float64) State {
	s := State{E: o.E, J: o.J, R: o.P}
	if p, e := o.P, o.Ecc; e > 0 {
		// These forms of 1 + e cos χ and ṙ keep their digits at the turning points.
		c := math.Cos(chi / 2)
		s.R = p / (1 - e + 2*e*c*c)
		s.RDot = e * math.Sin(chi) * math.Sqrt(o.g(chi)/(p*(p-3-e*e)))
	}
	return s
}

// g is p − 6 − 2e cos χ, in a form that keeps its digits near the separatrix.
func (o *Orbit) g(chi float64) float64 {
	s := math.Sin(chi / 2)
	return o.P - 6 - 2*o.Ecc + 4*o.Ecc*s*s
}

// Rates returns dt/dχ and dφ/dχ on an eccentric orbit.
func (o *Orbit) Rates(chi float64) (dt, dphi float64) {
	dphi = math.Sqrt(o.P / o.g(chi))
	return dphi / o.State(chi).Omega(), dphi
}

// Smoothness is the distance from χ to the nearest singularity of an eccentric
// orbit in the complex χ plane, and so the scale on which the motion changes.
// The singularities are the zero of g, which nears χ = 0 at the separatrix,
// and the pole of r, which nears χ = π as e → 1.
func (o *Orbit) Smoothness(chi float64) float64 {
	chi = math.Abs(math.Remainder(chi, 2*math.Pi))
	whirl := 2 * math.Asinh(math.Sqrt(o.g(0)/(4*o.Ecc)))
	zoom := math.Acosh(1 / o.Ecc)
	return min(math.Hypot(chi, whirl), math.Hypot(math.Pi-chi, zoom))
}
