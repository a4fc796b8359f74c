package action

import (
	"math"

	"github.com/selfforce/selfforce/internal/physics/observables"
	"github.com/selfforce/selfforce/internal/physics/rounding"
)

// Circle is what the force does to a circular orbit, at fixed Ω. Only a stable circle
// has the results that describe small oscillations about it.
type Circle struct {
	Energy, Momentum Number // the changes of E and J
	Radial           Number // the change of Ω_r
	// Rho, A and DBar have a meaning only for gravity: the precession ρ, and the
	// effective-one-body potentials a and d̄.
	Rho, A, DBar Number
}

// Circle returns the results of the circle of radius p. With x = 1/p,
//
//	δE = h − Ω dh/dΩ      δJ = −dh/dΩ      ρ = 4x + q      q = 2 (1 − 6x) δΩ_r/Ω_r
func (f Family) Circle(p float64) Circle {
	r := f.ring(p)
	c := Circle{Energy: r.h.values[0].plus(omega(p), r.momentum()), Momentum: r.momentum(), A: r.a.values[0], Radial: none, Rho: none, DBar: none}
	var q Number
	switch {
	case p < 6:
		return c
	case p == 6 && !isMass(f.Field): // Ω_r is 0, so its change is infinite
		return c
	case p < 6+NearISCO:
		q, c.DBar = f.nearISCO(p)
	default:
		q = f.softening(r)
		c.DBar = r.dBar(q)
	}
	if c.Rho = q.plus(1, exact(4/p)); p > 6 {
		c.Radial = q.times(1 / (2 * p * math.Sqrt(p-6))).blurred(rounding.Input * p / (p - 6))
	}
	return c
}

// ISCO is the shift ΔΩ/Ω of the frequency of the innermost stable circular orbit. With
// z = √(1 − 3/p), and a prime for d/dΩ, it is
//
//	ΔΩ = −h″/z‴  at Ω = 6^(−3/2)
//
// There z‴ = −192 √3, and the circles' coordinate has s′ = −4/(3Ω) and s″ = 4/(9Ω²).
func (f Family) ISCO() Number {
	h := f.ring(6).h
	return h.derivative(2).times(16.0/9).plus(4.0/9, h.derivative(1)).times(math.Pow(6, 4.5) / (192 * math.Sqrt(3)))
}

// omega is Ω on a circle.
func omega(p float64) float64 { return 1 / (p * math.Sqrt(p)) }

// A ring is the circles around one: the change h of the Hamiltonian on them, and the potential a.
type ring struct {
	p    float64
	h, a curve
}

// MoreCircles is how many more neighbours a circle has on each side than the Width. They cost little, and are differentiated twice.
const MoreCircles = 2

func (f Family) ring(p float64) ring {
	samples := f.around(circles(), p, 2*(f.Width+MoreCircles)+1)
	return ring{p, newCurve(samples, sample.hamiltonian), newCurve(samples, sample.potentialA)}
}

// potentialA is a = 2 z h − x (1 − 4x)/z.
func (s sample) potentialA() Number {
	_, z := s.clocks()
	return s.hamiltonian().times(2*z).plus(-1, exact((s.P-4)/(s.P*s.P*z)))
}

// slope is dh/dp.
func (r ring) slope() Number { return r.h.derivative(1).times(1 / (r.p - 3)) }

// momentum is δJ = −dh/dΩ.
func (r ring) momentum() Number { return r.slope().times(r.p / (1.5 * omega(r.p))) }

