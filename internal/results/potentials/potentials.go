// Package potentials reads the mean potential of several bound orbits, for the derivatives of the radial action.
package potentials

import (
	"cmp"
	"slices"

	"github.com/selfforce/selfforce/internal/flow/stage"
	"github.com/selfforce/selfforce/internal/physics/action"
	"github.com/selfforce/selfforce/internal/physics/modesum"
	"github.com/selfforce/selfforce/internal/results/rows"
	"github.com/selfforce/selfforce/schemas"
)

// Table is the integral rows.MeanPotential on each of some bound orbits.
type Table map[action.Orbit]modesum.Integral

// Read reads the tables orbit and integrals of each orbit in turn.
func Read(in stage.Inputs) (Table, error) {
	all := Table{}
	for tables := range slices.Chunk(in, 2) {
		orbit, errOrbit := stage.Read(tables, schemas.Orbit)
		integrals, errIntegrals := stage.Read(tables, schemas.Integrals)
		if err := cmp.Or(errOrbit, errIntegrals); err != nil {
			return nil, err
		}
		all[action.Orbit{P: orbit[0].P, Ecc: orbit[0].Ecc}] = rows.Integral(integrals, rows.MeanPotential)
	}
	return all, nil
}

// Of is the Integral of an action.Family.
func (all Table) Of(o action.Orbit) (modesum.Integral, bool) {
	x, ok := all[o]
	return x, ok
}
