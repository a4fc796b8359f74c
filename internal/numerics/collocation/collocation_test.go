package collocation

import (
	"math"
	"testing"

	"gonum.org/v1/gonum/floats"

	"github.com/selfforce/selfforce/internal/reference"
)

func (r *Rule) sample(f func(float64) float64) []float64 {
	values := make([]float64, len(r.Nodes))
	for i, x := range r.Nodes {
		values[i] = f(x)
	}
	return values
}

func TestRulesAreExactOnPolynomials(t *testing.T) {
	for name, r := range map[string]*Rule{"Gauss": Gauss(9), "Radau": Radau(8)} {
		power := r.sample(func(x float64) float64 { return math.Pow(x, 14) })
		reference.Near(t, name+" integral", floats.Dot(r.Weights, power), 1./15, 1e-15)

		chebyshev := func(x float64) float64 { return math.Cos(8 * math.Acos(2*x-1)) }
		basis := make([]float64, 9)
		for _, x := range []float64{0, 0.3, r.Nodes[4]} {
			r.Basis(x, basis)
			reference.Near(t, name+" value", floats.Dot(basis, r.sample(chebyshev)), chebyshev(x), 1e-13)
		}
		reference.Near(t, name+" top", floats.Dot(r.Top(), r.sample(chebyshev)), 1, 1e-13)

		octic := r.sample(func(x float64) float64 { return math.Pow(x, 8) })
		for i, row := range r.Derivative() {
			reference.Near(t, name+" slope", floats.Dot(row, octic), 8*math.Pow(r.Nodes[i], 7), 1e-13)
		}
	}
}
