// Package forcemodel gives the self-acceleration of a particle on the geodesic
// (p, e), at the anomaly χ, as a smooth function of all three.
//
// On one geodesic the acceleration is a [Series] in χ, whose coefficients package
// orbitfit interpolates. G = c = M = 1, and accelerations are per unit of the coupling.
package forcemodel

import (
	"math"

	"github.com/selfforce/selfforce/internal/physics/geodesic"
	"github.com/selfforce/selfforce/internal/physics/orbitfit"
	"github.com/selfforce/selfforce/internal/physics/path"
)

// The four parts of the acceleration. The first two are even in χ, and the last two odd.
const (
	RadialConservative = iota
	AzimuthalDissipative
	RadialDissipative
	AzimuthalConservative
	Parts
)

// Series holds the acceleration on one geodesic: c[n·Parts + part] is the n-th
// harmonic of a part. With g = p − 6 − 2e cos χ, the parts are summed as
//
//	even = c₀ + e Σ c_n cos nχ        odd = e √(g/p) Σ c_n sin nχ
//
//	p r² a^r = even + odd/√p          √p r² a_φ = even + odd
//
// The powers of p and r leave a charge's coefficients of order one on wide
// orbits. The factor e keeps the model regular on circles. The factor √g is
// that of dr/dτ, and takes most of the singularity at the separatrix with it.
type Series []float64

// Acceleration holds a^r and a_φ. The third component follows from a·u = 0.
type Acceleration struct{ R, Phi float64 }

// Sample is the acceleration at one anomaly of a geodesic, and its error.
type Sample struct {
	Chi        float64
	Value, Err Acceleration
}

// Project makes a sample of the covariant force F_α and its error, each in the
// order t, r, φ. What accelerates is a_α = F_α + u_α (F·u): the rest of a scalar
// charge's force changes its mass.
func Project(chi float64, at path.State, force, err [3]float64) Sample {
	var along, alongErr float64
	for i, u := range velocity(at) {
		along, alongErr = along+force[i]*u, alongErr+err[i]*math.Abs(u)
	}
	return Sample{
		Chi:   chi,
		Value: Acceleration{at.F()*force[1] + at.RDot*along, force[2] + at.J*along},
		Err:   Acceleration{at.F()*err[1] + math.Abs(at.RDot)*alongErr, err[2] + at.J*alongErr},
	}
}

// velocity is u^t, u^r and u^φ.
func velocity(at path.State) [3]float64 {
	return [3]float64{at.E / at.F(), at.RDot, at.J / (at.R * at.R)}
}

// Harmonics is the number of harmonics, the constant one included.
func (s Series) Harmonics() int { return len(s) / Parts }

// scale is the size against which errors are measured: the mean over χ of the drag √p r² a_φ.
func (s Series) scale() float64 { return math.Abs(s[AzimuthalDissipative]) }

// leeway is how many times larger the error of a part may be at some χ: (r/p)², but
// at least 1. The parts are r² times the force, and near the apastron of a long
// orbit they magnify fine ripples that hardly move the particle.
func leeway(e, cos float64) float64 { return max(1, 1/((1+e*cos)*(1+e*cos))) }

// parts sums each part at the anomaly with that cosine and sine.
func (s Series) parts(p, e, cos, sin float64) (sum [Parts]float64) {
	var a, b, c, d float64
	cosN, sinN := cos, sin
	for n := Parts; n+Parts <= len(s); n += Parts {
		h := (*[Parts]float64)(s[n:])
		a, b, c, d = a+h[0]*cosN, b+h[1]*cosN, c+h[2]*sinN, d+h[3]*sinN
		cosN, sinN = cosN*cos-sinN*sin, sinN*cos+cosN*sin
	}
	odd := oddFactor(p, e, cos)
	return [Parts]float64{s[0] + e*a, s[1] + e*b, odd * c, odd * d}
}

func oddFactor(p, e, cos float64) float64 { return e * math.Sqrt((p-6-2*e*cos)/p) }

