// Package analyze is the last stage: fluxes and their balance with the force,
// retardation, and whether the force met its tolerance.
package analyze

import (
	"context"
	"errors"
	"math"

	"github.com/selfforce/selfforce/internal/files/continuum"
	"github.com/selfforce/selfforce/internal/flow/stage"
	"github.com/selfforce/selfforce/schemas"
	"github.com/selfforce/selfforce/stages/internal/rows"
)

// Stage writes the tables summary, retardation and weak_field. It joins the multipoles' fluxes and
// waveform, which are empty for a method that does not reach infinity.
var Stage = stage.Define("analyze", run)

// Params are the stage's parameters. It only reports them.
type Params struct {
	Method string  `json:"method"`
	LMax   int     `json:"lmax"`
	Tol    float64 `json:"tol,omitempty"` // 0 if none was asked for
}

func run(_ context.Context, p Params, in stage.Inputs, out *stage.Outputs) error {
	o, points, err := rows.Worldline(in)
	forces, errForces := stage.Read(in, schemas.PointForce)
	sums, errSums := stage.Read(in, schemas.Regularized)
	fluxes, errFluxes := stage.ReadAll(in, schemas.Fluxes)
	waveform, errWaveform := stage.ReadAll(in, schemas.Waveform)
	if err := errors.Join(err, errForces, errSums, errFluxes, errWaveform); err != nil {
		return err
	}

	force := continuum.Forces(o, points, forces)
	s := schemas.SummaryRow{OrbitRow: rows.Constants(o), Method: p.Method, LMax: int32(p.LMax), Flux: total(fluxes)}
	assess(&s, p.Tol, points, forces, sums)
	energy, angularMomentum := force.Retarded.Losses()
	s.BalanceE = energy/(s.Flux.EInfinity+s.Flux.EHorizon) - 1
	s.BalanceJ = angularMomentum/(s.Flux.JInfinity+s.Flux.JHorizon) - 1
	retardation(&s, force, points, out)

	stage.Write(out, schemas.Summary, []schemas.SummaryRow{s})
	stage.Write(out, schemas.Fluxes, fluxes)
	stage.Write(out, schemas.Waveform, waveform)
	return joinDiagnostics(in, out)
}

// total sums the fluxes of the modes. It is null if there are none.
func total(modes []schemas.FluxRow) schemas.Flux {
	if len(modes) == 0 {
		null := math.NaN()
		return schemas.Flux{EInfinity: null, EHorizon: null, JInfinity: null, JHorizon: null}
	}
	var sum schemas.Flux
	for _, mode := range modes {
		sum.EInfinity += mode.EInfinity
		sum.EHorizon += mode.EHorizon
		sum.JInfinity += mode.JInfinity
		sum.JHorizon += mode.JHorizon
	}
	return sum
}
