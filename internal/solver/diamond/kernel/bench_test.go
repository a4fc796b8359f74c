package kernel

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/selfforce/selfforce/internal/solver/simd"
	"github.com/selfforce/selfforce/internal/solver/simd/peak"
)

// multiplies counts the multiplications in one lane of one cell.
var multiplies = map[*Stencil]float64{Pair: 3, Triple: 4, Coupled: 13}

// straightforward is the rate of the loop that one would write first for
// Triple: one real mode, a whole row at a time. The rows are short enough to
// stay in the first-level cache, which flatters it.
func straightforward() float64 {
	const n, steps = 400, 100
	row := func() []float64 { return make([]float64, n+1) }
	a, b, e, oldA, oldB, oldE, c, d := row(), row(), row(), row(), row(), row(), row(), row()
	return 3 * n * steps / peak.Fastest(func() {
		for range steps {
			for i := range n {
				oldA[i] = c[i]*(a[i]+a[i+1]) - oldA[i]
				oldB[i] = c[i]*(b[i]+b[i+1]) - oldB[i] + d[i]*(a[i]+a[i+1])
				oldE[i] = c[i]*(e[i]+e[i+1]) - oldE[i]
			}
			a, b, e, oldA, oldB, oldE = oldA, oldB, oldE, a, b, e
		}
	})
}

// BenchmarkSweep reports updates of one real field in one cell per second, the
// share of the core's measured multiply-add rate that they use, and for Triple
// their ratio to the straightforward loop.
func BenchmarkSweep(b *testing.B) {
	const columns, strips = 128, 32
	for _, s := range stencils {
		for _, level := range simd.Supported() {
			b.Run(s.Name+"/"+level.String(), func(b *testing.B) {
				k, rng := s.Kernel(level, Lanes), rand.New(rand.NewPCG(1, 2))
				row, edge := randomVecs(rng, columns*s.Fields), randomVecs(rng, (k.Lines+1)*s.Fields)
				weights := make([]float64, (columns+k.Lines)*s.Weights)
				for i := 0; i < len(weights); i += s.Weights { // free waves, which neither grow nor fade
					weights[i] = 1
					if s == Coupled {
						weights[i+Ahead], weights[i+Below], weights[i+VV] = 1, -1, 1
					}
				}
				seconds, most, naive := math.Inf(1), 0.0, 0.0
				for b.Loop() { // the rivals take turns, since the core's clock drifts
					most, naive = max(most, peak.MultiplyAdds(k.Level)), max(naive, straightforward())
					seconds = min(seconds, peak.Fastest(func() {
						for range strips {
							k.Sweep(row, edge, weights)
						}
					}))
				}
				lanes := float64(columns*strips*k.Lines*len(Vec{})) / seconds
				b.ReportMetric(0, "ns/op")
				b.ReportMetric(lanes*float64(s.Fields)/1e9, "G-updates/s")
				if most > 0 {
					b.ReportMetric(100*lanes*multiplies[s]/most, "%-of-peak")
				}
				if s == Triple {
					b.ReportMetric(3*lanes/naive, "x-straightforward")
				}
			})
		}
	}
}
