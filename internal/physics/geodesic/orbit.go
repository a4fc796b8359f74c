// Package geodesic describes equatorial geodesics of Schwarzschild spacetime,
// as paths: circles, bound orbits and scattering orbits.
//
// An orbit is r = p/(1 + e cos χ), with t = φ = 0 at the periastron χ = 0.
package geodesic

import (
	"math"

	"github.com/selfforce/selfforce/internal/physics/path"
	"github.com/selfforce/selfforce/internal/physics/rounding"
)

// The types of package path, by their names here.
type (
	State  = path.State
	Point  = path.Point
	traits = path.Traits
)

// motion is what tells one kind of orbit from another. Its parameter σ is 0 at
// periastron, and on a bound orbit it is χ itself. See path.Path for the first three.
type motion interface {
	State(sigma float64) State
	Rates(sigma float64) (dt, dphi float64)
	Smoothness(sigma float64) float64
	// Anomaly is χ at σ, and Parameter is σ at χ.
	Anomaly(sigma float64) float64
	Parameter(chi float64) float64
}

// Orbit is a geodesic, and a path.Path. Its Period and Angle are T_r and Φ_r.
type Orbit struct {
	motion
	traits
	P    float64 // the semi-latus rectum
	E, J float64 // energy and angular momentum per unit mass

	// Passage is zero unless this is a scattering orbit.
	Passage

	clock clock
}

// newOrbit completes a motion on −reach ≤ σ ≤ reach.
func newOrbit(m motion, p, e, reach float64, end path.End) *Orbit {
	at := m.State(reach)
	return &Orbit{motion: m, P: p, E: at.E, J: at.J, traits: traits{
		From: -reach, To: reach, First: end, Last: end, Period: math.NaN(), Angle: math.NaN(), Steady: e == 0, Mirrored: true, Blur: path.Blur{Clock: rounding.Clock},
		Nearest: p / (1 + e), Farthest: at.R, Size: p, Ecc: e,
	}}
}

// tunnel integrates from periastron to the turning point inside the barrier. Between
// those roots, (dU/dφ)² = 2 (U − U₁)(U − U₂)(U − U₃) with U = 1/r is negative.
// Chebyshev nodes in ln U take up the square roots at both ends.
func (o *Orbit) tunnel() (time, angle float64) {
	const nodes = 24
	first, second, third := (1-o.Ecc)/o.P, (1+o.Ecc)/o.P, 0.5-2/o.P
	span := math.Log(third / second)
	for i := range nodes {
		sin, cos := math.Sincos(math.Pi * (float64(i) + 0.5) / nodes)
		u := second * math.Exp(span*(1-cos)/2)
		dphi := u * span * sin * math.Pi / (2 * nodes) / math.Sqrt(2*(u-first)*(u-second)*(third-u))
		angle, time = angle+dphi, time+dphi/State{E: o.E, J: o.J, R: 1 / u}.Omega()
	}
	return time, angle
}

// Traits returns what every path says of itself.
func (o *Orbit) Traits() *path.Traits { return &o.traits }

// Reach is σ at the end of the span: at apastron, or at the radius Far.
func (o *Orbit) Reach() float64 { return o.To }

// Circular reports whether e = 0.
func (o *Orbit) Circular() bool { return o.Steady }

// Periastron is the least radius.
func (o *Orbit) Periastron() float64 { return o.Nearest }

// Apastron is the greatest radius within the reach.
func (o *Orbit) Apastron() float64 { return o.Farthest }
