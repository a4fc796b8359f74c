// Package collocation treats a polynomial on [0, 1] through its values at nodes.
package collocation

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/integrate/quad"

	"github.com/selfforce/selfforce/internal/numerics/legendre"
)

// Rule is a set of ascending nodes in [0, 1], with its quadrature weights.
type Rule struct {
	Nodes, Weights []float64
	barycentric    []float64
}

// Gauss is the n-point Gauss-Legendre rule.
func Gauss(n int) *Rule {
	x, w := make([]float64, n), make([]float64, n)
	quad.Legendre{}.FixedLocations(x, w, 0, 1)
	if x[0] > x[n-1] {
		slices.Reverse(x)
		slices.Reverse(w)
	}
	return newRule(x, w)
}

// Radau has the start of a step, 0, and then the s stages of the Radau IIA
// method: the roots of P_s − P_(s−1), of which the last is 1.
func Radau(s int) *Rule {
	x, w := make([]float64, s+1), make([]float64, s+1)
	n, values := float64(s), make([]float64, s+1)
	for i := 1; i < s; i++ {
		z := math.Cos(2 * math.Pi * float64(s-i) / (2*n - 1))
		for range 10 {
			legendre.Fill(values, z)
			p, q := values[s], values[s-1]
			z -= (p - q) * (1 + z) / (n * (p + q))
		}
		legendre.Fill(values, z)
		q := values[s-1]
		x[i], w[i] = (1+z)/2, (1+z)/(2*n*n*q*q)
	}
	x[s], w[s] = 1, 1/(n*n)
	return newRule(x, w)
}

func newRule(nodes, weights []float64) *Rule {
	r := &Rule{nodes, weights, make([]float64, len(nodes))}
	for i, x := range nodes {
		product := 1.0
		for j, y := range nodes {
			if j != i {
				product *= x - y
			}
		}
		r.barycentric[i] = 1 / product
	}
	return r
}

// Basis fills out with the weight of each node's value in the polynomial at x.
func (r *Rule) Basis(x float64, out []float64) {
	sum := 0.0
	for i, node := range r.Nodes {
		if x == node {
			clear(out)
			out[i] = 1
			return
		}
		out[i] = r.barycentric[i] / (x - node)
		sum += out[i]
	}
	for i := range r.Nodes {
		out[i] /= sum
	}
}

// Derivative returns the matrix that takes the values at the nodes to the slopes there.
func (r *Rule) Derivative() [][]float64 {
	d := make([][]float64, len(r.Nodes))
	for i, x := range r.Nodes {
		d[i] = make([]float64, len(r.Nodes))
		for j, y := range r.Nodes {
			if j != i {
				d[i][j] = r.barycentric[j] / r.barycentric[i] / (x - y)
				d[i][i] -= d[i][j]
			}
		}
	}
	return d
}

// Top returns the weight of each node's value in the polynomial's highest
// Chebyshev coefficient, which shows how well the nodes resolve a function.
func (r *Rule) Top() []float64 {
	top := slices.Clone(r.barycentric)
	for i := range top {
		top[i] = math.Ldexp(top[i], 3-2*len(top))
	}
	return top
}

// Chebyshev has the n roots of T_n, for interpolation. It has no quadrature weights.
func Chebyshev(n int) *Rule {
	r := &Rule{Nodes: make([]float64, n), barycentric: make([]float64, n)}
	for i := range n {
		s, c := math.Sincos(math.Pi * float64(2*i+1) / float64(4*n))
		r.Nodes[i], r.barycentric[i] = s*s, float64(1-2*(i%2))*s*c
	}
	return r
}

// Integral returns the matrix that takes the values at the nodes of a Gauss rule
// to the integrals from 0 to each node.
func (r *Rule) Integral() [][]float64 {
	integrals, basis := make([][]float64, len(r.Nodes)), make([]float64, len(r.Nodes))
	for i, end := range r.Nodes {
		integrals[i] = make([]float64, len(r.Nodes))
		for k, x := range r.Nodes {
			r.Basis(end*x, basis)
			for j, b := range basis {
				integrals[i][j] += end * r.Weights[k] * b
			}
		}
	}
	return integrals
}

// Legendre returns the matrix that takes the values at the nodes of a Gauss rule
// to the coefficient of each P_n(2x − 1).
func (r *Rule) Legendre() [][]float64 {
	rows, values := make([][]float64, len(r.Nodes)), make([]float64, len(r.Nodes))
	for i, x := range r.Nodes {
		legendre.Fill(values, 2*x-1)
		for n, p := range values {
			rows[n] = append(rows[n], float64(2*n+1)*r.Weights[i]*p)
		}
	}
	return rows
}
