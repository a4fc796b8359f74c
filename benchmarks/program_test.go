//go:build unix

package benchmarks

import (
	"bytes"
	"encoding/json"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/selfforce/selfforce/schemas"
)

// A program is the built command.
type program struct {
	b    *testing.B
	path string
}

func build(b *testing.B) program {
	path := filepath.Join(b.TempDir(), "selfforce")
	if out, err := exec.Command("go", "build", "-o", path, "../cmd/selfforce").CombinedOutput(); err != nil {
		b.Fatalf("%v\n%s", err, out)
	}
	return program{b, path}
}

// A measurement is one run.
type measurement struct {
	seconds, processor, megabytes float64 // by the clock; of the processor, the system's share included; of memory
	fluxes
	Error     float64 `json:"error"`
	Converged bool    `json:"converged"`
}

type fluxes struct {
	EInfinity float64 `json:"flux_E_inf"`
	EHorizon  float64 `json:"flux_E_hor"`
	JInfinity float64 `json:"flux_J_inf"`
	JHorizon  float64 `json:"flux_J_hor"`
}

// command runs one of the program's commands in dir, which holds the store.
func (p program) command(dir, name, args string, env ...string) measurement {
	if !strings.Contains(args, "--jobs") {
		args += " --jobs 2"
	}
	cmd := exec.Command(p.path, slices.Concat([]string{name, "--json", "--cache", "store"}, strings.Fields(args))...)
	var stderr bytes.Buffer
	cmd.Dir, cmd.Env, cmd.Stderr = dir, append(os.Environ(), env...), &stderr
	start := time.Now()
	out, err := cmd.Output()
	m := measurement{seconds: time.Since(start).Seconds()}
	if err != nil || json.Unmarshal(out, &m) != nil {
		p.b.Fatalf("%s: %v\n%s%s", args, err, out, &stderr)
	}
	m.processor = (cmd.ProcessState.UserTime() + cmd.ProcessState.SystemTime()).Seconds()
	m.megabytes = float64(cmd.ProcessState.SysUsage().(*syscall.Rusage).Maxrss) / 1024
	if runtime.GOOS == "darwin" {
		m.megabytes /= 1024
	}
	return m
}

// runIn is the command run, which must meet its tolerance.
func (p program) runIn(dir, args string, env ...string) measurement {
	m := p.command(dir, "run", args, env...)
	if !m.Converged && !strings.Contains(args, "--until") {
		p.b.Fatalf("%s: not converged, with the error %v", args, m.Error)
	}
	return m
}

// alone runs once from an empty store, on one core.
func (p program) alone(args string) measurement { return p.run(1, args+" --jobs 1", "GOMAXPROCS=1") }

// run is the fastest of several runs from an empty store, and the most memory of any.
func (p program) run(times int, args string, env ...string) measurement {
	best := measurement{seconds: math.Inf(1)}
	for range times {
		m := p.runIn(p.b.TempDir(), args, env...)
		m.seconds, m.megabytes = min(m.seconds, best.seconds), max(m.megabytes, best.megabytes)
		best = m
	}
	return best
}

// force runs from an empty store, and returns the force too. Only the first
// run is timed, since the second draws a report.
func (p program) force(args string) (measurement, []schemas.ForceRow) {
	dir := p.b.TempDir()
	m := p.runIn(dir, args)
	p.runIn(dir, args+" --out out")
	data, err := os.ReadFile(filepath.Join(dir, "out", "force.parquet"))
	if err != nil {
		p.b.Fatal(err)
	}
	rows, err := schemas.Force.Decode(data)
	if err != nil {
		p.b.Fatal(err)
	}
	return m, rows
}

// distance is the largest difference of two forces, as a share of each component's peak.
func distance(got, want []schemas.ForceRow) float64 {
	var peak, gap [3]float64
	for i, w := range want {
		a, b := got[i].Force, w.Force
		for c, pair := range [3][2]float64{{a.T, b.T}, {a.R, b.R}, {a.Phi, b.Phi}} {
			peak[c], gap[c] = max(peak[c], math.Abs(pair[1])), max(gap[c], math.Abs(pair[0]-pair[1]))
		}
	}
	return max(gap[0]/peak[0], gap[1]/peak[1], gap[2]/peak[2])
}

func report(b *testing.B, metrics map[string]float64) {
	b.ReportMetric(0, "ns/op")
	for unit, value := range metrics {
		b.ReportMetric(value, unit)
	}
}
