package observables

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/mat"

	"github.com/selfforce/selfforce/internal/physics/multipole"
	"github.com/selfforce/selfforce/internal/physics/path"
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

// Deflecting is the Acceleration of a force, with a bound on its error from that of the force.
func Deflecting(at path.State, force, err multipole.Force) (a, aErr multipole.Force) {
	for c := range err {
		var alone multipole.Force
		alone[c] = err[c]
		for d, share := range Acceleration(at, alone) {
			aErr[d] += math.Abs(share)
		}
	}
	return Acceleration(at, force), aErr
}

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

// A Term is one function in a series.
type Term func(x float64) float64

// TailTerms lists the terms of the response that are not powers of x = p − 6, for a
// field whose lowest multipole with waves is ℓ. Those waves die away as 1/t^(2ℓ+3), so
// the response at the radial frequency ω ≈ √x/36 has a term ω^(2ℓ+2) ln ω. Only a
// monopole's is large enough to fit, with its first correction. The next, |ω|³ and a
// dipole's ω⁴ ln ω, are left to the error of the extrapolation.
func TailTerms(l int) []Term {
	if l > 0 {
		return nil
	}
	return []Term{
		func(x float64) float64 { return x * math.Log(x) },
		func(x float64) float64 { return x * x * math.Log(x) },
	}
}

// Extrapolate returns the value at x = 0 of the curve through the points, which are
// ordered from the farthest to the nearest. The curve is a polynomial plus multiples
// of the terms, which must vanish at 0. Its error is that of the points, carried
// through, plus the change made by the farthest of them: that is the error of the
// curve of one degree less.
func Extrapolate(x []float64, y []Estimate, terms ...Term) Estimate {
	best := coefficients(x, y, terms)[0]
	best.Err += math.Abs(best.Value - coefficients(x[1:], y[1:], terms)[0].Value)
	return best
}

// coefficients finds the sum of 1, x, x², … and the terms that passes through the
// points, and returns the factor of each. They are NaN if there is no such sum.
func coefficients(x []float64, y []Estimate, terms []Term) []Estimate {
	n, powers := len(x), len(x)-len(terms)
	basis := mat.NewDense(n, n, nil)
	for i := range n {
		for k := range powers {
			basis.Set(i, k, math.Pow(x[i], float64(k)))
		}
		for k, term := range terms {
			basis.Set(i, powers+k, term(x[i]))
		}
	}
	var weights mat.Dense
	if err := weights.Inverse(basis); err != nil {
		return slices.Repeat([]Estimate{{math.NaN(), math.NaN()}}, n)
	}
	factors := make([]Estimate, n)
	for k := range n {
		for i := range n {
			factors[k] = factors[k].plus(weights.At(k, i), y[i])
		}
	}
	return factors
}

// ISCOShift returns Δr/M and ΔΩ/Ω of the innermost stable circular orbit, per
// q²/(μM), from the response at p = 6:
//
//	Δr = 216 F₀ + 648 α + 6√3 β      ΔΩ/Ω = −Δr/4 − 27 F₀/2
func (r Response) ISCOShift() (radius, frequency Estimate) {
	radius = Estimate{}.plus(216, r.F0).plus(648, r.Alpha).plus(6*math.Sqrt(3), r.Beta)
	return radius, Estimate{}.plus(-0.25, radius).plus(-13.5, r.F0)
}

// Interpolation returns the factor of the value at each x in the value at another point, of the
// curve through them that is a polynomial plus multiples of the terms.
func Interpolation(x []float64, at float64, terms ...Term) []float64 {
	weights, powers := make([]float64, len(x)), len(x)-len(terms)
	for j := range weights {
		unit := make([]Estimate, len(x))
		unit[j].Value = 1
		for k, c := range coefficients(x, unit, terms) {
			if k < powers {
				weights[j] += c.Value * math.Pow(at, float64(k))
			} else {
				weights[j] += c.Value * terms[k-powers](at)
			}
		}
	}
	return weights
}
