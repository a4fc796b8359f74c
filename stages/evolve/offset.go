package evolve

import (
	"context"
	"math/cmplx"

	"github.com/selfforce/selfforce/internal/flow/stage"
	"github.com/selfforce/selfforce/internal/physics/field"
	"github.com/selfforce/selfforce/internal/results/rows"
	"github.com/selfforce/selfforce/internal/solver/lightcone"
	"github.com/selfforce/selfforce/schemas"
)

// radiate solves a multipole of a path that has only waves. It leaves the peaks in ringdown to analyze.
func radiate(ctx context.Context, p lightcone.Problem, out *stage.Outputs) error {
	waves, err := lightcone.Radiate(ctx, p)
	if err != nil {
		return err
	}
	fluxes := fluxes(field.Sources(p.Field, p.L), nil)
	var amplitudes []schemas.AmplitudeRow
	var ringdown []schemas.RingdownRow
	crossing, _ := lightcone.Cone(p.Orbit, p.Orbit.Traits().To)
	for i, w := range waves {
		columns := func(f lightcone.Flux) schemas.Radiated { return radiated(lightcone.Radiation{Infinity: f}) }
		flux := &fluxes[len(fluxes)-len(waves)+i]
		flux.Radiated, flux.Change, flux.Rounding = columns(w.Radiated), columns(w.Change), columns(w.Rounding)
		amplitudes = appendAmplitude(amplitudes, p.Field, w.Mode, w.History, w.Err)

		factor := field.WaveFactor(p.Field, w.Mode)
		ringdown = append(ringdown, schemas.RingdownRow{
			Mode: rows.Label(w.Mode), Start: crossing, Omega: w.Ringing.Omega, OmegaErr: w.OmegaErr,
			Direct: factor * w.Ringing.Direct, Mirror: factor * w.Ringing.Mirror, AmplitudeErr: cmplx.Abs(factor) * w.RingingErr,
		})
	}
	stage.Write(out, schemas.CheckedFluxes, fluxes)
	stage.Write(out, schemas.Amplitudes, amplitudes)
	stage.Write(out, schemas.Ringdown, ringdown)
	return nil
}
