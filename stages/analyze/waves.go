package analyze

import (
	"cmp"
	"errors"
	"math"

	"github.com/selfforce/selfforce/internal/flow/stage"
	"github.com/selfforce/selfforce/internal/physics/modesum"
	"github.com/selfforce/selfforce/internal/physics/waves"
	"github.com/selfforce/selfforce/internal/results/rows"
	"github.com/selfforce/selfforce/internal/results/wavetable"
	"github.com/selfforce/selfforce/schemas"
)

// waves joins the multipoles' amplitudes, if there are any, and judges their error as a share of their
// peak. It also finds what a passage radiates by frequency and its momentum, or the harmonics of a period.
func (s *summary) waves(p Params, subject rows.Subject, in stage.Inputs, out *stage.Outputs) error {
	nan := math.NaN()
	s.WavesError, s.Momentum, s.MomentumErr = nan, schemas.Momentum{X: nan, Y: nan}, schemas.Momentum{X: nan, Y: nan}
	amplitudes, err := stage.ReadAll(in, schemas.Amplitudes)
	if len(amplitudes) == 0 || err != nil {
		return err
	}
	stage.Write(out, schemas.Amplitudes, amplitudes)
	source := wavetable.FromAmplitudes(wavetable.NewSource(subject.Field, subject.Path, p.LMax), amplitudes)
	share := waves.NewBudget(source).Share()
	s.under("waves", func() {
		_, s.WavesError = s.judge(modesum.Integral{Value: 1, Tail: share.Tail, Discretization: share.Solved + share.Skipped})
	})
	if source.Clock.Repeats && !p.Harmonics {
		return nil
	}
	w, err := waves.New(source)
	if err != nil {
		return err
	}
	if !p.Harmonics {
		s.passage(w.News(), p.Tol, out)
		return ringdown(w, in, out)
	}
	harmonics := w.Harmonics(mostHarmonics)
	if harmonics == nil {
		return errors.New("the orbit has far more harmonics than were expected: please report it")
	}
	stage.Write(out, schemas.Harmonics, wavetable.HarmonicRows(harmonics))
	return nil
}

// mostHarmonics bounds the memory. The plan does not ask for them where they would be nearly so many.
const mostHarmonics = 20e6

// passage writes the spectrum, down to a share tol of the energy, and finds the momentum.
func (s *summary) passage(news *waves.News, tol float64, out *stage.Outputs) {
	momentum, err := news.Momentum()
	s.Momentum, s.MomentumErr = schemas.Momentum{X: real(momentum), Y: imag(momentum)}, schemas.Momentum{X: err, Y: err}
	var spectrum []schemas.SpectrumRow
	for _, d := range news.Spectrum(min(cmp.Or(tol, 1), 1e-6)) {
		spectrum = append(spectrum, schemas.SpectrumRow{Omega: d.Omega, Density: d.Value, Err: d.Err})
	}
	stage.Write(out, schemas.Spectrum, spectrum)
}
