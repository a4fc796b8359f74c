// Package evolve solves the wave equation for one multipole ℓ and all its m,
// and keeps the field next to the world line.
package evolve

import (
	"context"
	"fmt"

	"github.com/selfforce/selfforce/internal/stage"
)

// Stage writes the table of its method.
var Stage = stage.Define("evolve", run)

// Params are the stage's parameters.
type Params struct {
	Method string  `json:"method"`
	L      int     `json:"l"`
	Tol    float64 `json:"tol,omitempty"` // of the whole force, for the light-cone method
}

func run(ctx context.Context, p Params, in stage.Inputs, out *stage.Outputs) error {
	if p.Method == "lightcone" {
		return runLightcone(ctx, p, in, out)
	}
	return fmt.Errorf("unknown method %q", p.Method)
}