// combine turns the sums of the parts into the acceleration.
func combine(sum [Parts]float64, p, e, cos float64) Acceleration {
	r, root := p/(1+e*cos), math.Sqrt(p)
	return Acceleration{
		R:   (sum[RadialConservative] + sum[RadialDissipative]/root) / (p * r * r),
		Phi: (sum[AzimuthalDissipative] + sum[AzimuthalConservative]) / (root * r * r),
	}
}

// FromSamples finds the series of an eccentric geodesic from samples that are
// evenly spaced in χ over one period.
func FromSamples(p, e float64, samples []Sample) orbitfit.Sample {
	count, root := float64(len(samples)), math.Sqrt(p)
	s, worst := make(Series, (len(samples)+1)/2*Parts), 0.0
	for _, at := range samples {
		r := p / (1 + e*math.Cos(at.Chi))
		radial, azimuthal := p*r*r*at.Value.R, root*r*r*at.Value.Phi
		worst = max(worst, root*r*r*max(p*at.Err.R, at.Err.Phi)/leeway(e, math.Cos(at.Chi)))
		s[RadialConservative] += radial / count
		s[AzimuthalDissipative] += azimuthal / count
		for n := 1; n < s.Harmonics(); n++ {
			sin, cos := math.Sincos(float64(n) * at.Chi)
			even, odd := 2*cos/(count*e), 2*sin/(count*oddFactor(p, e, math.Cos(at.Chi)))
			s[n*Parts+RadialConservative] += even * radial
			s[n*Parts+AzimuthalDissipative] += even * azimuthal
			s[n*Parts+RadialDissipative] += odd * radial * root
			s[n*Parts+AzimuthalConservative] += odd * azimuthal
		}
	}
	return orbitfit.Sample{Values: s, Err: worst / s.scale()}
}

// FromFluxes finds the simplest acceleration that takes energy and angular
// momentum from an eccentric geodesic at the given mean rates, per unit of t:
//
//	a^r = 0        √p r² a_φ = c₀ + c₁ e cos χ
//
// Its mean effect on p and e is that of the true force. Unlike dp/dt and de/dt,
// c₀ and c₁ stay smooth at the separatrix and on circles. The rates have the
// relative error err.
func FromFluxes(o *geodesic.Orbit, energy, momentum, err float64) orbitfit.Sample {
	// With a^r = 0, dJ = r² a_φ dφ/J and dE = Ω dJ. So the losses are means over φ.
	count := Nodes(o.P, o.Ecc)
	var weights, alphas, omegas []float64
	var alpha, omega, covariance float64
	for k := range count {
		chi := 2 * math.Pi * float64(k) / float64(count)
		_, dphi := o.Rates(chi)
		weights = append(weights, 2*math.Pi*dphi/(float64(count)*o.Angle))
		alphas, omegas = append(alphas, o.Ecc*math.Cos(chi)), append(omegas, o.State(chi).Omega())
		alpha, omega = alpha+weights[k]*alphas[k], omega+weights[k]*omegas[k]
	}
	for k, w := range weights {
		covariance += w * (alphas[k] - alpha) * (omegas[k] - omega)
	}
	perRate := -math.Sqrt(o.P) * o.J * o.Period / o.Angle
	slope := perRate * (energy - omega*momentum) / covariance
	s := make(Series, 2*Parts)
	s[AzimuthalDissipative], s[Parts+AzimuthalDissipative] = perRate*momentum-slope*alpha, slope
	return orbitfit.Sample{Values: s, Err: err}
}

// Nodes is how many even steps in χ take the mean of a geodesic's rates to rounding.
func Nodes(p, e float64) int { return 8 * int(math.Ceil(1+4/strip(p-6-2*e, e))) }

// strip is the distance from the real χ axis to the geodesic's nearest
// singularity: the zero of g, or the pole of r. Its harmonics fall as exp(−n·strip).
func strip(gap, e float64) float64 {
	return min(2*math.Asinh(math.Sqrt(gap/(4*e))), math.Acosh(1/e), 4)
}
