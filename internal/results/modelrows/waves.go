package modelrows

import (
	"cmp"
	"context"
	"errors"
	"maps"
	"slices"

	"github.com/selfforce/selfforce/internal/files/table"
	"github.com/selfforce/selfforce/internal/flow/stage"
	"github.com/selfforce/selfforce/internal/physics/field"
	"github.com/selfforce/selfforce/internal/physics/field/catalog"
	"github.com/selfforce/selfforce/internal/physics/inspiral"
	"github.com/selfforce/selfforce/internal/physics/inspiral/wavemodel"
	"github.com/selfforce/selfforce/internal/physics/multipole"
	"github.com/selfforce/selfforce/internal/physics/orbitfit"
	"github.com/selfforce/selfforce/internal/physics/waves"
	"github.com/selfforce/selfforce/schemas"
)

// Variant gives the table of a field's waves its units.
func Variant(f field.Field) table.Variant {
	t := f.Traits()
	return table.Variant{Field: t.Name, Charge: t.Charge, Traits: []string{t.Name}}
}

// WaveRows lists the coefficients of a patch that are not 0, by term, mode and harmonic.
func WaveRows(patch wavemodel.Patch) (rows []schemas.WaveModelRow) {
	cell := schemas.Cell{GapMin: patch.GapMin, GapMax: patch.GapMax, EccMin: patch.EccMin, EccMax: patch.EccMax}
	for _, term := range patch.Terms {
		for _, band := range patch.Layout {
			for n, c := 0, band.Of(term.Values); n < band.Count; n++ {
				if value := complex(c[2*n], c[2*n+1]); value != 0 {
					rows = append(rows, schemas.WaveModelRow{
						Cell: cell, Err: patch.Err, Peak: patch.Peak, I: int32(term.I), J: int32(term.J),
						Mode: schemas.Mode{L: int32(band.L), M: int32(band.M)}, K: int32(band.First + n), Value: value,
					})
				}
			}
		}
	}
	return rows
}

// wavePatch is the inverse of WaveRows.
func wavePatch(rows []schemas.WaveModelRow) (patch wavemodel.Patch, err error) {
	const highest, longest = 1000, 1 << 14
	spans, terms := map[schemas.Mode][2]int32{}, map[[2]int32]int{}
	for _, row := range rows {
		if min(row.I, row.J, row.M, row.L-row.M) < 0 || max(row.I, row.J) > orbitfit.MaxDegree || row.L > highest || max(row.K, -row.K) > longest {
			return patch, errors.New("a row of the waves' model is out of range: give the table as it was written")
		}
		span, seen := spans[row.Mode]
		if !seen {
			span = [2]int32{row.K, row.K}
		}
		spans[row.Mode] = [2]int32{min(span[0], row.K), max(span[1], row.K)}
	}
	bands := map[schemas.Mode]wavemodel.Band{}
	for _, k := range slices.SortedFunc(maps.Keys(spans), func(a, b schemas.Mode) int { return int(cmp.Or(a.L-b.L, a.M-b.M)) }) {
		patch.Layout = patch.Layout.With(multipole.Mode{L: int(k.L), M: int(k.M)}, int(spans[k][0]), int(spans[k][1]))
		bands[k] = patch.Layout[len(patch.Layout)-1]
	}
	patch.Cell, patch.Err, patch.Peak = orbitfit.Cell(rows[0].Cell), rows[0].Err, rows[0].Peak
	for _, row := range rows {
		i, seen := terms[[2]int32{row.I, row.J}]
		if !seen {
			i, terms[[2]int32{row.I, row.J}] = len(patch.Terms), len(patch.Terms)
			patch.Terms = append(patch.Terms, orbitfit.Term{I: int(row.I), J: int(row.J), Values: make([]float64, patch.Layout.Size())})
		}
		band := bands[row.Mode]
		c := band.Of(patch.Terms[i].Values)[2*(int(row.K)-band.First):]
		c[0], c[1] = real(row.Value), imag(row.Value)
	}
	return patch, nil
}

// WaveTables lists the tables that Waves reads, of which the results have one of the first two.
var WaveTables = []string{schemas.ForceModel.Name, schemas.FluxModel.Name, schemas.InspiralSummary.Name, schemas.WaveModel.Name}

// Waves returns the waves of an inspiral's results. The tables hold the motion only at
// some times, so it integrates that again. Its errors are for the user.
func Waves(ctx context.Context, in stage.Inputs) (waves.Signal, error) {
	summaries, errSummary := stage.Read(in, schemas.InspiralSummary)
	rows, err := stage.ReadAll(in, schemas.WaveModel)
	if err := cmp.Or(errSummary, err); err != nil {
		return nil, err
	}
	if len(rows) == 0 || len(summaries) == 0 {
		return nil, errors.New("this inspiral has no waveform: compute it again with --want waves")
	}
	var patches []wavemodel.Patch
	for len(rows) > 0 {
		n := slices.IndexFunc(rows, func(row schemas.WaveModelRow) bool { return row.Cell != rows[0].Cell })
		if n < 0 {
			n = len(rows)
		}
		patch, err := wavePatch(rows[:n])
		if err != nil {
			return nil, err
		}
		patches, rows = append(patches, patch), rows[n:]
	}

	s := summaries[0]
	f, errField := catalog.Named(s.Field)
	coefficients, errTable := stage.Read(in, Table(s.Mode == inspiral.Adiabatic))
	model, err := Model(coefficients)
	if err := cmp.Or(errField, errTable, err); err != nil {
		return nil, err
	}
	problem := inspiral.Problem{P: s.StartP, Ecc: s.StartEcc, Chi: s.StartChi, Phi: s.StartPhi, Coupling: s.Coupling, Mode: s.Mode, Dissipative: s.Part == inspiral.Dissipative}
	if s.Ended == inspiral.Duration {
		problem.Duration = s.T
	}
	motion, err := inspiral.Follow(ctx, model, problem)
	if err != nil {
		return nil, err
	}
	motion.End = s.T // another processor may differ in the last digits
	return wavemodel.NewSignal(f, patches, motion), nil
}
