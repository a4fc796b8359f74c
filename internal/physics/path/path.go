// Package path says what a path is: an equatorial world line of Schwarzschild spacetime,
// with G = c = M = 1. It need not be a geodesic, turn at a periastron, or be its own mirror image.
//
// A dot is d/dτ, f = 1 − 2/r, and r* = r + 2 ln(r/2 − 1).
package path

import "math"

// Path describes a world line along a parameter σ, which rises with t. It is immutable.
type Path interface {
	Traits() *Traits
	// State returns the particle's local state, which is cheaper than a whole Point.
	State(sigma float64) State
	// Rates returns dt/dσ and dφ/dσ. A steady path has none.
	Rates(sigma float64) (dt, dphi float64)
	// Smoothness is the distance to the nearest singularity in the complex σ
	// plane, and so the scale on which the motion changes.
	Smoothness(sigma float64) float64
	// At, AtTime and AtPhi return the point at a σ, a time, or an azimuth that counts whole turns too.
	At(sigma float64) Point
	AtTime(t float64) Point
	AtPhi(phi float64) Point
}

// Traits holds the facts about a path that are not functions of σ.
type Traits struct {
	// Fields are computed on the span From ≤ σ ≤ To. First and Last say what lies beyond it.
	From, To    float64
	First, Last End
	// Period and Angle are the time and the azimuth that pass between two periodic ends. Otherwise they are NaN.
	Period, Angle float64
	// Steady says that the state never changes, as on a circle. The ends are then periodic, with no Period.
	Steady bool
	// Mirrored says that reversing σ, t and φ maps the path onto itself.
	Mirrored bool
	// Blur is what the rounding of the numbers that name the path leaves open.
	Blur Blur

	// The rest are scales, from which resolutions and tolerances are chosen.
	Closest           float64 // the σ at which the field is strongest
	Nearest, Farthest float64 // the radius there, and the greatest one in the span
	Size, Ecc         float64 // p and e of the conic that the path is most like
	Speed             float64 // at infinity, or 0 if it does not come from there
	// Tunnel is the imaginary time and azimuth in which the particle would get from its
	// closest point to the far side of the barrier. The shorter, the more it rings the black hole.
	Tunnel struct{ Time, Angle float64 }
	// Decay, if not 0, is the factor by which the radiated energy is expected to fall with each ℓ.
	// A path needs it if its closest point does not tell.
	Decay float64
}

// Blur holds relative errors that no solver can lower: those of the input, as the path magnifies them.
type Blur struct {
	Clock   float64 // of the time or the azimuth that has passed
	Totals  float64 // of an integral or a mean along the path
	Turning float64 // of a derivative with respect to the path, such as the change of a scattering angle
}

// Repeats reports whether the span is a period of the motion.
func (t *Traits) Repeats() bool { return t.First == Periodic{} }

// WavesOnly reports whether the path has only radiation to give, and no field at the particle. It has if it crosses the horizon.
func (t *Traits) WavesOnly() bool {
	_, crosses := t.Last.(Horizon)
	return crosses
}

// Fold moves σ by whole periods, if the path has any, into the span.
func (t *Traits) Fold(sigma float64) float64 {
	if middle := (t.From + t.To) / 2; t.Repeats() {
		return middle + math.Remainder(sigma-middle, t.To-t.From)
	}
	return sigma
}

// FoldTime moves a time by whole periods, if the path has a Period, to within half of one from 0.
func (t *Traits) FoldTime(time float64) float64 {
	if t.Period > 0 {
		return math.Remainder(time, t.Period)
	}
	return time
}

// Half returns the σ from which the span says all there is of the path, and how many copies of that make the whole.
func (t *Traits) Half() (from, copies float64) {
	if t.Mirrored {
		return 0, 2
	}
	return t.From, 1
}

// Duration is what an integral over t is divided by before it is reported: the
// period, which makes it a mean, or 1 on a path that happens once.
func (t *Traits) Duration() float64 {
	if t.Repeats() {
		return t.Period
	}
	return 1
}

// Where returns the point of the span at which a reading that rises with t equals x, or else the nearer end.
func Where(p Path, x float64, reading func(Point) float64) Point {
	lo, hi := p.Traits().From, p.Traits().To
	for range 55 {
		middle := (lo + hi) / 2
		switch here := reading(p.At(middle)); {
		case here == x:
			return p.At(middle)
		case here < x:
			lo = middle
		default:
			hi = middle
		}
	}
	return p.At(hi)
}

// lastRadius is near enough to the horizon for any drawing, and is reached at a finite time.
const lastRadius = 2.001

// Within returns the points, before and after the closest, at which the radius is r, or else the ends of the span.
// In place of one on the horizon it returns that at lastRadius.
func Within(p Path, r float64) (in, out Point) {
	radius := func(at Point) float64 { return math.Copysign(at.R, at.Sigma-p.Traits().Closest) }
	if out = Where(p, r, radius); p.Traits().Mirrored {
		return out.Mirror(), out
	} else if math.IsInf(out.T, 1) {
		out = Where(p, -lastRadius, func(at Point) float64 { return -at.R })
	}
	return Where(p, -r, radius), out
}

// Slip is how far in σ the blur of a path's clock may have moved a point that was found by its time.
func Slip(p Path, at Point) float64 {
	dt, _ := p.Rates(at.Sigma)
	return p.Traits().Blur.Clock * math.Abs(at.T/dt)
}
