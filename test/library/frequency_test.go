package library_test

import (
	"errors"
	"maps"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/selfforce/selfforce"
	"github.com/selfforce/selfforce/internal/reference"
	"github.com/selfforce/selfforce/schemas"
)

func TestTheFrequencyMethodIsOneTask(t *testing.T) {
	want, out := reference.Load(t, "gravity.csv")[0], t.TempDir()
	request := selfforce.Request{Field: "gravity", P: want["p"], Ecc: want["e"], Method: "frequency"}
	got := mustRun(t, request, selfforce.Options{Cache: t.TempDir(), Out: out})
	fluxesAgree(t, got.Summary, want)
	if tables := slices.Sorted(maps.Keys(got.Files)); !slices.Equal(tables, []string{"fluxes", "harmonics", "summary"}) || !maps.Equal(got.Computed, map[string]int{"radiate": 1, "report": 1}) {
		t.Errorf("the run computed %v, and has the tables %v", got.Computed, tables)
	}

	// A harmonic of the strain carries ω² |h|²/(16π), and so does its mirror image.
	energy := 0.0
	for _, h := range reference.Rows(t, got.Files, schemas.Harmonics) {
		energy += float64(min(h.M+1, 2)) * h.Omega * h.Omega * (h.Re*h.Re + h.Im*h.Im) / (16 * math.Pi)
	}
	reference.Near(t, "the energy of the harmonics", energy/got.Summary.Flux.EInfinity, 1, 1e-13)

	if opened, err := selfforce.Open(out); err != nil || opened.Summary.Flux != got.Summary.Flux {
		t.Errorf("opening the results gives %+v, %v", opened, err)
	}
	if page, err := os.ReadFile(filepath.Join(out, "report.html")); err != nil || !strings.Contains(string(page), "The harmonics") || strings.Contains(string(page), "NaN") {
		t.Errorf("the report lacks the harmonics, or has a NaN: %v", err)
	}
}

func TestTheQuickerMethodIsChosen(t *testing.T) {
	for _, c := range []struct {
		request   selfforce.Request
		frequency bool
	}{
		{selfforce.Request{P: 10, Want: "fluxes"}, true},
		{selfforce.Request{P: 8, Ecc: 0.8, Field: "scalar", Want: "fluxes"}, true},
		{selfforce.Request{P: 8, Ecc: 0.98, Want: "fluxes"}, false},
		{selfforce.Request{P: 10}, false},
		{selfforce.Request{P: 10, Want: "fluxes", Method: "lightcone"}, false},
		{selfforce.Request{P: 10, Field: "gravity", Want: "fluxes,redshift"}, false},
		{selfforce.Request{P: 10, Want: "fluxes", Until: "evolve"}, false},
		{selfforce.Request{Speed: 0.3, Impact: 40, Want: "fluxes"}, false},
	} {
		pending, _, err := selfforce.DryRun(c.request, selfforce.Options{Cache: t.TempDir()})
		if err != nil || (pending[0].Stage == "radiate") != c.frequency {
			t.Errorf("%+v would run %v: %v", c.request, pending, err)
		}
	}
}

func TestTheFrequencyMethodRefusesWithAReason(t *testing.T) {
	for reason, request := range map[string]selfforce.Request{
		"only for circles and bound": {Speed: 0.3, Impact: 40},
		"gives no force":             {P: 10, Want: "force,fluxes"},
		"gives no redshift":          {P: 10, Field: "gravity", Want: "redshift"},
		"nothing at samples":         {P: 10, Ecc: 0.2, Samples: 16},
		"no step":                    {P: 10, Step: 0.1},
		"paper's methods":            {P: 10, Refine: true},
		"one stage":                  {P: 10, Until: "evolve"},
		"cannot reach that lmax":     {P: 10, Ecc: 0.9, LMax: 200},
		"very many frequencies":      {P: 1e4, Ecc: 0.999},
	} {
		request.Method = "frequency"
		var refused *selfforce.InputError
		if _, err := selfforce.Run(t.Context(), request, selfforce.Options{Cache: t.TempDir()}); !errors.As(err, &refused) || !strings.Contains(err.Error(), reason) {
			t.Errorf("%+v: the error is %v, and should say %q", request, err, reason)
		}
	}
}

func TestTheFrequencyMethodSaysWhatItMisses(t *testing.T) {
	options := selfforce.Options{Cache: t.TempDir()}
	for cause, request := range map[string]selfforce.Request{
		"tail":     {P: 8, Ecc: 0.3, LMax: 4},
		"rounding": {P: 20, Tol: 1e-14},
		"input":    {P: 6.4 + 2e-10, Ecc: 0.2},
	} {
		request.Method = "frequency"
		got, err := selfforce.Run(t.Context(), request, options)
		if err != nil {
			t.Fatal(err)
		}
		if got.Summary.Converged || got.Summary.LimitedBy != cause || len(got.Warnings) != 1 {
			t.Errorf("%+v is limited by %q, with the warnings %v", request, got.Summary.LimitedBy, got.Warnings)
		}
	}
}
