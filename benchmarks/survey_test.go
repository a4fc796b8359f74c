//go:build unix

package benchmarks

import (
	"fmt"
	"os"
	"path/filepath"
	"testing"

	"github.com/selfforce/selfforce/schemas"
)

// survey finds the fluxes of so many orbits in dir. All must meet their tolerance.
func (p program) survey(dir, args string, orbits int, env ...string) measurement {
	m := p.command(dir, "survey", args+" --want fluxes --out out", env...)
	data, err := os.ReadFile(filepath.Join(dir, "out", "summary.parquet"))
	if err != nil {
		p.b.Fatal(err)
	}
	rows, err := schemas.Summary.Decode(data)
	for _, row := range rows {
		if row.Converged {
			orbits--
		}
	}
	if err != nil || orbits != 0 {
		p.b.Fatalf("%s: %d orbits are missing or have not converged: %v", args, orbits, err)
	}
	return m
}

// BenchmarkFluxSurvey computes gravity's fluxes on a grid with 7.5 ≤ p < 17.5 and 0.07 ≤ e ≤ 0.7, and then on ten times as many p.
func BenchmarkFluxSurvey(b *testing.B) {
	p := build(b)
	for _, orbits := range []int{1000, 10000} {
		once(b, fmt.Sprint(orbits), func() map[string]float64 {
			dir, step := b.TempDir(), 100/float64(orbits)
			m := p.survey(dir, fmt.Sprintf("--field gravity -p 7.5:%.2f:%v -e 0.07:0.7:0.07", 17.5-step, step), orbits)
			return map[string]float64{"s": m.seconds, "cpu-s": m.processor, "MB": m.megabytes, "store-MB": p.storeSize(dir)}
		})
	}
}
