package main

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"io"
	"math"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/selfforce/selfforce"
	"github.com/selfforce/selfforce/internal/reference"
	"github.com/selfforce/selfforce/schemas"
)

// inspiralRecord holds some of what --json prints.
type inspiralRecord struct {
	Mode, Part, Ended string
	T, P, E, Phi      float64
	PhiErr            float64  `json:"phi_err"`
	Conservative      *float64 `json:"delta_phi_cons"`
	Computed, Cached  map[string]int
}

func (s studio) inspiral(flags string) (record inspiralRecord) {
	s.Helper()
	if err := json.Unmarshal([]byte(s.do("inspiral --json "+flags)), &record); err != nil {
		s.Fatal(err)
	}
	return record
}

// interrupter cancels a run once it has reported that many orbits.
type interrupter struct {
	orbits int
	cancel func()
}

func (w *interrupter) Write(line []byte) (int, error) {
	if w.orbits -= bytes.Count(line, []byte("computed orbit")); w.orbits <= 0 {
		w.cancel()
	}
	return len(line), nil
}

func TestInspiral(t *testing.T) {
	s := newStudio(t)
	const start = "-p 12 -e 0.4 --tol 1e-2 "
	const first = start + "--coupling 0.05 --duration 2000 "

	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	if status := execute(ctx, strings.Fields("selfforce inspiral "+first), io.Discard, &interrupter{3, cancel}); status != 1 {
		t.Fatalf("an interrupted run has the status %d", status)
	}
	direct, want := s.inspiral(first+"--samples 40 --out a"), reference.Load(t, "inspiral.csv")[0]
	if direct.Mode != "direct" || direct.Ended != "duration" || direct.Cached["split"] < 3 || direct.Computed["fit"] != 1 {
		t.Errorf("the resumed run is %+v", direct)
	}
	reference.Near(t, "φ", direct.Phi, want["phi"], min(direct.PhiErr, 0.02))
	rows, err := schemas.Inspiral.Decode(s.read("a", "inspiral.parquet"))
	if err != nil || len(rows) != 40 || rows[0].R != 12/1.4 || rows[39].T != 2000 || rows[39].Phi != direct.Phi {
		t.Fatalf("%v: the rows are %+v", err, rows)
	}
	if figures := s.figuresIn("a"); !slices.Equal(figures, []string{"conservative", "phase", "track", "radius"}) {
		t.Errorf("the figures are %v", figures)
	}

	t.Run("the dissipative part", func(t *testing.T) {
		drag := s.inspiral(first + "--part dissipative")
		reference.Near(t, "the conservative shift", *direct.Conservative, direct.Phi-drag.Phi, 1e-9)
		reference.Near(t, "the same from the other run", *drag.Conservative, *direct.Conservative, 1e-9)
	})
	t.Run("a rerun gives the same files", func(t *testing.T) {
		s.inspiral(first + "--samples 40 --out b")
		s.do("report a --out c")
		for _, dir := range []string{"b", "c"} {
			if !bytes.Equal(s.read("a", "manifest.json"), s.read(dir, "manifest.json")) {
				t.Errorf("%s differs", dir)
			}
		}
	})
	t.Run("an archive brings the model to another store", func(t *testing.T) {
		s.do("archive a --all -o a.zip")
		s.do("import a.zip --cache other")
		weak := s.inspiral(start + "--coupling 1e-9 --duration 1e11 --cache other")
		if weak.Mode != "averaged" || weak.Computed["inspiral"] != 1 || weak.Computed["orbit"]+weak.Cached["orbit"] != 0 {
			t.Errorf("another coupling gives %+v", weak)
		}
		s.do("cache verify --recompute --cache other")
	})
	t.Run("adiabatic", func(t *testing.T) {
		mean := s.inspiral(start + "--coupling 1e-3 --duration 1e5 --mode adiabatic --out d")
		reference.Near(t, "p", mean.P, reference.Load(t, "inspiral.csv")[1]["p"], 0.01)
		if mean.Conservative != nil || mean.Cached["evolve"] < mean.Computed["evolve"] || len(s.figuresIn("d")) != 3 {
			t.Errorf("it gives %+v", mean)
		}
	})
	t.Run("the model in Go", func(t *testing.T) {
		model, err := selfforce.OpenForceModel("a")
		if err != nil {
			t.Fatal(err)
		}
		run, err := selfforce.Run(t.Context(), selfforce.Request{P: 11, Ecc: 0.3, Tol: 1e-4, Samples: 5}, selfforce.Options{})
		if err != nil {
			t.Fatal(err)
		}
		for _, row := range run.Force {
			got, err := model.At(11, 0.3, row.Chi)
			if err != nil {
				t.Fatal(err)
			}
			reference.Near(t, "F_t", got.T, row.Force.T, 1e-2*math.Abs(run.Summary.Peak.T))
			reference.Near(t, "F_r", got.R, row.Force.R, 1e-2*math.Abs(run.Summary.Peak.R))
			reference.Near(t, "F_phi", got.Phi, row.Force.Phi, 1e-2*math.Abs(run.Summary.Peak.Phi))
		}
		if _, err := model.At(30, 0.3, 0); !errors.As(err, new(*selfforce.InputError)) {
			t.Errorf("outside the model the error is %v", err)
		}
	})
}

