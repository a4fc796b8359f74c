package stencil

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"

	"github.com/selfforce/selfforce/internal/reference"
)

func TestWeightsOfTheCentralDifferences(t *testing.T) {
	s := Stencil{Nodes: []float64{0, 1, -1, 2, -2}}
	for order, want := range [][]float64{{12, 0, 0, 0, 0}, {0, 8, -8, -1, 1}, {-30, 16, 16, -1, -1}} {
		for j, w := range s.Weights(order) {
			reference.Near(t, "12 times a weight", 12*w, want[j], 1e-13)
		}
	}
}

// The function has a pole just beyond the radius, anywhere in the plane. Some stencils are one-sided.
func TestTruncationBoundsTheError(t *testing.T) {
	random := rand.New(rand.NewPCG(21, 1))
	for range 500 {
		sin, cos := math.Sincos(math.Pi * random.Float64())
		pole := complex(2.5*cos, 2.5*sin)
		s, first := Stencil{Nodes: []float64{0}, Radius: 1.5}, -random.IntN(4)
		for k := first; len(s.Nodes) < 6; k++ {
			if k != 0 {
				s.Nodes = append(s.Nodes, 0.1*(float64(k)+random.Float64()/2-0.25))
			}
		}
		slices.SortFunc(s.Nodes, func(a, b float64) int { return cmp.Compare(math.Abs(a), math.Abs(b)) })
		var values []float64
		for _, x := range s.Nodes {
			values = append(values, real(1/(pole-complex(x, 0))))
		}
		for order, want := range map[int]complex128{1: 1 / (pole * pole), 2: 2 / (pole * pole * pole)} {
			err := s.Truncation(order, values)
			reference.Near(t, "the derivative", floats.Dot(s.Weights(order), values), real(want), err)
			reference.Near(t, "its error", err, 0, 2e-3)
		}
	}
}
