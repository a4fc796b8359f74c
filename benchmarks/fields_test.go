//go:build unix

package benchmarks

import (
	"io/fs"
	"math"
	"path/filepath"
	"testing"
)

// BenchmarkFields compares the time of each field on two cores with that of the electric charge. They take turns.
func BenchmarkFields(b *testing.B) {
	p := build(b)
	once(b, caseName(mild), func() map[string]float64 {
		best, megabytes := map[string]float64{"em": math.Inf(1), "scalar": math.Inf(1), "gravity": math.Inf(1)}, 0.0
		for range 5 {
			for field := range best {
				m := p.run(1, mild+" --field "+field)
				best[field], megabytes = min(best[field], m.seconds), max(megabytes, m.megabytes)
			}
		}
		return map[string]float64{"em-s": best["em"], "scalar/em": best["scalar"] / best["em"], "gravity/em": best["gravity"] / best["em"], "MB": megabytes}
	})
}

// BenchmarkScattering times a slow, close passage on two cores.
func BenchmarkScattering(b *testing.B) {
	p := build(b)
	for _, field := range []string{"em", "scalar", "gravity"} {
		once(b, field, func() map[string]float64 {
			m := p.run(2, "--speed 0.2 --impact 21 --field "+field)
			return map[string]float64{"s": m.seconds, "cpu-s": m.processor, "MB": m.megabytes}
		})
	}
}

// BenchmarkAngle times fast passages on two cores, if only the change of angle is wanted.
func BenchmarkAngle(b *testing.B) {
	p := build(b)
	for _, args := range []string{"--speed 0.7 --field scalar --tol 1e-7", "--speed 0.7 --field em --tol 1e-7", "--speed 0.9 --field scalar --tol 1e-4"} {
		once(b, caseName(args), func() map[string]float64 {
			m := p.run(1, args+" --impact 30 --want angle")
			return map[string]float64{"s": m.seconds, "cpu-s": m.processor, "MB": m.megabytes}
		})
	}
}

// storeSize is the size in MB of the files in the store that the program keeps in dir.
func (p program) storeSize(dir string) (megabytes float64) {
	err := filepath.WalkDir(filepath.Join(dir, "store"), func(_ string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() {
			return err
		}
		info, err := entry.Info()
		if err == nil {
			megabytes += float64(info.Size()) / 1e6
		}
		return err
	})
	if err != nil {
		p.b.Fatal(err)
	}
	return megabytes
}

// BenchmarkStore measures what an orbit leaves in the store: all of its work, or only its results.
func BenchmarkStore(b *testing.B) {
	p := build(b)
	for _, field := range []string{"em", "scalar", "gravity"} {
		once(b, field, func() map[string]float64 {
			dir := b.TempDir()
			p.runIn(dir, mild+" --field "+field)
			return map[string]float64{"store-MB": p.storeSize(dir)}
		})
	}
	once(b, "survey,keep=results", func() map[string]float64 {
		const orbits = 4
		dir := b.TempDir()
		p.command(dir, "survey", "-p 7.2,8 -e 0.4,0.5 --keep results --out out")
		return map[string]float64{"store-MB/orbit": p.storeSize(dir) / orbits}
	})
}

// BenchmarkPlunges times a head-on fall and a whirl on two cores.
func BenchmarkPlunges(b *testing.B) {
	p := build(b)
	for _, c := range [][2]string{{"head-on", "0"}, {"whirl", "3.9 --tol 1e-6"}} {
		once(b, c[0], func() map[string]float64 {
			m := p.run(2, "--plunge --field gravity --energy 1 --angular-momentum "+c[1])
			return map[string]float64{"s": m.seconds, "cpu-s": m.processor, "MB": m.megabytes}
		})
	}
}
