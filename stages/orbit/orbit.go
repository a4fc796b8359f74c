// Package orbit is the first stage: the geodesic, and the points on it at
// which the force is wanted.
package orbit

import (
	"context"

	"github.com/selfforce/selfforce/internal/flow/stage"
	"github.com/selfforce/selfforce/internal/physics/geodesic"
	"github.com/selfforce/selfforce/internal/physics/worldline"
	"github.com/selfforce/selfforce/schemas"
	"github.com/selfforce/selfforce/stages/internal/rows"
)

// Stage writes the tables orbit and worldline.
var Stage = stage.Define("orbit", run)

// Params are the stage's parameters.
type Params struct {
	P       float64     `json:"p"`
	Ecc     float64     `json:"e"`
	Samples int         `json:"samples,omitempty"`
	Grid    string      `json:"grid,omitempty"`
	Window  *[2]float64 `json:"window,omitempty"`
	Local   bool        `json:"local,omitempty"` // keep all points within the window and its mirror image
}

func run(_ context.Context, p Params, _ stage.Inputs, out *stage.Outputs) error {
	o, err := geodesic.New(p.P, p.Ecc)
	if err != nil {
		return err
	}
	var line []schemas.WorldlineRow
	for _, at := range worldline.Points(o, worldline.Sampling{Count: p.Samples, Grid: p.Grid, Window: p.Window, Local: p.Local}) {
		line = append(line, schemas.WorldlineRow{
			Position: rows.Position(at.Point), RDot: at.RDot,
			Sample: at.Sample, Mesh: at.Mesh, Mirror: int32(at.Mirror), Weight: at.Weight,
		})
	}
	stage.Write(out, schemas.Worldline, line)

	// The constants say nothing of the samples, so a task that reads only them
	// stays cached when the samples change.
	out.Params = Params{P: p.P, Ecc: p.Ecc}
	stage.Write(out, schemas.Orbit, []schemas.OrbitRow{rows.Constants(o)})
	return nil
}
