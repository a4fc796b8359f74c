package singular

import (
	"context"
	"math"

	"github.com/selfforce/selfforce/internal/numerics/series"
)

// An average sums a smooth even function of μ = m/Λ over m, with the weights
// Y² (even modes) or (∂_θY)² (odd modes) on the equator, normalized to 1. It is a
// quadrature rule on the values of muAt, whose weights are power series in ε = 1/Λ.
type average []taylor

// chebyshev is T_k at node i, which is one of the positive ones of 2·nodes
// Chebyshev points. The weights are large and cancel, so the angle is reduced exactly.
func chebyshev(k, i, nodes int) float64 {
	return math.Cos(math.Remainder(float64(k*(2*i+1)), float64(8*nodes)) * math.Pi / float64(4*nodes))
}

// muAt is μ at node i. It falls with i.
func muAt(i, nodes int) float64 { return chebyshev(1, i, nodes) }

// newAverage returns the rule for the modes of one parity.
//
// Turn the axes so that the pole is at the particle. The weights are then the
// spectrum of J_x/Λ in the state m' = 0 (even) or in the antisymmetric state
// of m' = ±1 (odd). That operator links m' = j to j+1 with a squared element
// (1 − ε² (j+½)²)/4, so the Chebyshev recurrence gives the mean of each T_k(μ)
// as a polynomial in ε².
func newAverage(ctx context.Context, nodes, order, parity int) (average, error) {
	weights := make(average, nodes)
	for i := range weights {
		weights[i] = series.Constant(complex(1/float64(nodes), 0), order+1)
	}
	zero := func() []taylor {
		v := make([]taylor, 2*nodes+2)
		for j := range v {
			v[j] = make(taylor, order+1)
		}
		return v
	}
	previous, state := zero(), zero()
	state[parity][0] = 1
	for k := 1; k < 2*nodes && ctx.Err() == nil; k++ {
		gain := complex(min(float64(k), 2), 0) // T₁ = μ T₀, and T_k = 2μ T_(k−1) − T_(k−2)
		for j := parity; j < len(state)-1; j++ {
			next, down := previous[j], gain/2
			next.Add(-2, next)
			if j > 0 {
				next.Add(gain/2, state[j-1])
			} else {
				down *= 2 // from m' = −1 too
			}
			next.Add(down, state[j+1])
			next[2:].Add(-down*complex((float64(j)+0.5)*(float64(j)+0.5), 0), state[j+1])
		}
		previous, state = state, previous
		for i := range weights {
			weights[i].Add(complex(2*chebyshev(k, i, nodes)/float64(nodes), 0), state[parity])
		}
	}
	return weights, ctx.Err()
}

// mean averages series that are given at the nodes.
func (weights average) mean(at func(node int) taylor) taylor {
	// The weights sum to 1, so only differences from one node need pass through them.
	base := at(0)
	sum := base.Times(1)
	for i := 1; i < len(weights); i++ {
		sum.AddProduct(1, at(i).Plus(-1, base), weights[i])
	}
	return sum
}
