// Package modelrows turns a force model into the rows of its table, and back.
package modelrows

import (
	"fmt"

	"github.com/selfforce/selfforce/internal/files/table"
	"github.com/selfforce/selfforce/internal/physics/inspiral/forcemodel"
	"github.com/selfforce/selfforce/internal/physics/orbitfit"
	"github.com/selfforce/selfforce/schemas"
)

// Table is the table of a model of the force, or of the fluxes alone.
func Table(fluxes bool) *table.Table[schemas.ModelRow] {
	if fluxes {
		return schemas.FluxModel
	}
	return schemas.ForceModel
}

// Rows lists a model by patch, then term, then harmonic.
func Rows(model orbitfit.Model) (rows []schemas.ModelRow) {
	for _, patch := range model {
		for _, term := range patch.Terms {
			for n := range forcemodel.Series(term.Values).Harmonics() {
				c := term.Values[n*forcemodel.Parts:]
				rows = append(rows, schemas.ModelRow{
					GapMin: patch.GapMin, GapMax: patch.GapMax, EccMin: patch.EccMin, EccMax: patch.EccMax, Err: patch.Err,
					I: int32(term.I), J: int32(term.J), N: int32(n),
					RadialConservative: c[forcemodel.RadialConservative], AzimuthalDissipative: c[forcemodel.AzimuthalDissipative],
					RadialDissipative: c[forcemodel.RadialDissipative], AzimuthalConservative: c[forcemodel.AzimuthalConservative],
				})
			}
		}
	}
	return rows
}

// Model is the inverse of Rows.
func Model(rows []schemas.ModelRow) (model orbitfit.Model, err error) {
	for k, row := range rows {
		cell := orbitfit.Cell{GapMin: row.GapMin, GapMax: row.GapMax, EccMin: row.EccMin, EccMax: row.EccMax}
		if k == 0 || cell != model[len(model)-1].Cell {
			model = append(model, orbitfit.Patch{Cell: cell, Err: row.Err})
		}
		patch := &model[len(model)-1]
		if row.N == 0 && min(row.I, row.J) >= 0 && max(row.I, row.J) <= orbitfit.MaxDegree {
			patch.Terms = append(patch.Terms, orbitfit.Term{I: int(row.I), J: int(row.J)})
		}
		last := len(patch.Terms) - 1
		if last < 0 || [3]int{patch.Terms[last].I, patch.Terms[last].J, len(patch.Terms[last].Values)} != [3]int{int(row.I), int(row.J), int(row.N) * forcemodel.Parts} {
			return nil, fmt.Errorf("row %d of the model is out of order or out of range: give the table as it was written", k)
		}
		term := &patch.Terms[last]
		term.Values = append(term.Values, row.RadialConservative, row.AzimuthalDissipative, row.RadialDissipative, row.AzimuthalConservative)
	}
	return model, nil
}
