package forcemodel

import (
	"fmt"
	"math"
	"math/rand/v2"
	"testing"

	"github.com/selfforce/selfforce/internal/physics/geodesic"
	"github.com/selfforce/selfforce/internal/physics/orbitfit"
	"github.com/selfforce/selfforce/internal/physics/path"
	"github.com/selfforce/selfforce/internal/reference"
)

// wavy is a force F_α with every harmonic of χ, and a part along the velocity.
func wavy(s path.State) [3]float64 {
	r3 := s.R * s.R * s.R
	return [3]float64{s.RDot / r3, math.Exp(s.RDot+3/s.R) / r3, -s.J * math.Cos(2*s.RDot+4/s.R) / r3}
}

func sample(p, e float64, count int) (samples []Sample) {
	o, _ := geodesic.New(p, e)
	for k := range count {
		chi := 2 * math.Pi * float64(k) / float64(count)
		samples = append(samples, Project(chi, o.State(chi), wavy(o.State(chi)), [3]float64{}))
	}
	return samples
}

func fitOf(c orbitfit.Cell, tol float64, of func(p, e float64) orbitfit.Sample) orbitfit.Patch {
	var checks []orbitfit.Sample
	for _, at := range c.Checks() {
		checks = append(checks, of(at[0], at[1]))
	}
	fit := orbitfit.NewFit(c, Norm, checks)
	for nodes := fit.Next(tol); nodes != nil; nodes = fit.Next(tol) {
		for _, n := range nodes {
			fit.Add(n, of(pair(c.Elements(n))))
		}
	}
	return Trim(fit.Patch(), checks)
}

func pair(at [2]float64) (p, e float64) { return at[0], at[1] }

func TestAPatchKeepsItsStatedError(t *testing.T) {
	const tol = 1e-6
	random := rand.New(rand.NewPCG(1, 2))
	for _, at := range [][2]float64{{12, 0.4}, {6.3, 0}, {7.7, 0.8}, {3000, 0.1}} {
		c, _ := orbitfit.CellAt(at[0], at[1])
		patch := fitOf(c, tol, func(p, e float64) orbitfit.Sample { return FromSamples(p, e, sample(p, e, min(48, Samples(c, tol)))) })
		reference.Near(t, c.String()+": the stated error", patch.Err, 0, tol)
		v := Evaluator{Model: orbitfit.Model{patch}}
		for k := range 20 {
			p, e := pair(c.At(2*random.Float64()-1, max(-1, 2*random.Float64()-1-2*float64(k%2))))
			for _, want := range sample(p, e, 7) {
				allowed := 2 * patch.Err * v.Series(p, e).scale() * leeway(e, math.Cos(want.Chi)) // a component is the sum of two parts
				got, r := v.At(p, e, math.Cos(want.Chi), math.Sin(want.Chi)), p/(1+e*math.Cos(want.Chi))
				reference.Near(t, fmt.Sprintf("a^r on (%g, %g)", p, e), got.R, want.Value.R, allowed/(p*r*r))
				reference.Near(t, fmt.Sprintf("a_φ on (%g, %g)", p, e), got.Phi, want.Value.Phi, allowed/(math.Sqrt(p)*r*r))
			}
		}
	}
}

func TestSamplesOfResolvesTheHarmonics(t *testing.T) {
	c, _ := orbitfit.CellAt(8, 0.8)
	checks := func(count int) (all []orbitfit.Sample) {
		for _, at := range c.Checks() {
			all = append(all, FromSamples(at[0], at[1], sample(at[0], at[1], count)))
		}
		return all
	}
	p, e := pair(c.At(-1, 1))
	count := SamplesOf(c, checks(101), 1e-8)
	s := Series(FromSamples(p, e, sample(p, e, count)).Values)
	for _, want := range sample(p, e, 7) {
		got := combine(s.parts(p, e, math.Cos(want.Chi), math.Sin(want.Chi)), p, e, math.Cos(want.Chi))
		reference.Near(t, "a_φ", got.Phi/want.Value.Phi, 1, 1e-8)
	}
	if count > 60 || SamplesOf(c, checks(9), 1e-8) <= 9 {
		t.Errorf("it asks for %d samples, or is content with 9", count)
	}
}

func TestTheChecksSeeWhatTheNodesCannot(t *testing.T) {
	c, _ := orbitfit.CellAt(12, 0.4)
	calls := 0
	patch := fitOf(c, 1e-6, func(p, e float64) orbitfit.Sample {
		if calls++; calls <= len(c.Checks()) {
			return FromSamples(p, e, sample(p, e, 32))
		}
		return FromSamples(p, e, sample(p, e, 6)) // too few samples
	})
	if !(patch.Err > 1e-4) || calls > orbitfit.MaxNodes/2 {
		t.Errorf("the stated error is %g, after %d geodesics", patch.Err, calls)
	}
}

func TestTheCovariantForceIsOrthogonalToTheVelocity(t *testing.T) {
	c, _ := orbitfit.CellAt(9, 0.3)
	model := orbitfit.Model{fitOf(c, 1e-7, func(p, e float64) orbitfit.Sample { return FromSamples(p, e, sample(p, e, 24)) })}
	o, _ := geodesic.New(9, 0.3)
	s := o.State(1)
	force, covariant := wavy(s), [3]float64{-s.E, s.RDot / s.F(), s.J}
	along := force[0]*s.E/s.F() + force[1]*s.RDot + force[2]*s.J/(s.R*s.R)
	got, err := Covariant(model, 9, 0.3, 1)
	if err != nil {
		t.Fatal(err)
	}
	for i := range got {
		reference.Near(t, "a component", got[i], force[i]+covariant[i]*along, 1e-8)
	}
}

func TestNearIsTheTaylorPolynomial(t *testing.T) {
	c, _ := orbitfit.CellAt(9, 0.3)
	v := Evaluator{Model: orbitfit.Model{fitOf(c, 1e-5, func(p, e float64) orbitfit.Sample { return FromSamples(p, e, sample(p, e, 16)) })}}
	for degree := 1; degree <= 2; degree++ {
		near := Evaluator{Model: v.Model.Near(9, 0.3, degree)}
		miss := func(h float64) float64 {
			return near.At(9+3*h, 0.3+h, 0.6, 0.8).Phi - v.At(9+3*h, 0.3+h, 0.6, 0.8).Phi
		}
		reference.Near(t, "the order of the error", math.Log2(miss(2e-3)/miss(1e-3)), float64(degree+1), 0.1)
	}
}

func TestTheForceFromFluxesHasThoseFluxes(t *testing.T) {
	for _, at := range [][2]float64{{12, 0.4}, {6.05, 0.001}, {7.61, 0.8}, {1e4, 0.6}} {
		o, _ := geodesic.New(at[0], at[1])
		energy, momentum := 1.01*o.State(0).Omega(), 1.0
		s := Series(FromFluxes(o, energy, momentum, 0).Values)
		var lostE, lostJ float64
		const count = 2000
		for k := range count {
			chi := 2 * math.Pi * float64(k) / count
			here := o.State(chi)
			dt, _ := o.Rates(chi)
			a := combine(s.parts(o.P, o.Ecc, math.Cos(chi), math.Sin(chi)), o.P, o.Ecc, math.Cos(chi))
			dJ := a.Phi * here.F() / here.E * dt * 2 * math.Pi / count
			lostE, lostJ = lostE-here.Omega()*dJ, lostJ-dJ
		}
		reference.Near(t, "E", lostE/(energy*o.Period), 1, 1e-8)
		reference.Near(t, "J", lostJ/(momentum*o.Period), 1, 1e-8)
	}
}
