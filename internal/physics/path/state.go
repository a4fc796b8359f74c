package path

import "math"

// State is all that is local about the particle.
type State struct {
	E, J       float64 // energy and angular momentum per unit mass
	R, RDot    float64 // r and dr/dτ
	EDot, JDot float64 // dE/dτ and dJ/dτ, which are 0 on a geodesic
}

// Point is an event on the world line. On a circle Sigma and Chi are 0.
type Point struct {
	State
	Sigma, Chi  float64 // the path's parameter, and the anomaly if it has one
	T, Phi, Tau float64 // time, azimuth and proper time
}

// Mirror is the point at −σ, on a path that is its own mirror image.
func (p Point) Mirror() Point {
	p.Sigma, p.Chi, p.T, p.Phi, p.Tau, p.RDot = -p.Sigma, -p.Chi, -p.T, -p.Phi, -p.Tau, -p.RDot
	p.EDot, p.JDot = -p.EDot, -p.JDot
	return p
}

// F is f = 1 − 2/r at the particle.
func (s State) F() float64 { return 1 - 2/s.R }

// Omega is Ω = dφ/dt.
func (s State) Omega() float64 { return s.F() * s.J / (s.E * s.R * s.R) }

// W is w = dr*/dt.
func (s State) W() float64 { return s.RDot / s.E }

// DrDt is dr/dt.
func (s State) DrDt() float64 { return s.F() * s.W() }

// RDDot is r̈ = d²r/dτ² of the geodesic that has this state.
func (s State) RDDot() float64 {
	r2 := s.R * s.R
	return -1/r2 + s.J*s.J*(s.R-3)/(r2*r2)
}

// Tortoise is r* at the areal radius r > 2.
func Tortoise(r float64) float64 { return r + 2*math.Log(r/2-1) }
