//go:build unix

package benchmarks

import (
	"os/exec"
	"runtime"
	"strings"
	"syscall"
	"testing"
	"time"
)

// inspiral runs `selfforce inspiral` from (12, 0.4) to the separatrix in dir, which holds the store.
func (p program) inspiral(dir, args string) (seconds, processorSeconds, megabytes float64) {
	cmd := exec.Command(p.path, strings.Fields("inspiral -p 12 -e 0.4 --cache store --jobs 2 --out out --json "+args)...)
	cmd.Dir = dir
	start := time.Now()
	out, err := cmd.Output()
	seconds = time.Since(start).Seconds()
	if err != nil || !strings.Contains(string(out), `"converged":true`) || !strings.Contains(string(out), `"ended":"separatrix"`) {
		p.b.Fatalf("%s: %v\n%s", args, err, out)
	}
	megabytes = float64(cmd.ProcessState.SysUsage().(*syscall.Rusage).Maxrss) / 1024
	if runtime.GOOS == "darwin" {
		megabytes /= 1024
	}
	return seconds, (cmd.ProcessState.UserTime() + cmd.ProcessState.SystemTime()).Seconds(), megabytes
}

// BenchmarkInspiral times an inspiral from an empty store, and then the slowest of other couplings.
func BenchmarkInspiral(b *testing.B) {
	p, dir := build(b), b.TempDir()
	metrics := map[string]float64{}
	metrics["first-s"], metrics["first-cpu-s"], metrics["first-MB"] = p.inspiral(dir, "--coupling 1e-3")
	for _, coupling := range []string{"1e-2", "3e-4", "1e-5", "1e-7", "1e-9"} {
		seconds, processor, megabytes := p.inspiral(dir, "--mode averaged --coupling "+coupling)
		for name, value := range map[string]float64{"next-s": seconds, "next-cpu-s": processor, "next-MB": megabytes} {
			metrics[name] = max(metrics[name], value)
		}
	}
	report(b, metrics)
}
