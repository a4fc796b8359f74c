//go:build unix

package benchmarks

import "testing"

// BenchmarkAction times gravity's conservative effects on two cores.
func BenchmarkAction(b *testing.B) {
	p := build(b)
	for _, c := range []struct{ name, command, args string }{
		{"angle,tol=1e-6", "run", "--speed 0.2 --impact 21 --want angle --tol 1e-6"},
		{"angle", "run", "--speed 0.2 --impact 21 --want angle"},
		{"rho,tol=1e-6", "run", "-p 10 --want precession --tol 1e-6"},
		{"rho", "run", "-p 10 --want precession"},
		{"periods,tol=1e-6", "run", "-p 10 -e 0.3 --want precession --tol 1e-6"},
		{"isco", "isco", ""},
	} {
		once(b, c.name, func() map[string]float64 {
			m := p.command(b.TempDir(), c.command, c.args+" --field gravity")
			if c.command == "run" && !m.Converged {
				b.Fatalf("%s: not converged, with the error %v", c.args, m.Error)
			}
			return map[string]float64{"s": m.seconds, "cpu-s": m.processor, "MB": m.megabytes}
		})
	}
}
