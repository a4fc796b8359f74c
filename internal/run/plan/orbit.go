package plan

import (
	"cmp"
	"math"

	"github.com/selfforce/selfforce/internal/input/naming"
	"github.com/selfforce/selfforce/internal/physics/worldline"
	"github.com/selfforce/selfforce/request"
	"github.com/selfforce/selfforce/stages/orbit"
)

// On returns the request with the same settings for another orbit.
func (r Request) On(o request.Orbit) Request {
	r.P, r.Ecc, r.Speed, r.Impact = o.P, o.Ecc, o.Speed, o.Impact
	r.Periastron, r.Apastron, r.Energy, r.AngularMomentum = o.Periastron, o.Apastron, o.Energy, o.AngularMomentum
	r.Plunge = o.Plunge
	return r
}

// Orbit returns the part of the request that names the orbit.
func (r Request) Orbit() request.Orbit {
	return request.Orbit{
		P: r.P, Ecc: r.Ecc, Speed: r.Speed, Impact: r.Impact,
		Periastron: r.Periastron, Apastron: r.Apastron, Energy: r.Energy, AngularMomentum: r.AngularMomentum, Plunge: r.Plunge,
	}
}

// A kind is what a plan must know of a kind of path, before it has the path.
type kind struct {
	follow  func(Request) orbit.Geodesic // names it to the orbit stage
	samples int                          // the default, with grid
	grid    string
	others  []string // the other grids that it has
	// mostLMax caps the ℓmax that a tolerance picks. Only circles near the light ring,
	// and fast close passages, reach it: there the modes fall ever more slowly.
	mostLMax int
	paper    bool // whether the paper's methods treat it
	// name is set if the path has only waves, and says what it is in the refusal of anything else.
	name    string
	omitted []string // the fields of a request that its manifest leaves out
}

var (
	bound = kind{
		follow:  func(r Request) orbit.Geodesic { return orbit.Geodesic{P: r.P, Ecc: r.Ecc} },
		samples: DefaultSamples, grid: worldline.GridPhi, others: []string{worldline.GridChi, worldline.GridTime}, mostLMax: 300, paper: true,
	}
	// One of its modes can cost a thousand times one of a circle.
	scattering = kind{
		follow: followLegs, samples: scatteringSamples, grid: worldline.GridArc, others: []string{worldline.GridPhi, worldline.GridChi, worldline.GridTime},
		mostLMax: 50, omitted: []string{"P", "Ecc"},
	}
	plunge = kind{
		follow: followFall, samples: scatteringSamples, grid: worldline.GridArc, others: []string{worldline.GridTime},
		mostLMax: 50, name: "a plunge", omitted: []string{"P", "Ecc"},
	}
)

func (r Request) kind() kind {
	if r.Plunge {
		return plunge
	} else if r.Speed != 0 || r.Impact != 0 {
		return scattering
	}
	return bound
}

// Subject names the request's orbit for people.
func (r Request) Subject() string { return naming.Subject(r.Orbit()) }

// geodesic names the request's orbit to the orbit stage.
func (r Request) geodesic() orbit.Geodesic { return r.kind().follow(r) }

// geodesic is the request's. A round that refines the solver also follows the legs farther,
// since the error of the ends counts with the solver's.
func (p *Plan) geodesic() orbit.Geodesic {
	r := p.Request
	r.Tol /= math.Pow(10, p.extra.solver)
	return r.geodesic()
}

// followLegs says how far to follow a scattering orbit.
func followLegs(r Request) orbit.Geodesic {
	// What the legs beyond R add is known to (b/R)² of the work that the force does on
	// one leg. On a wide orbit that work is b v² times the energy lost. On a slow one the
	// radiated J needs more, since gravity bends the legs out to r = 1/v²: see path.Infinity.OutflowError.
	v, b, tol := r.Speed, r.Impact, max(1e-12, cmp.Or(r.Tol, DefaultTol))
	work := b * v * v
	if r.byAction() {
		work = max(work, b/2) // a leg's share of ∂W/∂J is about so many times the change of angle
	}
	far := max(b*max(2*worldline.LegLength, 10*math.Sqrt(max(1, work)/tol)), 8*(b+1/(v*v))/math.Sqrt(tol))
	for _, t := range r.askedTimes() {
		for far < 2*v*math.Abs(t) {
			far *= 10 // in steps, so that most other times reuse the solution
		}
	}
	return orbit.Geodesic{Speed: v, Impact: b, Far: far}
}

// askedTimes lists the times that the path must reach.
func (r Request) askedTimes() []float64 {
	if r.Window != nil {
		return r.Window[:]
	} else if r.Times != nil {
		return *r.Times
	}
	return nil
}

// followFall says from where to follow a plunge, and for how long its waves. Less than 1e-10 of J leaves
// beyond this radius that Outflow does not count, and by this time only a faint tail is left.
func followFall(r Request) orbit.Geodesic {
	fall := orbit.Fall{E: r.Energy, J: r.AngularMomentum, Far: 1e8, Ringing: 3000}
	for _, t := range r.askedTimes() {
		// The particle is within this radius at an early time, whether it coasts or falls from rest.
		for early := max(0, -t); fall.Far < math.Sqrt(1-1/(r.Energy*r.Energy))*early+2*math.Cbrt(early*early); {
			fall.Far *= 10
		}
		for fall.Ringing < min(t, longestRinging) {
			fall.Ringing = min(longestRinging, 3*fall.Ringing)
		}
	}
	return orbit.Geodesic{Fall: &fall}
}

// longestRinging is where the tail of the slowest mode has fallen below what the solver resolves of it.
const longestRinging = 1e5
