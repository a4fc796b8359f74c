package field

import (
	"math"

	"github.com/selfforce/selfforce/internal/physics/multipole"
	"github.com/selfforce/selfforce/internal/physics/path"
)

// Scale holds what a tolerance is a share of, on one orbit.
type Scale struct {
	// Values is the error of each value, near periastron, that would use up the whole
	// tolerance. It is infinite for those that no tolerance applies to.
	Values
	// Infinity and Horizon are the energy that leaves: a mean rate if the orbit
	// repeats, and else the total.
	Infinity, Horizon float64
	// Coulomb is the greatest size of each value in one multipole.
	Coulomb Values
	// Taper is the share of Values that holds at the radius r.
	Taper func(r float64) float64

	nearest, leastWeakness float64
}

// NewScale follows the field's estimates along the orbit.
func NewScale(f Field, o path.Path) Scale {
	t := o.Traits()
	closest := o.State(t.Closest)
	first := f.Estimate(closest)
	s := Scale{first.Values, first.Infinity, first.Horizon, f.Traits().Coulomb(closest), func(float64) float64 { return 1 }, t.Nearest, 0.03}
	if !t.Steady {
		s.Infinity, s.Horizon = 0, 0
		from, copies := t.Half()
		for sigma, h := from, 0.0; sigma < t.To; sigma += h {
			h = min(min(1, o.Smoothness(sigma))/4, t.To-sigma+1e-9)
			at := o.State(sigma + h/2)
			dt, _ := o.Rates(sigma + h/2)
			sizes, share := f.Estimate(at), copies*h*dt/t.Duration()
			s.Infinity, s.Horizon = s.Infinity+share*sizes.Infinity, s.Horizon+share*sizes.Horizon
			for c, size := range sizes.Values {
				s.Values[c], s.Coulomb[c] = max(s.Values[c], size), max(s.Coulomb[c], f.Traits().Coulomb(at)[c])
			}
		}
	}
	if !t.Repeats() {
		// The tolerance also applies to the losses and to the dissipative change of
		// angle. They are made by the force that would do the work of the radiation.
		v := closest.J / closest.R
		for c, reaction := range [3]float64{1, 1 / v, closest.R / v} {
			s.Values[c] = min(s.Values[c], reaction*first.Infinity)
		}
		s.leastWeakness = 1 // the scale is that of the losses, and what is left out of those is as small
		// A scattering orbit spends a time in proportion to r at each radius, so an error must
		// fall faster than 1/r if its integral is not to grow with the distance followed.
		s.Taper = func(r float64) float64 {
			near := t.Nearest / r
			return near * math.Sqrt(math.Sqrt(near))
		}
	}
	for c, size := range s.Values {
		if size == 0 {
			s.Values[c] = math.Inf(1)
		}
	}
	return s
}

// Weakness is the radial force as a share of the 1/r³ of an electric charge, up to 1. What the
// mode sum and the mesh leave out is about the same for every field, so a weak force needs
// that much more of them. Below a thirtieth the orbit is wide, and they leave out little.
func (s Scale) Weakness() float64 {
	r := s.nearest
	return min(1, max(s.leastWeakness, s.Values[multipole.R]*(r*r*r)))
}

// Digits is the number of digits that a tolerance asks of each multipole, since
// the regularized field is only a small part of one.
func (s Scale) Digits(tol float64) float64 {
	worst := 1.0
	for c, size := range s.Values {
		worst = max(worst, s.Coulomb[c]/size)
	}
	return math.Log10(worst / tol)
}
