//go:build integration && linux && amd64

package test

import (
	"math"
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
