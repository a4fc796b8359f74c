package selftest

import (
	"math"
	"os"
	"path/filepath"
	"testing"
)

func run(t *testing.T, trials ...Trial) (checks []Check) {
	t.Helper()
	if err := Run(t.Context(), trials, 0, func(c Check) { checks = append(checks, c) }); err != nil {
		t.Fatal(err)
	}
	return checks
}

func wantAllToPass(t *testing.T, checks []Check, count int) {
	t.Helper()
	if len(checks) != count {
		t.Errorf("%d checks, want %d", len(checks), count)
	}
	for _, c := range checks {
		if !c.Passed() || c.Source == "" {
			t.Errorf("%+v fails", c)
		}
	}
}

func TestPublishedValuesHoldWithoutTheUsersStore(t *testing.T) {
	scratch := t.TempDir()
	t.Setenv("SELFFORCE_CACHE", filepath.Join(scratch, "store"))
	t.Setenv("TMPDIR", scratch)
	wantAllToPass(t, run(t, Published(published)), 15)
	if left, err := os.ReadDir(scratch); err != nil || len(left) > 0 {
		t.Errorf("the test left %v: %v", left, err)
	}
}

func TestTheBarsOfWideOrbitsCoverThePostNewtonianSeries(t *testing.T) {
	wantAllToPass(t, run(t, postNewtonian), 5)
}

func TestAWrongOrVagueValueFails(t *testing.T) {
	for _, c := range []Check{
		{Value: 1.3, Err: 0.1, Want: 1, WantErr: 0.1, Limit: 1},
		{Value: 1, Err: 0.1, Want: 1, Limit: 0.01},
		{Value: math.NaN(), Want: 1, WantErr: 1, Limit: 1},
		{Value: 1, Err: math.NaN(), Want: 1, WantErr: 1, Limit: 1},
	} {
		if c.Passed() {
			t.Errorf("%+v passes", c)
		}
	}
}
