//go:build unix

package benchmarks

import (
	"math"
	"strings"
	"testing"

	"github.com/selfforce/selfforce/internal/solver/simd"
)

const mild = "-p 7.2 -e 0.5"

func caseName(args string) string {
	return strings.NewReplacer("--", "", "-p ", "p=", "-e ", "e=", " ", ",").Replace(args)
}

// once times a measurement that repeats itself as it needs.
func once(b *testing.B, name string, measure func() map[string]float64) {
	b.Run(name, func(b *testing.B) {
		var metrics map[string]float64
		for b.Loop() {
			metrics = measure()
		}
		report(b, metrics)
	})
}

func BenchmarkRun(b *testing.B) {
	p := build(b)
	for _, args := range []string{
		mild, mild + " --out out", mild + " --tol 1e-10", "-p 7.8001 -e 0.9", "-p 780 -e 0.9", "-p 12 -e 0.97", "-p 10 --tol 1e-11",
	} {
		once(b, caseName(args), func() map[string]float64 {
			m := p.run(3, args)
			return map[string]float64{"s": m.seconds, "MB": m.megabytes, "error/1e-9": m.Error * 1e9}
		})
	}
	dir := b.TempDir()
	p.runIn(dir, mild+" --out out")
	once(b, "cached", func() map[string]float64 {
		return map[string]float64{"s": p.runIn(dir, mild+" --out out").seconds}
	})
}

// BenchmarkRatios compares runs, start-up and files included. The rivals take
// turns, so that a change in the machine's load falls on all alike.
func BenchmarkRatios(b *testing.B) {
	p := build(b)
	for _, c := range []struct {
		name, args string
		turns      int // short runs are the noisiest
	}{
		{"p=7.2", mild, 10}, {"p=7.2,until=evolve", mild + " --until evolve", 10}, {"p=7.8001", "-p 7.8001 -e 0.9", 3},
	} {
		once(b, c.name, func() map[string]float64 {
			fast, plain, alone := math.Inf(1), math.Inf(1), math.Inf(1)
			for range c.turns {
				fast = min(fast, p.run(1, c.args).seconds)
				plain = min(plain, p.run(1, c.args, simd.Env+"=plain").seconds)
				alone = min(alone, p.alone(c.args).seconds)
			}
			return map[string]float64{"x-plain": plain / fast, "x-one-worker": alone / fast}
		})
	}
}
