package lightcone

import (
	"math"

	"github.com/selfforce/selfforce/internal/physics/field"
	"github.com/selfforce/selfforce/internal/physics/multipole"
	"github.com/selfforce/selfforce/internal/physics/path"
	"github.com/selfforce/selfforce/internal/physics/rounding"
	"github.com/selfforce/selfforce/internal/solver/band"
)

// A goal is the error allowed to one mode. Errors are measured by what they do
// to the force, the potential and the flux, in units of that allowance.
type goal struct {
	field             field.Field
	path              *path.Traits
	scale             field.Scale
	values            field.Values // allowed at periastron
	infinity, horizon float64      // the fluxes of energy
	waves             float64      // a mode at infinity
	digits            float64      // that this asks of the field itself
	rounding          float64      // the relative error that is expected of a resolved field
	worst             float64      // and how many times as large it may be

	// coulomb is the size of one multipole's values at an event, which sets their rounding.
	coulomb func(at path.State) field.Values

	// What refinement has found out about rounding on this orbit: see concede.
	rougher      float64 // how many times the expected rounding it is in the field
	rougherSteps float64 // and how many times the allowance in the errors of the steps
}

func newGoal(p Problem, accuracy float64) goal {
	scale := field.NewScale(p.Field, p.Orbit)
	near := accuracy
	if p.NearTol != 0 {
		near *= allotted(p.NearTol) / allotted(p.Tol)
	}
	near *= max(1, min(1+p.Slack, math.Pow(10, scale.Digits(near)-fewestDigits)))
	g := goal{
		field: p.Field, path: p.Orbit.Traits(), scale: scale, values: scale.Times(near),
		// A flux is the square of a field, and most of it is in a few modes, so each may take a few shares.
		infinity: 3 * accuracy * scale.Infinity, horizon: 3 * accuracy * scale.Horizon,
		waves:    allowedWaves(p),
		digits:   min(scale.Digits(near), rounding.Digits(p.L)),
		rounding: rounding.Mode(p.L), worst: rounding.Worst(p.Orbit.Traits().Speed), rougher: 1, rougherSteps: 1,
	}
	g.coulomb = func(path.State) field.Values { return scale.Coulomb }
	if !g.path.Repeats() {
		// Here the horizon takes next to nothing, and its own digits are costly.
		g.horizon = max(g.horizon, 1e-2*g.infinity)
		// The rounding of F_φ's two terms does not cancel as they do.
		g.coulomb = func(at path.State) field.Values {
			coulomb := p.Field.Traits().Coulomb(at)
			coulomb[multipole.Phi] = max(coulomb[multipole.Phi], scale.Coulomb[multipole.Phi]*scale.Taper(at.R))
			return coulomb
		}
	}
	return g
}

// allowed is the error of each value that uses up the allowance at one event.
func (g *goal) allowed(at path.State) (allowed field.Values) {
	taper, coulomb := g.scale.Taper(at.R), g.coulomb(at)
	for c := range allowed {
		allowed[c] = max(g.values[c]*taper, coulomb[c]*g.rounding*g.rougher)
	}
	return allowed
}

// size is the effect on the values of changes in the field: the largest of them.
func (g *goal) size(k field.Source, at path.State, changes ...multipole.Field) (worst float64) {
	allowed, jump, spread := g.allowed(at), k.Jump(at), g.field.Traits().Spread
	for _, change := range changes {
		var total field.Values
		coupled := field.Couple(k.Sector, k.L, k.Moments(change, jump, at), at)
		for _, parts := range coupled[field.Same-spread : field.Above+spread] {
			for c, x := range g.field.Observe(parts, at) {
				total[c] += math.Abs(x)
			}
		}
		for c := range total {
			worst = max(worst, total[c]/allowed[c])
		}
	}
	return worst
}

// distance compares a trial with another solution, in the fluxes and at every third node.
func (g *goal) distance(t *trial, radiated Radiation, inside func(sigma float64, at path.State) multipole.Field) float64 {
	worst := max(
		math.Abs(t.radiated.Infinity.E-radiated.Infinity.E)/max(g.infinity, g.allowedBlur(t.blur.Infinity.E)),
		math.Abs(t.radiated.Horizon.E-radiated.Horizon.E)/max(g.horizon, g.allowedBlur(t.blur.Horizon.E)))
	for n := 0; n < len(t.Nodes); n += 3 {
		at := t.track.states[n]
		worst = max(worst, g.size(t.mode, at, t.Nodes[n].Inside.Minus(inside(t.track.sigma[n], at))))
	}
	return worst
}

// between is the distance of two trials.
func (g *goal) between(a, b *trial) float64 {
	inside := func(sigma float64, _ path.State) multipole.Field { return b.At(sigma).Inside }
	return max(g.distance(a, b.radiated, inside), g.wavesBetween(a, b))
}

// stepErrors estimates the error of each time step.
type stepErrors []float64

// stepErrors takes a step's error to be a share of the highest Chebyshev coefficient of its
// polynomials: the ratio of one coefficient to the last, which is about a quarter where the
// field follows the orbit, and near 1 where it rings. It only guides the mesh: distance is the judge.
func (g *goal) stepErrors(t *trial, ripples []complex128) stepErrors {
	const middle = band.Stages / 2
	e := min(1, g.path.Ecc)
	share := (0.25 + e*e) / g.rougherSteps
	errors := make(stepErrors, t.track.stepCount())
	size := len(ripples) / len(errors)
	for n := range errors {
		// A wave that the step barely resolves has about one radian to a stage.
		omega := band.Stages / t.track.duration(n, middle)
		u := scale(3, height(ripples[n*size:(n+1)*size]))
		wave := multipole.Field{U: u, Ut: scale(omega, u), Us: scale(omega, u)}
		errors[n] = share * g.size(t.mode, t.track.states[band.Stages*n+middle], t.combine(n, radauTop).Inside, wave)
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
