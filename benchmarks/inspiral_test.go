//go:build unix

package benchmarks

import (
	"encoding/json"
	"fmt"
	"os/exec"
	"runtime"
	"strings"
	"syscall"
	"testing"
	"time"
)

// timed runs a command line in dir, and returns what it printed.
func (p program) timed(dir, line string) (m measurement, printed []byte) {
	cmd := exec.Command(p.path, strings.Fields(line)...)
	cmd.Dir = dir
	start := time.Now()
	printed, err := cmd.Output()
	m.seconds = time.Since(start).Seconds()
	if err != nil {
		p.b.Fatalf("%s: %v\n%s", line, err, printed)
	}
	m.processor = (cmd.ProcessState.UserTime() + cmd.ProcessState.SystemTime()).Seconds()
	m.megabytes = float64(cmd.ProcessState.SysUsage().(*syscall.Rusage).Maxrss) / 1024
	if runtime.GOOS == "darwin" {
		m.megabytes /= 1024
	}
	return m, printed
}

type inspiralEnd struct {
	T, Turns  float64
	Ended     string
	Converged bool
	WavesErr  float64 `json:"waves_error"`
	PhiErr    float64 `json:"phi_err"`
}

// inspiral runs `selfforce inspiral` to the separatrix in dir, which holds the store.
func (p program) inspiral(dir, args string) (m measurement, end inspiralEnd) {
	m, printed := p.timed(dir, "inspiral --cache store --jobs 2 --out out --json "+args)
	if err := json.Unmarshal(printed, &end); err != nil || !end.Converged || end.Ended != "separatrix" {
		p.b.Fatalf("%s: %v\n%s", args, err, printed)
	}
	return m, end
}

// BenchmarkInspiralWaves times a gravitational inspiral of 1e5 turns with three million samples
// of its strain, from an empty store and then for another coupling.
func BenchmarkInspiralWaves(b *testing.B) {
	const samples = 3e6
	p, dir := build(b), b.TempDir()
	metrics := map[string]float64{}
	for i, name := range []string{"first", "next"} {
		track, end := p.inspiral(dir, "-p 10 -e 0.4 --field gravity --want waves --coupling "+[]string{"4.7e-6", "4.6e-6"}[i])
		step := float64(int(1e4*end.T/samples)) / 1e4
		strain, _ := p.timed(dir, fmt.Sprintf("waves out -o strain.parquet --times 0:%v:%v", (samples-1)*step, step))
		metrics[name+"-s"], metrics[name+"-cpu-s"] = track.seconds+strain.seconds, track.processor+strain.processor
		metrics[name+"-MB"] = max(track.megabytes, strain.megabytes)
		metrics["turns"], metrics["waves-error"], metrics["phase-error"] = end.Turns, end.WavesErr, end.PhiErr
	}
	report(b, metrics)
}

// BenchmarkGravityInspiral times a mass's inspiral from an empty store.
func BenchmarkGravityInspiral(b *testing.B) {
	m, _ := build(b).inspiral(b.TempDir(), "-p 12 -e 0.4 --field gravity --coupling 1e-3")
	report(b, map[string]float64{"s": m.seconds, "cpu-s": m.processor, "MB": m.megabytes})
}

// BenchmarkInspiral times an inspiral from an empty store, and then the slowest of other couplings.
func BenchmarkInspiral(b *testing.B) {
	p, dir := build(b), b.TempDir()
	first, _ := p.inspiral(dir, "-p 12 -e 0.4 --coupling 1e-3")
	metrics := map[string]float64{"first-s": first.seconds, "first-cpu-s": first.processor, "first-MB": first.megabytes}
	for _, coupling := range []string{"1e-2", "3e-4", "1e-5", "1e-7", "1e-9"} {
		m, _ := p.inspiral(dir, "-p 12 -e 0.4 --mode averaged --coupling "+coupling)
		for name, value := range map[string]float64{"next-s": m.seconds, "next-cpu-s": m.processor, "next-MB": m.megabytes} {
			metrics[name] = max(metrics[name], value)
		}
	}
	report(b, metrics)
}
