package plan

import (
	"cmp"
	"fmt"
	"math"

	"github.com/selfforce/selfforce/internal/physics/geodesic"
	"github.com/selfforce/selfforce/internal/physics/worldline"
	"github.com/selfforce/selfforce/request"
	"github.com/selfforce/selfforce/stages/orbit"
)

// The limits of an orbit.
const (
	MaxP   = 1e6
	MaxEcc = 0.999
	MinGap = 1e-10 // of p above the separatrix
	// MinCircle keeps away from the light ring, where the energy and the multipoles
	// that matter grow without bound.
	MinCircle = 3.001

	MinSpeed  = 0.01
	MaxSpeed  = 0.95
	MaxImpact = 1e6
	MinEscape = 1e-8 // of b above its critical value
)

// On returns the request with the same settings for another orbit.
func (r Request) On(o request.Orbit) Request {
	r.P, r.Ecc, r.Speed, r.Impact = o.P, o.Ecc, o.Speed, o.Impact
	r.Periastron, r.Apastron, r.Energy, r.AngularMomentum = o.Periastron, o.Apastron, o.Energy, o.AngularMomentum
	return r
}

// Orbit returns the part of the request that names the orbit.
func (r Request) Orbit() request.Orbit {
	return request.Orbit{
		P: r.P, Ecc: r.Ecc, Speed: r.Speed, Impact: r.Impact,
		Periastron: r.Periastron, Apastron: r.Apastron, Energy: r.Energy, AngularMomentum: r.AngularMomentum,
	}
}

// Scatters reports whether the request names a scattering orbit.
func (r Request) Scatters() bool { return r.Speed != 0 || r.Impact != 0 }

// Subject names the request's orbit for people.
func (r Request) Subject() string {
	if r.Scatters() {
		return "v=" + Number(r.Speed) + " b=" + Number(r.Impact)
	}
	return "p=" + Number(r.P) + " e=" + Number(r.Ecc)
}

// CheckOrbit says why the program cannot treat the orbit (p, e), if it cannot.
func CheckOrbit(p, e float64) error {
	_, err := ByElements.Orbit(p, e)
	return err
}

func checkBound(p, e float64) error {
	err := geodesic.Check(p, e)
	if err != nil && e >= 1 && !math.IsInf(e, 0) {
		return fmt.Errorf("%w; for a scattering orbit, give --speed and --impact", err)
	}
	return err
}

func limitBound(p, e float64) error {
	switch {
	case p > MaxP:
		return Invalid("p = %v is beyond the limit: give p ≤ %g", p, MaxP)
	case p < MinCircle:
		return Invalid("p = %v is too near the light ring at 3, where the multipoles that matter grow without bound: give p ≥ %g", p, MinCircle)
	case e > MaxEcc:
		return Invalid("e = %v is beyond the limit: give 0 ≤ e ≤ %g", e, MaxEcc)
	case e > 0 && p-6-2*e < MinGap:
		return Invalid("p = %v is too near the separatrix at 6 + 2e = %.12g: stay at least %g above it", p, 6+2*e, MinGap)
	}
	return nil
}

func limitScattering(v, b float64) error {
	switch {
	case v < MinSpeed || v > MaxSpeed:
		return Invalid("the speed v = %v is beyond the limits: give %g ≤ v ≤ %g", v, MinSpeed, MaxSpeed)
	case b > MaxImpact:
		return Invalid("the impact parameter b = %v is beyond the limit: give b ≤ %g", b, MaxImpact)
	case b-geodesic.CriticalImpact(v) < MinEscape:
		return Invalid("b = %v is too near the critical value %.12g: stay at least %g above it", b, geodesic.CriticalImpact(v), MinEscape)
	}
	return nil
}

// geodesic names the request's orbit to the orbit stage, and says how far to follow it.
func (r Request) geodesic() orbit.Geodesic {
	if !r.Scatters() {
		return orbit.Geodesic{P: r.P, Ecc: r.Ecc}
	}
	// What the legs beyond R add is known to (b/R)² of the work that the force does on
	// one leg. On a wide orbit that work is b v² times the energy lost.
	v, b := r.Speed, r.Impact
	far := b * max(2*worldline.LegLength, 10*math.Sqrt(max(1, b*v*v)/max(1e-12, cmp.Or(r.Tol, DefaultTol))))
	var times []float64
	if r.Window != nil {
		times = r.Window[:]
	} else if r.Times != nil {
		times = *r.Times
	}
	for _, t := range times {
		for far < 2*v*math.Abs(t) {
			far *= 10 // in steps, so that most other times reuse the solution
		}
	}
	return orbit.Geodesic{Speed: v, Impact: b, Far: far}
}