func TestInspiralRefusesBadInputAtOnce(t *testing.T) {
	s := newStudio(t)
	for flags, says := range map[string]string{
		"-p 12":                                               "--coupling is missing",
		"--coupling 1e-3":                                     "-p is missing",
		"-p 12 --coupling 0":                                  "not positive",
		"-p 12 --coupling -1e-3":                              "not positive",
		"-p 12 --coupling NaN":                                "not positive",
		"-p 12 --coupling 0.5":                                "too large",
		"-p 12 -e 1.2 --coupling 1e-3":                        "not a bound orbit",
		"-p 6.5 -e 0.4 --coupling 1e-3":                       "plunges",
		"-p 5 --coupling 1e-3":                                "inside or too near the separatrix",
		"-p 12 -e 0.95 --coupling 1e-3":                       "beyond the force model",
		"-p 1e6 --coupling 1e-3":                              "beyond the force model",
		"-p 12 --coupling 1e-9 --mode direct":                 "days",
		"-p 12 --coupling 1e-20":                              "rounding",
		"-p 12 --coupling 1e-3 --duration 0":                  "out of range",
		"-p 12 --coupling 1e-3 --mode quick":                  "there is no mode",
		"-p 12 --coupling 1e-3 --part conservative":           "there is no part",
		"-p 12 --coupling 1e-3 --field gravity --mode direct": "use --mode adiabatic",
		"-p 12 --coupling 1e-3 --field weak":                  "there is no field",
		"-p 12 --coupling 1e-3 --tol 1e-12":                   "out of range",
		"-p 12 --coupling 1e-3 --time-left 1e5":               "given twice",
		"--coupling 1e-3 --time-left 1e5 -e 1.5":              "not a bound orbit",
		"--coupling 0 --time-left 1e5":                        "not positive",
		"--coupling 1e-3 --time-left inf":                     "time-left",
		"-p 12 --coupling 1e-3 --chi0 90":                     "radians",
		"-p 12 --coupling 1e-3 --times -5,0":                  "out of range",
		"-p 12 --coupling 1e-3 --times 9 --duration 5":        "--duration",
		"-p 12 --coupling 1e-3 --times 9 --samples 5":         "given twice",
		"-p 12 --coupling 1e-3 --want force":                  "use --want waves",
		"-p 12 --coupling 1e-3 --force-tol 1e-7":              "--want waves",
		"-p 12 --coupling 1e-3 --want waves --tol 1e-9":       "--force-tol",
		"-p 12 --coupling 1e-3 --samples 1":                   "out of range",
	} {
		if status, _, stderr := s.try("inspiral " + flags); status != 2 || !strings.Contains(stderr, says) {
			t.Errorf("%s: status %d: %s", flags, status, stderr)
		}
	}
	if left, _ := os.ReadDir("."); len(left) > 0 {
		t.Errorf("it left %v", left)
	}
}
