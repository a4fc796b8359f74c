package forcemodel

import (
	"math"

	"github.com/selfforce/selfforce/internal/physics/geodesic"
	"github.com/selfforce/selfforce/internal/physics/orbitfit"
)

// Covariant returns a_t, a_r and a_φ on the geodesic (p, e), at the anomaly χ.
func Covariant(m orbitfit.Model, p, e, chi float64) ([3]float64, error) {
	o, err := geodesic.New(p, e)
	if err != nil {
		return [3]float64{}, err
	}
	at, v := o.State(chi), Evaluator{Model: m}
	a, u := v.At(p, e, math.Cos(chi), math.Sin(chi)), velocity(at)
	radial := a.R / at.F()
	return [3]float64{-(radial*u[1] + a.Phi*u[2]) / u[0], radial, a.Phi}, nil
}

// An Evaluator evaluates a model, and extrapolates where it has no patch. It
// remembers the last geodesic, so each goroutine needs its own.
type Evaluator struct {
	Model orbitfit.Model
	// Dissipative leaves out the conservative parts.
	Dissipative bool
	// Biased adds the model's error to the acceleration, in each way that holds
	// the phase back: less drag, a push along dr/dτ, and a push outwards.
	Biased bool

	p, e   float64
	patch  *orbitfit.Patch
	series Series
}

// Series returns the series of the geodesic (p, e). It is valid until the next call.
func (v *Evaluator) Series(p, e float64) Series {
	if v.patch == nil || p != v.p || e != v.e {
		v.p, v.e = p, e
		v.patch, v.series = v.Model.At(p, e, v.series)
	}
	return v.series
}

// At returns the acceleration on the geodesic (p, e), at the anomaly with that cosine and sine.
func (v *Evaluator) At(p, e, cos, sin float64) Acceleration {
	s := v.Series(p, e)
	sum := s.parts(p, e, cos, sin)
	if v.Biased {
		bias := v.patch.Err * s.scale() * leeway(e, cos)
		sum[AzimuthalDissipative] += bias
		sum[RadialDissipative] += bias * sin * e / v.patch.EccMax
		sum[RadialConservative] += bias
	}
	if v.Dissipative {
		sum[RadialConservative], sum[AzimuthalConservative] = 0, 0
	}
	return combine(sum, p, e, cos)
}

// MaxSamples bounds the samples in χ of one geodesic.
const MaxSamples = 768

// Samples guesses how many samples in χ the cell's geodesics need for the error
// tol. Near apastron a particle meets the waves that it sent from periastron,
// so the force's harmonics fall up to six times as slowly as those of r.
func Samples(c orbitfit.Cell, tol float64) int {
	rate := min(strip(c.GapMin, c.EccMax), math.Acosh(1/c.EccMax)/6)
	return min(MaxSamples, 2*int(math.Ceil(5+math.Log(0.1/tol)/rate)))
}

// SamplesOf measures what Samples guesses, on the geodesics of the cell's Checks.
// If they have fewer samples than it returns, it is only a lower bound.
func SamplesOf(c orbitfit.Cell, checks []orbitfit.Sample, tol float64) int {
	needed := 1
	for k, at := range c.Checks() {
		s := Series(checks[k].Values)
		tail := make(Series, len(s))
		for n := s.Harmonics() - 1; n >= needed; n-- {
			copy(tail[n*Parts:], s[n*Parts:])
			if Norm(c, at, tail, s) > max(tol/8, checks[k].Err/2) {
				needed = n + 1
			}
		}
	}
	return min(MaxSamples, 2*(needed+needed/10+2))
}

// Norm is the largest part of a series over χ, on a geodesic of the cell, over
// its leeway and the drag. The harmonics count as they would at the cell's largest e, since
// they set the decay of e, and so must be as well known when e is tiny.
func Norm(c orbitfit.Cell, at [2]float64, s, whole []float64) (worst float64) {
	p, e, count := at[0], at[1], 2*Series(s).Harmonics()
	for k := range count + 1 {
		sin, cos := math.Sincos(math.Pi * float64(k) / float64(count))
		for _, part := range Series(s).parts(p+2*(c.EccMax-e), c.EccMax, cos, sin) {
			worst = max(worst, math.Abs(part)/leeway(e, cos))
		}
	}
	return worst / Series(whole).scale()
}

// Trim drops the harmonics of a patch that are far below its error, given the geodesics of its checks.
func Trim(patch orbitfit.Patch, checks []orbitfit.Sample) orbitfit.Patch {
	scale := math.Inf(1)
	for _, g := range checks {
		scale = min(scale, Series(g.Values).scale())
	}
	for k, term := range patch.Terms {
		n := len(term.Values)
		for n > 2*Parts && math.Abs(term.Values[n-1]) < patch.Err*scale/(300*patch.EccMax) {
			n--
		}
		patch.Terms[k].Values = term.Values[:(n+Parts-1)/Parts*Parts]
	}
	return patch
}
