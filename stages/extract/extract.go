// Package extract turns what a method kept of one multipole into its share of the
// ℓ-modes at each point of the world line. Later stages cannot tell which method ran.
package extract

import (
	"context"

	"github.com/selfforce/selfforce/internal/flow/stage"
	"github.com/selfforce/selfforce/internal/solver/diamond/gridrun"
)

// Stage writes the table shares, and whatever else its method can tell.
var Stage = stage.Define("extract", run)

// Params are the stage's parameters.
type Params struct {
	Field  string `json:"field,omitempty"`
	Method string `json:"method"`
	L      int    `json:"l"`
	// Modes has the light-cone method write the table fields too, as the others always do.
	Modes bool `json:"modes,omitempty"`
}

func run(ctx context.Context, p Params, in stage.Inputs, out *stage.Outputs) error {
	if p.Method == "lightcone" {
		return runLightcone(ctx, p, in, out)
	}
	return runTimeDomain(gridrun.Method(p.Method), in, out)
}
