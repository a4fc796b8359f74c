// Package wavefit interpolates the waves of a few dozen geodesics to one patch of an inspiral's waveform.
package wavefit

import (
	"context"
	"math/cmplx"

	"github.com/selfforce/selfforce/internal/flow/stage"
	"github.com/selfforce/selfforce/internal/physics/field/catalog"
	"github.com/selfforce/selfforce/internal/physics/geodesic"
	"github.com/selfforce/selfforce/internal/physics/inspiral/wavemodel"
	"github.com/selfforce/selfforce/internal/physics/orbitfit"
	"github.com/selfforce/selfforce/internal/results/modelrows"
	"github.com/selfforce/selfforce/internal/solver/frequency"
	"github.com/selfforce/selfforce/schemas"
)

// Stage writes the table wave_model. It solves its geodesics itself, in the
// frequency domain, where one costs less than to store its harmonics.
var Stage = stage.Define("wavefit", run)

// Params are the stage's parameters.
type Params struct {
	Field string        `json:"field"`
	Cell  orbitfit.Cell `json:"cell"`
	Tol   float64       `json:"tol"`
}

func run(ctx context.Context, p Params, _ stage.Inputs, out *stage.Outputs) error {
	f, err := catalog.Named(p.Field)
	if err != nil {
		return err
	}
	solve := func(o *geodesic.Orbit, tol float64) ([]wavemodel.Spectrum, float64, error) {
		solution, err := frequency.Solve(ctx, f, o, frequency.Goal{Tol: tol, Waves: true})
		if err != nil {
			return nil, 0, err
		}
		spectra, strongest := spectraOf(solution)
		return spectra, solution.WaveError * strongest, nil
	}
	const usual = 30 // geodesics; some patches need ten times as many
	patch, err := wavemodel.Fit(f, p.Cell, p.Tol, solve, func(solved int) { stage.Progress(ctx, float64(solved)/float64(solved+usual)) })
	if err != nil {
		return err
	}
	out.Variant = modelrows.Variant(f)
	stage.Write(out, schemas.WaveModel, modelrows.WaveRows(patch))
	return nil
}

func spectraOf(solution *frequency.Solution) (spectra []wavemodel.Spectrum, strongest float64) {
	for _, mode := range solution.Modes {
		if len(mode.Harmonics) == 0 {
			continue
		}
		s := wavemodel.Spectrum{Mode: mode.Mode, First: mode.Harmonics[0].N}
		for _, h := range mode.Harmonics {
			s.Amplitudes, strongest = append(s.Amplitudes, h.Amplitude), max(strongest, cmplx.Abs(h.Amplitude))
		}
		spectra = append(spectra, s)
	}
	return spectra, strongest
}
