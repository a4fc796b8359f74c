// Package extract turns what a method kept of one multipole into the field on
// both sides of the particle, at each point of the world line. Later stages
// cannot tell which method ran.
package extract

import (
	"context"

	"github.com/selfforce/selfforce/internal/flow/stage"
	"github.com/selfforce/selfforce/internal/solver/diamond/gridrun"
)

// Stage writes the table fields, and whatever else its method can tell.
var Stage = stage.Define("extract", run)

// Params are the stage's parameters.
type Params struct {
	Method string `json:"method"`
	L      int    `json:"l"`
}

func run(_ context.Context, p Params, in stage.Inputs, out *stage.Outputs) error {
	if p.Method == "lightcone" {
		return runLightcone(in, out)
	}
	return runTimeDomain(gridrun.Method(p.Method), in, out)
}
