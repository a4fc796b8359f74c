// Package evolve solves the wave equation for one multipole ℓ and all its m,
// and keeps the field next to the world line.
package evolve

import (
	"context"

	"github.com/selfforce/selfforce/internal/flow/stage"
)

// Stage writes the table of its method. The light-cone method writes fluxes too. If it
// is given the wkb table, it leaves to that the modes that hardly radiate.
var Stage = stage.Define("evolve", run)

// Params are the stage's parameters.
type Params struct {
	Field  string  `json:"field,omitempty"`
	Method string  `json:"method"`
	L      int     `json:"l"`
	Tol    float64 `json:"tol,omitempty"` // of the whole force, for the light-cone method

	// The rest is for the paper's methods, which read the worldline table too.
	Step     float64  `json:"step,omitempty"`
	Advanced bool     `json:"advanced,omitempty"` // evolve backwards in time
	Slice    *float64 `json:"slice,omitempty"`    // a time at which to keep the field at all r*
	M        *int     `json:"m,omitempty"`        // evolve this mode alone, with no check
	Lead     float64  `json:"lead,omitempty"`     // start this long before the first time, instead of choosing
}

func run(ctx context.Context, p Params, in stage.Inputs, out *stage.Outputs) error {
	if p.Method == "lightcone" {
		return runLightcone(ctx, p, in, out)
	}
	return runTimeDomain(ctx, p, in, out)
}
