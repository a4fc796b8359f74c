package lightcone

import (
	"math"

	"github.com/selfforce/selfforce/internal/physics/rounding"
)

// Refinement cannot remove rounding, and more steps and polynomials make it larger. So the
// goal concedes to it: the expected rounding from the start, and more if refinement finds more.
// What was conceded is reported with the solution, and the error bars count it as rounding.

// Rounding is what the solver conceded in one mode.
type Rounding struct {
	// Share is the part of the distance from the check, at the particle, that is laid to rounding. It is 0 as long
	// as a smaller tolerance would ask more digits of the mode, and less than 1 if refinement gave up before it had them all.
	Share float64
	// Radiated is the rounding error of each flux: the expected one, or the distance
	// from the check if that is larger and no more than was allowed.
	Radiated Radiation
}

// conceded is the rounding of a finished mode, given the radiation of its check.
func (g *goal) conceded(t *trial, check Radiation) Rounding {
	share := 0.0
	if g.digits >= -math.Log10(g.rounding*g.rougher) {
		share = 1 / max(1, t.missed)
	}
	one := func(value, check, blur float64) float64 {
		found, _ := rounding.Blame(math.Abs(value-check), g.allowedBlur(blur))
		return max(blur, found)
	}
	both := func(value, check, blur Flux) Flux {
		return Flux{one(value.E, check.E, blur.E), one(value.J, check.J, blur.J)}
	}
	return Rounding{share, Radiation{
		both(t.radiated.Infinity, check.Infinity, t.blur.Infinity), both(t.radiated.Horizon, check.Horizon, t.blur.Horizon),
	}}
}

// allowedBlur is the distance that is allowed between two fluxes, if each has the rounding error blur.
func (g *goal) allowedBlur(blur float64) float64 { return 3 * g.rougher * blur }

// onlyNoise reports whether a round of refinement left about as it was an error of a trial
// that may be rounding: that is, one within the worst rounding of the field or of a flux.
func (g *goal) onlyNoise(t *trial, size, before float64) bool {
	// These are the expected rounding errors, in units of the allowance.
	share := func(expected, allowed float64) float64 { return expected / max(allowed, expected*g.rougher) }
	expected := max(
		share(g.rounding, math.Pow(10, -g.digits)),
		share(t.blur.Infinity.E, g.infinity)/10, share(t.blur.Horizon.E, g.horizon)/10)
	return size < g.worst*expected && size > 0.6*before
}

// concede widens the goal to a distance that only rounding explains. Otherwise every later
// mode would add steps and polynomials against it.
func (g *goal) concede(distance float64) {
	factor := min(max(1, distance), g.worst/g.rougher)
	g.rougher *= factor
	g.rougherSteps = max(1, g.rougherSteps/factor)
}

// concedeSteps does the same for the errors of the steps, and expresses them in the new allowance.
func (g *goal) concedeSteps(e stepErrors) {
	factor := e.worst()
	g.rougherSteps *= factor
	for n := range e {
		e[n] /= factor
	}
}
