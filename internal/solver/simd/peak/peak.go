// Package peak measures the most arithmetic that one core can do, so that
// benchmarks can state a kernel's share of it. Only benchmarks import it.
package peak

import (
	"math"
	"time"

	"github.com/selfforce/selfforce/internal/solver/simd"
)

// A loop does 12 n independent multiply-adds on vectors of the given width.
type loop struct {
	run   func(n int)
	width int
}

// MultiplyAdds returns the core's rate of multiply-adds per second at a
// vector level, counting each lane. It is 0 for the plain level.
func MultiplyAdds(level simd.Level) float64 {
	const n = 5000
	l, ok := loops[level]
	if !ok {
		return 0
	}
	return float64(12*n*l.width) / Fastest(func() { l.run(n) })
}

// Fastest times several short runs of f and returns the seconds of the best,
// which other processes have disturbed least.
func Fastest(f func()) float64 {
	best := math.Inf(1)
	for range 200 {
		start := time.Now()
		f()
		best = min(best, time.Since(start).Seconds())
	}
	return best
}
