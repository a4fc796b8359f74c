package library_test

import (
	"errors"
	"math"
	"math/cmplx"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"gonum.org/v1/gonum/integrate"

	"github.com/selfforce/selfforce"
	"github.com/selfforce/selfforce/internal/reference"
	"github.com/selfforce/selfforce/schemas"
)

func TestAHeadOnFall(t *testing.T) {
	out := filepath.Join(t.TempDir(), "infall")
	result := mustRun(t, selfforce.Request{Plunge: true, Energy: 1, Field: "gravity"}, selfforce.Options{Cache: t.TempDir(), Out: out})
	s := result.Summary
	if !s.Converged || s.Radiated.JInfinity != 0 || !(math.Abs(s.Momentum.Y) <= s.MomentumErr.Y) {
		t.Errorf("the summary is %+v", s)
	}
	var omega, density []float64
	for _, row := range reference.Rows(t, result.Files, schemas.Spectrum) {
		omega, density = append(omega, row.Omega), append(density, row.Density)
	}
	reference.Near(t, "the area of the spectrum", integrate.Trapezoidal(omega, density), s.Radiated.EInfinity, 1e-6)

	waves := must(selfforce.OpenWaves(out))
	mode := func(time float64) (complex128, float64) {
		row := must(waves.Modes([]float64{time}))[4] // ℓ = m = 2
		return complex(row.Re, row.Im), row.Err
	}
	for _, row := range reference.LoadField(t, "plunge_waves.csv", "gravity")[:5] {
		h, err := mode(row["t_ret"])
		reference.NearComplex(t, "h_22", h, complex(row["re"], row["im"]), min(err, 1e-7)+row["err"])
	}
	top := reference.Rows(t, result.Files, schemas.Ringdown)[2].Peak
	for _, shift := range []float64{-0.01, 0, 0.01} {
		if h, _ := mode(top.Time + shift); !(cmplx.Abs(h) <= top.Height+1e-12 && cmplx.Abs(h) > top.Height-1e-4) {
			t.Errorf("the peak is %+v, but %v later the mode is %v", top, shift, h)
		}
	}
	if _, err := waves.Modes([]float64{1e4}); err == nil || !strings.Contains(err.Error(), "--window") {
		t.Errorf("a time beyond the ringing gives %v", err)
	}
	page := string(must(os.ReadFile(filepath.Join(out, "report.html"))))
	for _, words := range []string{"least damped ringing", "No flux into the horizon", "selfforce run --plunge --energy 1 --angular-momentum 0"} {
		if !strings.Contains(page, words) {
			t.Errorf("the report lacks %q", words)
		}
	}
}

func TestPlungesThatAreRefused(t *testing.T) {
	for words, r := range map[string]selfforce.Request{
		"add --plunge":          {Speed: 0.5, Impact: 5},
		"through the horizon":   {Energy: 1, AngularMomentum: 3},
		"does not plunge":       {Plunge: true, Energy: 1, AngularMomentum: 4},
		"too near the critical": {Plunge: true, Energy: 1, AngularMomentum: 4 - 1e-10},
		"give E ≥ 1":            {Plunge: true, Energy: 0.99},
		"beyond the limit":      {Plunge: true, Energy: 10},
		"cannot name it":        {Plunge: true, P: 5},
		"only the radiation":    {Plunge: true, Energy: 1, Want: "force"},
		"only for bound orbits": {Plunge: true, Energy: 1, Method: "faraday"},
	} {
		_, err := selfforce.Run(t.Context(), r, selfforce.Options{Cache: t.TempDir()})
		if !errors.As(err, new(*selfforce.InputError)) || !strings.Contains(err.Error(), words) {
			t.Errorf("%+v gives %v, want a refusal with %q", r, err, words)
		}
	}
}

func TestASurveyOfPlunges(t *testing.T) {
	orbits := []selfforce.Orbit{{Plunge: true, Energy: 1.25, AngularMomentum: 0.375}, {Plunge: true, Speed: 0.6, Impact: 0.5}, {Plunge: true, Energy: 1}}
	found := must(selfforce.Survey(t.Context(), selfforce.SurveyRequest{Orbits: orbits, Settings: selfforce.Request{Tol: 1e-2}}, selfforce.Options{Cache: t.TempDir(), Out: filepath.Join(t.TempDir(), "out")}))
	if s := found.Summaries; len(s) != 2 || !s[0].Plunge || s[0].J != 0.375 || !(s[0].Radiated.EInfinity > s[1].Radiated.EInfinity) {
		t.Errorf("the summaries are %+v", s)
	}
}
