package kernel

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/selfforce/selfforce/internal/reference"
	"github.com/selfforce/selfforce/internal/solver/simd"
)

var stencils = []*Stencil{Pair, Triple, Coupled}

func randomVecs(rng *rand.Rand, n int) []Vec {
	v := make([]Vec, n)
	for i := range v {
		for lane := range Lanes {
			v[i].Set(lane, complex(rng.NormFloat64(), rng.NormFloat64()))
		}
	}
	return v
}

// Every kernel must give what its stencil gives, cell by cell, on a whole grid.
func TestSweepsFollowTheirStencils(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	for _, s := range stencils {
		for _, level := range simd.Supported() {
			for _, size := range [][2]int{{0, Lanes}, {1, Lanes}, {2, 3}, {7, Lanes}, {1, 1}, {7, 2}} {
				n, lanes := size[0], size[1]
				k, f := s.Kernel(level, lanes), s.Fields
				row, edge := randomVecs(rng, n*f), randomVecs(rng, (k.Lines+1)*f)
				weights := make([]float64, (n+k.Lines-1)*s.Weights)
				for i := range weights {
					weights[i] = rng.Float64() - 0.5
				}

				grid := [][]Vec{slices.Concat(edge[:f], row)}
				for line := range k.Lines {
					old, next := grid[line], slices.Concat(edge[(line+1)*f:][:f], make([]Vec, n*f))
					for j := range n {
						s.Cell(weights[(j-line+k.Lines-1)*s.Weights:],
							&Corners{Left: next[j*f:], Bottom: old[j*f:], Top: next[(j+1)*f:], Right: old[(j+1)*f:]})
					}
					grid = append(grid, next)
				}
				want := grid[k.Lines][f:]
				for _, line := range grid {
					want = slices.Concat(want, line[n*f:])
				}

				k.Sweep(row, edge, weights)
				for i, got := range slices.Concat(row, edge) {
					for lane := range lanes {
						what := fmt.Sprintf("%s, %v, %d columns: vector %d", s.Name, level, n, i)
						reference.NearComplex(t, what, got.At(lane), want[i].At(lane), 1e-13)
					}
				}
			}
		}
	}
}

// The estimates of cost go by this level.
func TestAKernelNamesTheLevelThatItRuns(t *testing.T) {
	for _, s := range stencils {
		for _, level := range simd.Supported() {
			want := level
			if level == simd.NEON {
				want = simd.Plain
			}
			if k := s.Kernel(level, Lanes); k.Level != want || (k.sweep == nil) != (want == simd.Plain) {
				t.Errorf("%s at %v says that it runs %v", s.Name, level, k.Level)
			}
		}
	}
}
