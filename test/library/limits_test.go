package library_test

import (
	"context"
	"errors"
	"strings"
	"testing"

	"github.com/selfforce/selfforce"
)

// notices returns what a run would say before it starts.
func notices(t *testing.T, request selfforce.Request) string {
	var said []string
	options := selfforce.Options{Cache: t.TempDir(), Progress: func(p selfforce.Progress) { said = append(said, p.Notice) }}
	if _, _, err := selfforce.DryRun(request, options); err != nil {
		t.Fatal(err)
	}
	return strings.Join(said, "\n")
}

func TestTheLightRingHasALimit(t *testing.T) {
	for _, p := range []float64{3.0000000002, 3.0009} {
		_, err := selfforce.Run(t.Context(), selfforce.Request{P: p}, selfforce.Options{Cache: t.TempDir()})
		if bad := new(selfforce.InputError); !errors.As(err, &bad) || !strings.Contains(err.Error(), "p ≥ 3.001") {
			t.Errorf("p = %v: got %v", p, err)
		}
	}
	for _, p := range []float64{3.001, 3.01, 3.03} {
		if said := notices(t, selfforce.Request{P: p}); !strings.Contains(said, "stopping at 300") {
			t.Errorf("p = %v: the notices are %q", p, said)
		}
	}
}

func TestALongRunSaysSo(t *testing.T) {
	for _, request := range []selfforce.Request{{P: 7.2, Ecc: 0.5, LMax: 400}, {Speed: 0.8, Impact: 7.5}} {
		if said := notices(t, request); !strings.Contains(said, "estimated time") {
			t.Errorf("%+v: the notices are %q", request, said)
		}
	}
	if said := notices(t, selfforce.Request{P: 7.2, Ecc: 0.5}); said != "" {
		t.Errorf("a short run says %q", said)
	}
}

// Each stage is cancelled as it begins, on orbits where it has long loops.
func TestEveryStageHeedsCancellation(t *testing.T) {
	for _, c := range []struct {
		stage   string
		request selfforce.Request
	}{
		{"expand", selfforce.Request{P: 3.001, Tol: 1e-14, LMax: 2, Until: "expand"}},
		{"evolve", selfforce.Request{Speed: 0.8, Impact: 7.5, Tol: 1e-3}},
		{"extract", selfforce.Request{P: 8, Ecc: 0.1, Tol: 1e-2, Samples: 20000}},
	} {
		ctx, cancel := context.WithCancel(t.Context())
		finished := false
		_, err := selfforce.Run(ctx, c.request, selfforce.Options{Cache: t.TempDir(), Jobs: 1, Progress: func(p selfforce.Progress) {
			if strings.HasPrefix(p.Task, c.stage) {
				finished = finished || p.Computed
				cancel()
			}
		}})
		if cancel(); !errors.Is(err, context.Canceled) || finished {
			t.Errorf("%s: finished = %v, and the error is %v", c.stage, finished, err)
		}
	}
}

func TestAChosenLMaxGrowsUntilTheToleranceIsMet(t *testing.T) {
	request, options := selfforce.Request{P: 7.1, Ecc: 0.45, Tol: 1e-2}, selfforce.Options{Cache: t.TempDir()}
	pending, _, err := selfforce.DryRun(request, options)
	if err != nil {
		t.Fatal(err)
	}
	guessed := 0
	for _, task := range pending {
		if task.Stage == "evolve" {
			guessed++
		}
	}
	result := mustRun(t, request, options)
	if evolved := result.Computed["evolve"]; !result.Summary.Converged || evolved <= guessed || evolved != result.Request.LMax+1 {
		t.Errorf("%d multipoles were planned and %d computed, for lmax %d and the error %g", guessed, evolved, result.Request.LMax, result.Summary.Error)
	}
	if pending, _, err = selfforce.DryRun(request, options); len(pending) > 0 || err != nil {
		t.Errorf("a rerun would compute %v; error %v", pending, err)
	}
	if again := mustRun(t, request, options); again.Computed["evolve"]+again.Computed["analyze"] > 0 || *again.Summary != *result.Summary {
		t.Errorf("a rerun computed %v", again.Computed)
	}
}

func TestAToleranceBelowRoundingIsNotChased(t *testing.T) {
	options := selfforce.Options{Cache: t.TempDir()}
	mustRun(t, selfforce.Request{P: 2000, Ecc: 0.1, Tol: 1e-12}, options)
	result := mustRun(t, selfforce.Request{P: 2000, Ecc: 0.1, Tol: 1e-14}, options)
	if result.Computed["evolve"] > 0 || len(result.Warnings) != 1 || result.Summary.LimitedBy != "rounding" {
		t.Errorf("computed %v, with the warnings %v", result.Computed, result.Warnings)
	}
}

func TestThePapersMethodsWriteNoEmptyTables(t *testing.T) {
	result := mustRun(t, selfforce.Request{P: 10, Method: "faraday", LMax: 2, Step: 0.25}, selfforce.Options{})
	if result.Files["fluxes"] != "" || result.Files["waveform"] != "" || result.Files["force"] == "" {
		t.Errorf("the files are %v", result.Files)
	}
}
