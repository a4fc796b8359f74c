// Package geodesic describes equatorial geodesics of Schwarzschild spacetime,
// with G = c = M = 1: circles, bound orbits and scattering orbits.
//
// An orbit is r = p/(1 + e cos χ), with t = φ = 0 at the periastron χ = 0.
// A dot is d/dτ, f = 1 − 2/r, and r* = r + 2 ln(r/2 − 1).
package geodesic

import "math"

// Motion is what tells one kind of orbit from another. It describes the orbit
// along a parameter σ, which is 0 at periastron and changes its sign with t.
// On a bound orbit σ is χ itself.
type Motion interface {
	// State returns the particle's local state, which is cheaper than a whole Point.
	State(sigma float64) State
	// Rates returns dt/dσ and dφ/dσ.
	Rates(sigma float64) (dt, dphi float64)
	// Smoothness is the distance to the nearest singularity in the complex σ
	// plane, and so the scale on which the motion changes.
	Smoothness(sigma float64) float64
	// Anomaly is χ at σ, and Parameter is σ at χ.
	Anomaly(sigma float64) float64
	Parameter(chi float64) float64
	// Reach bounds the stretch −Reach ≤ σ ≤ Reach on which fields are computed.
	Reach() float64
	// Repeats reports whether that stretch is a period of the motion.
	Repeats() bool
}

// Orbit is a geodesic. It is immutable.
type Orbit struct {
	Motion
	P, Ecc float64 // semi-latus rectum p and eccentricity e
	E, J   float64 // energy and angular momentum per unit mass

	// Period and Angle are T_r and Φ_r, the time and the azimuth that pass from
	// one periastron to the next. Only a bound orbit has them: otherwise they are NaN.
	Period, Angle float64

	// Passage is zero unless this is a scattering orbit.
	Passage

	clock clock
}

// Circular reports whether e = 0.
func (o *Orbit) Circular() bool { return o.Ecc == 0 }

// Periastron is the least radius.
func (o *Orbit) Periastron() float64 { return o.P / (1 + o.Ecc) }

// Apastron is the greatest radius within the reach.
func (o *Orbit) Apastron() float64 { return o.State(o.Reach()).R }

// Fold moves σ by whole periods, if the orbit has any, to within the reach.
func (o *Orbit) Fold(sigma float64) float64 {
	if o.Repeats() {
		return math.Remainder(sigma, 2*math.Pi)
	}
	return sigma
}

// Span is what an integral over t is divided by before it is reported: the
// period, which makes it a mean, or 1 on an orbit that happens once.
func (o *Orbit) Span() float64 {
	if o.Repeats() {
		return o.Period
	}
	return 1
}
