//go:build unix

package benchmarks

import (
	"os/exec"
	"path/filepath"
	"slices"
	"testing"
)

const lastRelease = "a7af315"

// buildLastRelease builds that commit, or skips if the checkout's history lacks it.
func buildLastRelease(b *testing.B) program {
	dir := b.TempDir()
	if out, err := exec.Command("git", "-C", "..", "archive", "-o", filepath.Join(dir, "source.tar"), lastRelease).CombinedOutput(); err != nil {
		b.Skipf("the last release is built from commit %s, which needs git and a full clone: %v\n%s", lastRelease, err, out)
	}
	cmd := exec.Command("sh", "-ec", "tar xf source.tar; go build -o selfforce ./cmd/selfforce")
	cmd.Dir = dir
	if out, err := cmd.CombinedOutput(); err != nil {
		b.Fatalf("%v\n%s", err, out)
	}
	return program{b, filepath.Join(dir, "selfforce")}
}

// BenchmarkLastRelease compares the processor times of default runs. The two take turns, and each has its median.
func BenchmarkLastRelease(b *testing.B) {
	last, today := buildLastRelease(b), build(b)
	median := func(xs []float64) float64 { return slices.Sorted(slices.Values(xs))[len(xs)/2] }
	for _, args := range []string{mild, "-p 10", "-p 10 --field scalar"} {
		once(b, caseName(args), func() map[string]float64 {
			var then, now []float64
			for range 9 {
				then, now = append(then, last.run(1, args).processor), append(now, today.run(1, args).processor)
			}
			return map[string]float64{"cpu-s": median(now), "last-cpu-s": median(then), "x-last": median(then) / median(now)}
		})
	}
}
