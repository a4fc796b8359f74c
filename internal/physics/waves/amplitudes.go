package waves

import (
	"math"
	"math/cmplx"
	"sort"

	"github.com/selfforce/selfforce/internal/numerics/collocation"
	"github.com/selfforce/selfforce/internal/physics/multipole"
)

func peak(values []complex128) (size float64) {
	for _, value := range values {
		size = max(size, power(value))
	}
	return math.Sqrt(size)
}

// Constant is the amplitude of a particle whose radius never changes.
func Constant(k multipole.Mode, value complex128, err float64) Amplitude {
	return Amplitude{k, func(instants []Instant, into []complex128) {
		for i := range instants {
			into[i] = value
		}
	}, cmplx.Abs(value), err}
}

// Stepped is an amplitude that a solver left as one polynomial in σ on each time step. It takes
// the values at the nodes of a rule, where each step starts at the last node of the one before.
// A single value is a constant.
func Stepped(k multipole.Mode, rule *collocation.Rule, sigma []float64, values []complex128, err float64) Amplitude {
	stages := len(rule.Nodes) - 1
	steps := (len(values) - 1) / stages
	if steps == 0 {
		return Constant(k, values[0], err)
	}
	return Amplitude{k, func(instants []Instant, into []complex128) {
		weights := make([]float64, stages+1)
		for i, at := range instants {
			first := stages * sort.Search(steps-1, func(n int) bool { return at.Sigma < sigma[stages*(n+1)] })
			rule.Basis((at.Sigma-sigma[first])/(sigma[first+stages]-sigma[first]), weights)
			into[i] = 0
			for j, weight := range weights {
				into[i] += scale(weight, values[first+j])
			}
		}
	}, peak(values), err}
}

// Sampled is an amplitude that is known only at some rising σ, to within err. It is
// interpolated through the nearest twelve, and its error grows by twice the largest change
// that dropping four of those makes. It needs at least LeastSamples.
func Sampled(k multipole.Mode, sigma []float64, values []complex128, err float64) Amplitude {
	at := func(x float64, count int) (sum complex128) {
		first := min(max(0, sort.SearchFloat64s(sigma, x)-count/2), len(sigma)-count)
		for i := first; i < first+count; i++ {
			weight := 1.0
			for j := first; j < first+count; j++ {
				if j != i {
					weight *= (x - sigma[j]) / (sigma[i] - sigma[j])
				}
			}
			sum += scale(weight, values[i])
		}
		return sum
	}
	change := 0.0
	for i := LeastSamples/2 - 1; i < len(sigma)-LeastSamples/2; i++ {
		middle := (sigma[i] + sigma[i+1]) / 2
		change = max(change, cmplx.Abs(at(middle, LeastSamples)-at(middle, LeastSamples-4)))
	}
	return Amplitude{k, func(instants []Instant, into []complex128) {
		for i, instant := range instants {
			into[i] = at(instant.Sigma, LeastSamples)
		}
	}, peak(values), err + 2*change}
}

// LeastSamples is the number of samples through which Sampled interpolates. Its error
// holds where half of them lie on each side.
const LeastSamples = 12
