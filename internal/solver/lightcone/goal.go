package lightcone

import (
	"math"

	"github.com/selfforce/selfforce/internal/physics/geodesic"
	"github.com/selfforce/selfforce/internal/physics/multipole"
	"github.com/selfforce/selfforce/internal/solver/band"
)

// rounding is the relative error below which refining a mode of ℓ gains nothing.
func rounding(l int) float64 { return 4e-15 * float64(l+4) }

// A goal is the error allowed to one mode. Errors are measured by what they do
// to the force and the flux, in units of that allowance.
type goal struct {
	orbit             *geodesic.Orbit
	force             multipole.Force
	infinity, horizon float64 // the fluxes of energy
	digits            float64 // that this asks of the field itself
}

func newGoal(o *geodesic.Orbit, l int, accuracy float64) goal {
	g := goal{orbit: o}
	peak, unit := multipole.ExpectedPeak(o), multipole.Coulomb(o.State(0))
	unit[multipole.T] = max(unit[multipole.T], multipole.Coulomb(o.State(1))[multipole.T])
	for c := range peak {
		g.force[c] = max(accuracy*peak[c], rounding(l)*unit[c])
		g.digits = max(g.digits, math.Log10(unit[c]/g.force[c]))
	}
	// The mean flux is about the work done at periastron, for a third of the
	// turns. A share 4/r³ of it falls in, from a field that is r² times weaker.
	at := o.State(0)
	flux := peak[multipole.Phi] * at.Omega()
	if !o.Circular() {
		flux *= o.Angle / (3 * o.Period * at.Omega())
	}
	g.infinity = max(10*accuracy, 100*rounding(l)) * flux
	g.horizon = max(10*accuracy, max(100, at.R*at.R)*rounding(l)) * flux * 4 / (at.R * at.R * at.R)
	return g
}

// size is the effect on the force of a change in the field.
func (g goal) size(k multipole.Source, change multipole.Field, at geodesic.State) float64 {
	c := k.Couple(change, at)
	below, same, above := c.Below.Force(at), c.Same.Force(at), c.Above.Force(at)
	worst := 0.0
	for i, allowed := range g.force {
		worst = max(worst, (math.Abs(below[i])+math.Abs(same[i])+math.Abs(above[i]))/allowed)
	}
	return worst
}

// distance compares two solutions, in the fluxes and at nodes of the first.
func (g goal) distance(k multipole.Source, a, b History) float64 {
	aInfinity, aHorizon := a.Fluxes(g.orbit, k.Mode)
	bInfinity, bHorizon := b.Fluxes(g.orbit, k.Mode)
	worst := max(math.Abs(aInfinity.E-bInfinity.E)/g.infinity, math.Abs(aHorizon.E-bHorizon.E)/g.horizon)
	for n := 0; n < len(a.Nodes); n += 3 {
		chi := a.Chi(n)
		change := a.Nodes[n].Inside.Plus(b.At(chi).Inside.Times(-1))
		worst = max(worst, g.size(k, change, g.orbit.State(chi)))
	}
	return worst
}

// stepErrors estimates the error of each time step.
type stepErrors []float64

// stepErrors takes a step's error to be a fixed share of the highest Chebyshev
// coefficient of its polynomials. It only guides the mesh: distance is the judge.
func (g goal) stepErrors(k multipole.Source, h History, ripples []complex128) stepErrors {
	const share = 0.25
	errors := make(stepErrors, len(h.Edges)-1)
	size := len(ripples) / len(errors)
	for n := range errors {
		chi := (h.Edges[n] + h.Edges[n+1]) / 2
		at := g.orbit.State(chi)
		// A wave that the step barely resolves has about one radian to a stage.
		dt, _ := g.orbit.Rates(chi)
		omega := band.Stages / (dt * (h.Edges[n+1] - h.Edges[n]))
		u := scale(3, height(ripples[n*size:(n+1)*size]))
		wave := multipole.Field{U: u, Ut: scale(omega, u), Us: scale(omega, u)}
		errors[n] = share * max(g.size(k, h.combine(n, radauTop).Inside, at), g.size(k, wave, at))
	}
	return errors
}

// height is the rough size of u = ∫q, given the coefficients of q. The real and
// imaginary parts stay apart: far out, the force needs the latter far better.
func height(q []complex128) complex128 {
	var re, im float64
	for k := 3; k < len(q); k++ {
		re += real(q[k]) * real(q[k]) / float64(k*k*k)
		im += imag(q[k]) * imag(q[k]) / float64(k*k*k)
	}
	return complex(math.Sqrt(re), math.Sqrt(im))
}

func (e stepErrors) worst() float64 {
	worst := 0.0
	for _, x := range e {
		worst = max(worst, x)
	}
	return worst
}
