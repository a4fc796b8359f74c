// Package precession differentiates the radial action W over the neighbours of a bound orbit. That gives
// the conservative changes of its periods, or on a circle those of E, J and the radial frequency.
package precession

import (
	"cmp"
	"context"

	"github.com/selfforce/selfforce/internal/flow/stage"
	"github.com/selfforce/selfforce/internal/physics/action"
	"github.com/selfforce/selfforce/internal/results/potentials"
	"github.com/selfforce/selfforce/internal/results/rows"
	"github.com/selfforce/selfforce/schemas"
)

// Stage writes the table integrals, with a row for each result that the orbit has. It reads the
// tables orbit and integrals of the orbit, and then of each neighbour that action.Family asks for.
var Stage = stage.Define("precession", run)

// Params are the stage's parameters.
type Params struct {
	Field string `json:"field"`
	Width int    `json:"width"` // of the action.Family
}

func run(_ context.Context, p Params, in stage.Inputs, out *stage.Outputs) error {
	s, err := rows.Begin(p.Field, in, out)
	means, errPotentials := potentials.Read(in)
	if err := cmp.Or(err, errPotentials); err != nil {
		return err
	}
	family := action.Family{Field: s.Field, Width: p.Width, Integral: means.Of}
	var table []schemas.IntegralRow
	for _, r := range family.Results(action.Orbit{P: s.Row.P, Ecc: s.Row.Ecc}) {
		table = append(table, rows.IntegralRow(r.Name, r.Integral))
	}
	stage.Write(out, schemas.Integrals, table)
	return nil
}
