package observables

import (
	"math"

	"github.com/selfforce/selfforce/internal/physics/multipole"
	"github.com/selfforce/selfforce/internal/physics/worldline"
)

// Estimate is a value with a bound on its error.
type Estimate struct{ Value, Err float64 }

// plus returns a + c·b. The errors add: they are not random.
func (a Estimate) plus(c float64, b Estimate) Estimate {
	return Estimate{a.Value + c*b.Value, a.Err + math.Abs(c)*b.Err}
}

// Response is the conservative force on a slightly eccentric orbit:
//
//	F^r = F₀ + α δr      F_φ = β ṙ
type Response struct{ F0, Alpha, Beta Estimate }

// Respond finds the response by least squares, from the conservative force and
// its error at points that cover a period evenly in χ. δr is measured from
// their mean radius. On a circle only F₀ is known, and the rest is NaN.
func Respond(points []worldline.Point, force, err []multipole.Force) Response {
	n := float64(len(points))
	var mean, radial, speed float64
	for _, p := range points {
		mean += p.R / n
	}
	for _, p := range points {
		radial += (p.R - mean) * (p.R - mean)
		speed += p.RDot * p.RDot
	}
	var r Response
	contravariant := func(i int) Estimate {
		return Estimate{points[i].F() * force[i][multipole.R], points[i].F() * err[i][multipole.R]}
	}
	for i := range points {
		r.F0 = r.F0.plus(1/n, contravariant(i))
	}
	for i, p := range points {
		// Without F₀, the rounding of the mean radius would leak it into α.
		r.Alpha = r.Alpha.plus((p.R-mean)/radial, contravariant(i).plus(-1, Estimate{Value: r.F0.Value}))
		r.Beta = r.Beta.plus(p.RDot/speed, Estimate{force[i][multipole.Phi], err[i][multipole.Phi]})
	}
	return r
}

// Extrapolate returns the value at x = 0 of the polynomial through the points,
// which are ordered from the farthest to the nearest. Its error is that of the
// points, carried through, plus the change made by the farthest of them: that
// is the error of the polynomial of one degree less.
func Extrapolate(x []float64, y []Estimate) Estimate {
	through := func(x []float64, y []Estimate) (sum Estimate) {
		for i := range x {
			weight := 1.0
			for j := range x {
				if j != i {
					weight *= x[j] / (x[j] - x[i])
				}
			}
			sum = sum.plus(weight, y[i])
		}
		return sum
	}
	best := through(x, y)
	best.Err += math.Abs(best.Value - through(x[1:], y[1:]).Value)
	return best
}

// ISCOShift returns Δr/M and ΔΩ/Ω of the innermost stable circular orbit, per
// q²/(μM), from the response at p = 6:
//
//	Δr = 216 F₀ + 648 α + 6√3 β      ΔΩ/Ω = −Δr/4 − 27 F₀/2
func (r Response) ISCOShift() (radius, frequency Estimate) {
	radius = Estimate{}.plus(216, r.F0).plus(648, r.Alpha).plus(6*math.Sqrt(3), r.Beta)
	return radius, Estimate{}.plus(-0.25, radius).plus(-13.5, r.F0)
}
