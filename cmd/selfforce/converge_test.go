package main

import (
	"bytes"
	"encoding/json"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/selfforce/selfforce/internal/reference"
)

func convergeWith(t *testing.T, cache, flags string, more ...string) (status int, stdout, stderr string) {
	var out, messages bytes.Buffer
	args := append(append([]string{"selfforce", "converge", "--cache", cache}, strings.Fields(flags)...), more...)
	return execute(t.Context(), args, &out, &messages), out.String(), messages.String()
}

func TestConvergeMeasuresTheOrder(t *testing.T) {
	cache, out := t.TempDir(), filepath.Join(t.TempDir(), "out")
	for _, c := range []struct {
		flags        string
		order, slack float64
	}{{"-m 4", 2, 0.3}, {"-m 3", 4, 0.5}, {"-m 4 --method lorenz --slice 10", 2, 0.3}} {
		status, stdout, stderr := convergeWith(t, cache, "-p 7 -e 0.3 -l 6 --steps 1/32,1/16 --json "+c.flags, "--out", out)
		var got struct {
			Order, Distance float64
			Resolutions     []struct{ Step float64 }
		}
		if err := json.Unmarshal([]byte(stdout), &got); status != 0 || err != nil || len(got.Resolutions) != 2 || got.Resolutions[0].Step != 1.0/16 {
			t.Fatalf("%s: status %d, %v\n%s%s", c.flags, status, err, stdout, stderr)
		}
		reference.Near(t, c.flags+": order", got.Order, c.order, c.slack)
		reference.Near(t, c.flags+": distance", got.Distance, 0, 1e-4)
	}
	for _, name := range []string{"convergence", "mode_history", "constraints", "jumps", "slice"} {
		if _, err := os.Stat(filepath.Join(out, name+".parquet")); err != nil {
			t.Error(err)
		}
	}
	for flags, want := range map[string]string{"--steps 1/16,1/32": "measured order", "--method lightcone --tols 1e-3,1e-6": "1e-06"} {
		if status, stdout, stderr := convergeWith(t, cache, "-p 7 -e 0.3 -l 6 -m 4 "+flags); status != 0 || !strings.Contains(stdout, want) {
			t.Errorf("%s: status %d, and no %q in\n%s%s", flags, status, want, stdout, stderr)
		}
	}
}

func TestConvergeRefusesBadInput(t *testing.T) {
	for flags, want := range map[string]string{
		"-l 2":                       "the mode is missing",
		"-l 2 -m 3":                  "0 ≤ m ≤ l",
		"-l 0 -m 0":                  "from 1",
		"-l 2 -m 2 --steps 1/8,1/8":  "two or more",
		"-l 2 -m 2 --steps 1/8,0":    "positive",
		"-l 2 -m 2 --steps 1,1/8":    "too coarse",
		"-l 2 -m 2 --tols 1e-3,1e-4": "give --steps",
		"-l 2 -m 2 --method spline":  "no method",
		"-l 2 -m 2 --method lightcone --steps 1/8,1/16": "no step",
	} {
		if status, _, stderr := convergeWith(t, t.TempDir(), "-p 7 "+flags); status != 2 || !strings.Contains(stderr, want) {
			t.Errorf("%s: status %d and %q, want 2 and %q", flags, status, stderr, want)
		}
	}
}
