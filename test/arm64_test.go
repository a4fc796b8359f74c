//go:build integration && linux && amd64

package test

import (
	"bytes"
	"debug/elf"
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/selfforce/selfforce/internal/reference"
	"github.com/selfforce/selfforce/internal/solver/simd"
	"github.com/selfforce/selfforce/schemas"
)

// emulator runs a program for arm64. It is in Debian's qemu-user.
const emulator = "qemu-aarch64"

// goForArm64 runs the go command in the checkout, to build for arm64.
func (d desk) goForArm64(args ...string) string {
	d.Helper()
	cmd := d.tool("go", args...)
	cmd.Dir, cmd.Env = d.checkout(), append(cmd.Env, "GOARCH=arm64", "CGO_ENABLED=0", simd.Env+"=")
	stdout, _ := d.finish(cmd, 0)
	return stdout
}

func TestIntegrationArm64KernelsMatchTheirTwins(t *testing.T) {
	d := newDesk(t)
	d.goForArm64("vet", "./internal/solver/band", "./internal/solver/frequency", "./internal/solver/simd/...")
	printed := d.goForArm64("test", "-exec", emulator, "-vet=off", "-v",
		"./internal/solver/band", "./internal/solver/simd", "./internal/solver/diamond/kernel")
	d.goForArm64("test", "-exec", emulator, "-vet=off", "-run", "Twin|PostNewtonian", "./internal/solver/frequency")
	d.contains(printed, "PASS: TestEachKernelMatchesItsTwin/neon/invert", "PASS: TestAKernelNamesTheLevelThatItRuns")
}

// The processors round differently, and otherwise do the same sums.
func TestIntegrationArm64RunsAWholeOrbit(t *testing.T) {
	d := newDesk(t)
	d.goForArm64("build", "-o", d.path("selfforce-arm64"), "./cmd/selfforce")
	d.env = append(d.env, simd.Env+"=")
	d.contains(d.shell(emulator+" selfforce-arm64 --version"), "neon kernels")

	for name, flags := range map[string]string{
		"lightcone": "--tol 1e-4",
		"faraday":   "--method faraday --lmax 6 --step 1/4",
	} {
		run := "run -p 9 -e 0.2 --samples 8 " + flags
		d.succeed(run + " --cache native --out want-" + name)
		d.shell(emulator + " selfforce-arm64 " + run + " --cache emulated --out got-" + name)
		got, want := rows(d, "got-"+name, schemas.Force), rows(d, "want-"+name, schemas.Force)
		if len(got) != len(want) || len(want) == 0 {
			t.Fatalf("%s has %d rows, want %d", name, len(got), len(want))
		}
		for i, w := range want {
			f, tol := got[i].Force, 1e-10*math.Abs(w.Force.R)
			reference.Near(t, name+" F_t", f.T, w.Force.T, tol)
			reference.Near(t, name+" F_r", f.R, w.Force.R, tol)
			reference.Near(t, name+" F_phi", f.Phi, w.Force.Phi, 10*tol)
		}
	}
}

// BenchmarkArm64Instructions counts the instructions of one step of the banded solver. The difference
// between runs of two steps and of one leaves out the preparation.
func BenchmarkArm64Instructions(b *testing.B) {
	d := desk{TB: b, dir: b.TempDir()}
	d.goForArm64("test", "-c", "-vet=off", "-o", d.path("band"), "./internal/solver/band")
	solver := d.addresses("band", "/solver/band.")
	perStep := func(level simd.Level) float64 {
		steps := func(n int) int {
			return d.instructions(solver, "band", "-test.run=^$", fmt.Sprintf("-test.bench=^BenchmarkStep$/^%v$", level), fmt.Sprintf("-test.benchtime=%dx", n))
		}
		return float64(steps(2) - steps(1))
	}
	for b.Loop() {
		plain, neon := perStep(simd.Plain), perStep(simd.NEON)
		b.ReportMetric(plain, "plain-instructions")
		b.ReportMetric(neon, "neon-instructions")
		b.ReportMetric(plain/neon, "x-fewer")
	}
	b.ReportMetric(0, "ns/op")
}

// addresses lists, for the emulator, where a program has the symbols whose names contain part.
func (d desk) addresses(program, part string) string {
	d.Helper()
	file, err := elf.Open(d.path(program))
	d.check(err)
	symbols, err := file.Symbols()
	d.check(err)
	d.check(file.Close())
	var ranges []string
	for _, s := range symbols {
		if s.Size > 0 && strings.Contains(s.Name, part) {
			ranges = append(ranges, fmt.Sprintf("%#x+%#x", s.Value, s.Size))
		}
	}
	return strings.Join(ranges, ",")
}

// instructions has the emulator take one instruction at a time, and log a line for each that it executes
// at the given addresses. That leaves out Go's runtime, whose work depends on the clock.
func (d desk) instructions(addresses string, args ...string) int {
	d.Helper()
	var count lineCounter
	cmd := d.tool(emulator, append([]string{"-d", "exec,nochain", "-dfilter", addresses}, args...)...)
	cmd.Env = append(cmd.Env, "QEMU_SINGLESTEP=1", "QEMU_ONE_INSN_PER_TB=1") // before and since QEMU 8.1
	cmd.Env = append(cmd.Env, "GODEBUG=asyncpreemptoff=1")                   // an interrupted instruction is logged again
	cmd.Stderr = &count
	d.finish(cmd, 0)
	return int(count)
}

type lineCounter int

func (c *lineCounter) Write(text []byte) (int, error) {
	*c += lineCounter(bytes.Count(text, []byte("\n")))
	return len(text), nil
}

// Arrow's assembly overwrites the frame pointer, and a plain `go install` links it in.
func TestIntegrationArm64NeverRunsArrowsAssembly(t *testing.T) {
	d := newDesk(t)
	d.goForArm64("build", "-o", d.path("selfforce-arm64"), "./cmd/selfforce")
	assembly := d.addresses("selfforce-arm64", "_neon")
	if assembly == "" {
		t.Fatal("the program has none of it, so this test and the tag noasm can go")
	}
	d.env = append(d.env, simd.Env+"=")
	for _, line := range []string{"run -p 10 --tol 1e-2 --samples 40 --out results", "export results/summary.parquet"} {
		cmd := d.tool(emulator, append([]string{"-d", "in_asm", "-D", "log", "-dfilter", assembly, "selfforce-arm64"}, strings.Fields(line)...)...)
		if d.finish(cmd, 0); d.read("log") != "" {
			t.Errorf("%s ran it:\n%.500s", line, d.read("log"))
		}
	}
}
