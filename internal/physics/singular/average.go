package singular

import (
	"math"
	"slices"
)

// An average sums a smooth even function of μ = m/Λ over m, with the weights
// Y² (even modes) or (∂_θY)² (odd modes) on the equator, normalized to 1. It
// is a quadrature rule whose weights are power series in ε = 1/Λ.
type average struct {
	mu      []float64
	weights []taylor
}

// newAverage returns the rule on the positive ones of 2·nodes Chebyshev points.
//
// Turn the axes so that the pole is at the particle. The weights are then the
// spectrum of J_x/Λ in the state m' = 0 (even) or in the antisymmetric state
// of m' = ±1 (odd). That operator links m' = j to j+1 with a squared element
// (1 − ε² (j+½)²)/4, so the Chebyshev recurrence gives the mean of each T_k(μ)
// as a polynomial in ε².
func newAverage(nodes, order int, even bool) average {
	avg := average{make([]float64, nodes), make([]taylor, nodes)}
	// T_k at node i. The weights are large and cancel, so the angle is reduced exactly.
	chebyshev := func(k, i int) float64 {
		return math.Cos(math.Remainder(float64(k*(2*i+1)), float64(8*nodes)) * math.Pi / float64(4*nodes))
	}
	for i := range nodes {
		avg.mu[i], avg.weights[i] = chebyshev(1, i), constant(complex(1/float64(nodes), 0), order+1)
	}

	lowest := 1
	if even {
		lowest = 0
	}
	zero := func() []taylor {
		v := make([]taylor, 2*nodes+2)
		for j := range v {
			v[j] = make(taylor, order+1)
		}
		return v
	}
	previous, state := zero(), zero()
	state[lowest][0] = 1
	for k := 1; k < 2*nodes; k++ {
		gain := complex(min(float64(k), 2), 0) // T₁ = μ T₀, and T_k = 2μ T_(k−1) − T_(k−2)
		for j := lowest; j < len(state)-1; j++ {
			next, down := previous[j].times(-1), gain/2
			if j > 0 {
				next = next.plus(gain/2, state[j-1])
			} else {
				down *= 2 // from m' = −1 too
			}
			next = next.plus(down, state[j+1])
			for p := 2; p <= order; p++ {
				next[p] -= down * complex((float64(j)+0.5)*(float64(j)+0.5), 0) * state[j+1][p-2]
			}
			previous[j] = next
		}
		previous, state = state, previous
		for i := range nodes {
			avg.weights[i] = avg.weights[i].plus(complex(2*chebyshev(k, i)/float64(nodes), 0), state[lowest])
		}
	}
	return avg
}

// mean averages the WKB field. The mode −m is the conjugate of m, so the
// result holds ⟨Re u⟩ + i⟨μ Im u⟩: the two parts that the coupling needs.
func (avg average) mean(field func(mu float64) local) local {
	at := func(mu float64) local {
		f := field(mu)
		pair := func(z complex128) complex128 { return complex(real(z), mu*imag(z)) }
		return local{f.u.apply(pair), f.us.apply(pair), f.ut.apply(pair)}
	}
	// The weights sum to 1, so only differences from one node need pass through them.
	base := at(avg.mu[0])
	sum := local{slices.Clone(base.u), slices.Clone(base.us), slices.Clone(base.ut)}
	for i := 1; i < len(avg.mu); i++ {
		f := at(avg.mu[i])
		sum.u.addProduct(1, f.u.plus(-1, base.u), avg.weights[i])
		sum.us.addProduct(1, f.us.plus(-1, base.us), avg.weights[i])
		sum.ut.addProduct(1, f.ut.plus(-1, base.ut), avg.weights[i])
	}
	return sum
}
