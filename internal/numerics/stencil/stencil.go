// Package stencil differentiates a smooth function from its values at a few points,
// and estimates the error of doing so.
package stencil

import "math"

// A Stencil is the polynomial through a function's values. Its derivatives are taken at 0.
type Stencil struct {
	// Nodes holds distinct points. Truncation needs at least three, nearest to 0 first.
	Nodes []float64
	// Radius is a distance from 0 within which the function has no singularity, in the complex plane.
	Radius float64
}

// Weights returns the factor of each value in the derivative of the given order.
func (s Stencil) Weights(order int) []float64 {
	weights := make([]float64, len(s.Nodes))
	for j := range weights {
		weights[j] = s.product(len(s.Nodes), j, order) / s.spread(len(s.Nodes), j)
	}
	return weights
}

// Truncation estimates what the polynomial misses of that derivative, as the next two terms of
// Newton's series. Their divided differences are taken to fall by Radius from one to the next.
// The last known one may vanish by accident, so the one before it speaks too.
func (s Stencil) Truncation(order int, values []float64) float64 {
	n := len(s.Nodes)
	const margin = 2 // for a singularity at the radius that is stronger than a simple pole
	next := margin * max(math.Abs(s.divided(values[:n])), math.Abs(s.divided(values[:n-1]))/s.Radius) / s.Radius
	return next * (math.Abs(s.product(n, -1, order)) + float64(order)*math.Abs(s.product(n, -1, order-1))/s.Radius)
}

// divided is the divided difference of values at the first nodes.
func (s Stencil) divided(values []float64) (sum float64) {
	for j, y := range values {
		sum += (y - values[0]) / s.spread(len(values), j)
	}
	return sum
}

// spread is ∏ (x_j − x_i) over the first n nodes but j.
func (s Stencil) spread(n, j int) float64 {
	product := 1.0
	for i, x := range s.Nodes[:n] {
		if i != j {
			product *= s.Nodes[j] - x
		}
	}
	return product
}

// product is a derivative at 0 of ∏ (x − x_i), over the first n nodes but j.
func (s Stencil) product(n, j, order int) float64 {
	if order < 0 {
		return 0
	}
	derivatives := make([]float64, order+1)
	derivatives[0] = 1
	for i, x := range s.Nodes[:n] {
		if i == j {
			continue
		}
		for k := order; k > 0; k-- {
			derivatives[k] = float64(k)*derivatives[k-1] - x*derivatives[k]
		}
		derivatives[0] *= -x
	}
	return derivatives[order]
}