// softening is q, the change of (Ω_r/Ω)² at fixed Ω. With a prime for d/dJ along the circles,
//
//	δΩ_r/Ω_r = (∂h/∂e²)/(∂E/∂e²) + (Ω_r′/Ω_r) δJ
//
// where J is fixed in the first term, so that dp/de² = −p/(p − 6) and ∂E/∂e² = (p − 6)/(2E p (p − 3)).
func (f Family) softening(r ring) Number {
	p, root := r.p, math.Sqrt(r.p-3)
	oscillation := 4 * (p - 2) * root / math.Sqrt(p)          // 2 (1 − 6x)/(∂E/∂e²)
	drift := 6 * (8 - p) * (p - 3) * root / (p * p * (p - 6)) // 2 (1 − 6x) Ω_r′/Ω_r
	// Both terms have dh/dp, and much of it cancels between them.
	alongCircles := drift*p/(1.5*omega(p)) - oscillation*p/(p-6)
	// On a wide orbit h is nearly linear in e², which is therefore the best variable.
	samples := f.around(eccentricities(p, oscillationStep), 0, max(4, 2*f.Width-1))
	byE2 := newEvenCurve(samples, sample.hamiltonian, func(s sample) float64 { return s.Ecc }, mostEccentric(p)).derivative(1)
	return byE2.times(oscillation).plus(alongCircles, r.slope())
}

// dBar has, with a prime for d/dx,
//
//	(1 − 6x) d̄ = ρ − 4x [1 − (1 − 2x)/√(1 − 3x)] − a − x a′ − x (1 − 2x) a″/2
func (r ring) dBar(q Number) Number {
	x := 1 / r.p
	z2 := (r.p - 3) / r.p
	first, second := -1/(x*z2), (1-6*x)/(x*x*z2*z2) // the derivatives of the circles' coordinate
	bend := x * (1 - 2*x) / 2
	return q.plus(1, exact(4*x*(1-2*x)/math.Sqrt(z2))).plus(-1, r.a.values[0]).
		plus(-x*first-bend*second, r.a.derivative(1)).plus(-bend*first*first, r.a.derivative(2)).times(r.p / (r.p - 6))
}

// NearISCO is the p − 6 below which eccentric orbits have too little room, e < (p − 6)/2, to be
// differentiated: the error of q grows as 1/(p − 6)².
const NearISCO = 0.05

// nearISCO returns q and d̄ just outside the innermost stable circular orbit. On that orbit q is ⅔ of its
// shift, which circles alone give. The slope from there, and d̄, are extrapolated from the next circles of the line.
func (f Family) nearISCO(p float64) (q, dBar Number) {
	l, limit := circles(), f.ISCO().times(2.0/3)
	// Extrapolating magnifies the errors, so more circles or wider stencils would gain nothing.
	f.Width = 3
	terms := slopeTail(f.Field.Traits().Lowest)
	var s []float64
	var slopes, dBars []Number
	for k := range 5 {
		r := f.ring(l.node(float64(k + 1)))
		q := f.softening(r)
		s, slopes = append(s, l.coordinate(r.p)), append(slopes, q.plus(-1, limit).times(1/l.coordinate(r.p)))
		dBars = append(dBars, r.dBar(q).times((r.p-3)*(r.p-3))) // which is nearly constant
	}
	at := l.coordinate(p)
	return limit.plus(at, extrapolate(s, slopes, at, terms)), extrapolate(s, dBars, at, terms).times(1 / ((p - 3) * (p - 3)))
}

// slopeTail is what the slope of q has beside powers of s. Waves of the lowest multipole ℓ die
// away as a power of t, and give it a term s^ℓ ln s. A quadrupole's is too small to fit.
func slopeTail(l int) []observables.Term {
	if l > 1 {
		return nil
	}
	return []observables.Term{func(s float64) float64 { return math.Pow(s, float64(l)) * math.Log(s) }}
}

// extrapolate goes from the rising coordinates s to a smaller one. The error is the change that the farthest point makes.
func extrapolate(s []float64, y []Number, at float64, terms []observables.Term) Number {
	through := func(n int) Number { return weigh(observables.Interpolation(s[:n], at, terms...), y[:n]) }
	x := through(len(s))
	x.Mesh += math.Abs(x.Value - through(len(s)-1).Value)
	return x
}
