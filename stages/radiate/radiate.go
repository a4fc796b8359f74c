// Package radiate is the whole of a run by the frequency method. It is one task with no
// inputs, since solving a mild orbit takes less time than storing a table for each multipole would.
package radiate

import (
	"cmp"
	"context"
	"math"
	"slices"
	"strings"

	"github.com/selfforce/selfforce/internal/flow/stage"
	"github.com/selfforce/selfforce/internal/physics/field"
	"github.com/selfforce/selfforce/internal/physics/field/catalog"
	"github.com/selfforce/selfforce/internal/physics/geodesic"
	"github.com/selfforce/selfforce/internal/physics/modesum"
	"github.com/selfforce/selfforce/internal/physics/waves"
	"github.com/selfforce/selfforce/internal/results/rows"
	"github.com/selfforce/selfforce/internal/results/wavetable"
	"github.com/selfforce/selfforce/internal/solver/frequency"
	"github.com/selfforce/selfforce/schemas"
)

// Stage writes the tables summary and fluxes, and harmonics if that is asked for.
var Stage = stage.Define("radiate", run)

// Method is the name of the method.
const Method = "frequency"

// Params are the stage's parameters.
type Params struct {
	Field     string  `json:"field"`
	P         float64 `json:"p"`
	Ecc       float64 `json:"e"`
	Tol       float64 `json:"tol"`
	LMax      int     `json:"lmax,omitempty"` // 0 lets Tol choose it
	Want      string  `json:"want"`           // the list of what Tol applies to
	Harmonics bool    `json:"harmonics,omitempty"`
}

func (p Params) wants(name string) bool { return slices.Contains(strings.Split(p.Want, ","), name) }

// Goal is what the solver works for.
func (p Params) Goal() frequency.Goal {
	goal := frequency.Goal{Tol: p.Tol, Waves: p.wants("waves"), LMax: p.LMax}
	if f, err := catalog.Named(p.Field); err == nil && goal.Waves && field.HasStrain(f) {
		goal.Tol /= 4 // the peak of the strain is a fifth of the strongest mode, and edge-on both signs of m add to its error
	}
	return goal
}

func run(ctx context.Context, p Params, _ stage.Inputs, out *stage.Outputs) error {
	f, errField := catalog.Named(p.Field)
	o, errOrbit := geodesic.New(p.P, p.Ecc)
	if err := cmp.Or(errField, errOrbit); err != nil {
		return err
	}
	solution, err := frequency.Solve(ctx, f, o, p.Goal())
	if err != nil {
		return err
	}
	s := summarize(p, o, solution)
	var table []schemas.HarmonicRow
	if p.Harmonics {
		table = harmonics(solution)
		judgeWaves(&s, p, wavetable.FromHarmonics(wavetable.NewSource(f, o, solution.LMax), table))
	}
	out.Variant = rows.Wanting(rows.Variant(f, rows.KindOf(s.Elements)), p.Want)
	stage.Write(out, schemas.Summary, []schemas.SummaryRow{s})

	var fluxes []schemas.FluxRow
	for _, mode := range solution.Modes {
		fluxes = append(fluxes, schemas.FluxRow{Mode: rows.Label(mode.Mode), Flux: schemas.Flux(mode.Flux)})
	}
	stage.Write(out, schemas.Fluxes, fluxes)
	if p.Harmonics {
		stage.Write(out, schemas.Harmonics, table)
	}
	return nil
}

// summarize holds the total energy and angular momentum to the tolerance, as the analyze stage does.
func summarize(p Params, o *geodesic.Orbit, solution *frequency.Solution) schemas.SummaryRow {
	s := schemas.SummaryRow{
		OrbitRow: rows.Constants(o), Field: p.Field, Method: Method, LMax: int32(solution.LMax), Tol: p.Tol, Want: p.Want, Flux: schemas.Flux(solution.Flux),
		WavesError: math.NaN(),
	}
	var x [4]modesum.Integral
	for c, value := range solution.Flux.Columns() {
		x[c] = modesum.Integral{
			Value: value, Tail: solution.Tail.Columns()[c], Discretization: solution.Discretization.Columns()[c],
			Rounding: solution.Rounding.Columns()[c], Input: o.Traits().Blur.Totals * math.Abs(value),
		}
	}
	s.FluxErr = schemas.Flux{EInfinity: x[0].Total(), EHorizon: x[1].Total(), JInfinity: x[2].Total(), JHorizon: x[3].Total()}
	for _, total := range []modesum.Integral{x[0].Plus(x[1]), x[2].Plus(x[3])} {
		if share := total.Total() / math.Abs(total.Value); !(share <= s.Error) && !math.IsNaN(s.Error) {
			s.Error, s.LimitedBy = share, total.Cause(p.Tol*math.Abs(total.Value))
		}
	}
	if s.Converged = s.Error <= p.Tol; s.Converged {
		s.Met = "fluxes"
	}
	return s
}

// judgeWaves takes in the error of the waves, which is that of the bars that their table gives.
func judgeWaves(s *schemas.SummaryRow, p Params, source waves.Source) {
	e := waves.NewBudget(source).Share()
	share := modesum.Integral{Tail: e.Tail, Discretization: e.Skipped, Rounding: e.Solved} // the quadrature leaves less than rounding does
	if s.WavesError = share.Total(); s.WavesError <= p.Tol {
		s.Met = strings.TrimPrefix(s.Met+",waves", ",")
	}
	if p.wants("waves") && !(p.wants("fluxes") && s.WavesError <= s.Error) {
		s.Error, s.LimitedBy, s.Converged = s.WavesError, share.Cause(p.Tol), s.WavesError <= p.Tol
	}
}

// harmonics ends each mode with a row of zeros, if it has no others or some were left out. That row's error bounds their sum.
func harmonics(solution *frequency.Solution) (table []schemas.HarmonicRow) {
	for _, mode := range solution.Modes {
		n := 0
		for _, h := range mode.Harmonics {
			table, n = append(table, schemas.HarmonicRow{
				Mode: rows.Label(h.Mode), N: int32(h.N), Omega: h.Omega, Re: real(h.Amplitude), Im: imag(h.Amplitude), Err: h.Err,
			}), h.N+1
		}
		if mode.Omitted > 0 || mode.Harmonics == nil {
			omega := float64(mode.M)*solution.Azimuthal + float64(n)*solution.Radial
			table = append(table, schemas.HarmonicRow{Mode: rows.Label(mode.Mode), N: int32(n), Omega: omega, Err: mode.Omitted})
		}
	}
	return table
}
