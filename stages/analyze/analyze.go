// Package analyze is the last stage: what is radiated and its balance with the force,
// the integrals along the orbit, retardation, and whether the tolerance was met.
package analyze

import (
	"cmp"
	"context"
	"errors"

	"github.com/selfforce/selfforce/internal/files/table"
	"github.com/selfforce/selfforce/internal/flow/stage"
	"github.com/selfforce/selfforce/internal/physics/observables"
	"github.com/selfforce/selfforce/internal/results/continuum"
	"github.com/selfforce/selfforce/internal/results/rows"
	"github.com/selfforce/selfforce/schemas"
)

// Stage writes the summary. It joins the multipoles' fluxes and waveform, which have no
// rows unless the method reaches infinity. With a force, it writes deflection for a scattering orbit,
// and for an electric charge on a bound one, retardation and weak_field.
var Stage = stage.Define("analyze", run)

// Params are the stage's parameters.
type Params struct {
	Field  string  `json:"field"`
	Method string  `json:"method"`
	LMax   int     `json:"lmax"`
	Tol    float64 `json:"tol,omitempty"`  // 0 if none was asked for
	Want   string  `json:"want,omitempty"` // the list of a request
	// SolverTol, if not 0, is what the solver was held to. Later rounds of a run make it less than Tol.
	SolverTol float64 `json:"solver_tol,omitempty"`
	// Retardation asks for the paper's comparison with the weak field of an electric charge.
	Retardation bool `json:"retardation,omitempty"`
	// Harmonics asks for that table, of an orbit that repeats.
	Harmonics bool `json:"harmonics,omitempty"`
}

func run(_ context.Context, p Params, in stage.Inputs, out *stage.Outputs) error {
	subject, err := rows.Begin(p.Field, in, out)
	forces, errForces := stage.ReadAll(in, schemas.PointForce)
	sums, errSums := stage.ReadAll(in, schemas.Regularized)
	integrals, errIntegrals := stage.ReadAll(in, schemas.Integrals)
	fluxes, errFluxes := stage.ReadAll(in, schemas.CheckedFluxes)
	waveform, errWaveform := stage.ReadAll(in, schemas.Waveform)
	if err := errors.Join(err, errForces, errSums, errIntegrals, errFluxes, errWaveform); err != nil {
		return err
	}
	o, traits := subject.Path, subject.Field.Traits()

	out.Variant = rows.Wanting(out.Variant, p.Want)

	s := newSummary(p, subject)
	energy, momentum := s.radiation(o, fluxes, cmp.Or(p.SolverTol, p.Tol))
	losses := (*observables.Continuous).Losses
	if !o.Traits().Repeats() && forces != nil {
		s.scattering(integrals)
		losses = func(*observables.Continuous) (work, torque float64) { return s.Scattering.ELost, s.Scattering.JLost }
		stage.Write(out, schemas.Deflection, deflection(subject, forces))
	}
	if sums != nil {
		force := continuum.Forces(subject.Orbit, subject.Points, forces)
		s.under("force", func() { s.force(subject.Orbit, subject.Points, force.Retarded, forces, sums) })
		if p.Retardation {
			retardation(&s.SummaryRow, force, subject.Points, out)
		}
		work, torque := losses(force.Retarded)
		s.BalanceE, s.BalanceJ = work/energy.Value-1, torque/momentum.Value-1
	}
	if traits.Redshift && o.Traits().Repeats() && integrals != nil {
		s.under("redshift", func() { s.DeltaU, s.DeltaUErr = s.judge(rows.Integral(integrals, rows.MeanPotential)) })
	}
	s.action(subject, integrals, energy, momentum)
	if fluxes != nil {
		s.under("fluxes", func() {
			s.judge(energy)
			// With no want, a passage is held to the energy alone.
			s.counts = s.counts && (p.Want != "" || o.Traits().Repeats())
			s.judge(momentum)
		})
	}
	if err := s.waves(p, subject, in, out); err != nil {
		return err
	}
	s.conclude(p.Tol)

	stage.Write(out, schemas.Summary, []schemas.SummaryRow{s.SummaryRow})
	if len(fluxes) > 0 {
		var plain []schemas.FluxRow
		for _, row := range fluxes {
			plain = append(plain, row.FluxRow)
		}
		stage.Write(out, schemas.Fluxes, plain)
	}
	if len(waveform) > 0 {
		stage.Write(out, schemas.Waveform, waveform)
	}
	return errors.Join(join(in, out, schemas.Constraints), join(in, out, schemas.Jumps), join(in, out, schemas.Slice))
}

// join joins the multipoles' files of a table into one, if there are any.
func join[R any](in stage.Inputs, out *stage.Outputs, t *table.Table[R]) error {
	all, err := stage.ReadAll(in, t)
	if len(all) > 0 {
		stage.Write(out, t, all)
	}
	return err
}
