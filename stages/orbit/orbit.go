// Package orbit is the first stage: the geodesic, and the points on it at
// which the force is wanted.
package orbit

import (
	"cmp"
	"context"

	"github.com/selfforce/selfforce/internal/flow/stage"
	"github.com/selfforce/selfforce/internal/physics/field/catalog"
	"github.com/selfforce/selfforce/internal/physics/geodesic"
	"github.com/selfforce/selfforce/internal/physics/worldline"
	"github.com/selfforce/selfforce/internal/results/rows"
	"github.com/selfforce/selfforce/schemas"
)

// Stage writes the tables orbit and worldline.
var Stage = stage.Define("orbit", run)

// Params are the stage's parameters. The first five are those of a Geodesic.
type Params struct {
	P       float64     `json:"p"`
	Ecc     float64     `json:"e"`
	Speed   float64     `json:"v,omitempty"`
	Impact  float64     `json:"b,omitempty"`
	Far     float64     `json:"r_max,omitempty"`
	Field   string      `json:"field,omitempty"` // only recorded
	Samples int         `json:"samples,omitempty"`
	Grid    string      `json:"grid,omitempty"`
	Window  *[2]float64 `json:"window,omitempty"`
	Times   *[]float64  `json:"times,omitempty"`
	Local   bool        `json:"local,omitempty"`  // keep all points within the samples and their mirror images
	Digits  float64     `json:"digits,omitempty"` // that the mesh keeps
	Fall    *Fall       `json:"plunge,omitempty"` // as in a Geodesic
}

// Geodesic names a bound orbit by P and Ecc, a plunge by Fall, or a scattering orbit by the rest.
type Geodesic struct {
	P      float64 `json:"p"`
	Ecc    float64 `json:"e"`
	Speed  float64 `json:"v,omitempty"`
	Impact float64 `json:"b,omitempty"`
	Far    float64 `json:"r_max,omitempty"`
	Fall   *Fall   `json:"plunge,omitempty"`
}

// Fall names a plunge.
type Fall = rows.Fall

// Row returns the columns of the orbit table that name the geodesic.
func (g Geodesic) Row() schemas.OrbitRow {
	if g.Fall != nil {
		return g.Fall.Row()
	}
	return schemas.OrbitRow{Elements: schemas.Elements{P: g.P, Ecc: g.Ecc, Speed: g.Speed, Impact: g.Impact}, Passage: schemas.Passage{Far: g.Far}}
}

// Orbit returns the geodesic.
func (g Geodesic) Orbit() (*geodesic.Orbit, error) { return rows.Geodesic(g.Row()) }

// Params returns the parameters that name the geodesic, and nothing else.
func (g Geodesic) Params() Params {
	return Params{P: g.P, Ecc: g.Ecc, Speed: g.Speed, Impact: g.Impact, Far: g.Far, Fall: g.Fall}
}

// Sampling says where the points are.
func (p Params) Sampling() worldline.Sampling {
	s := worldline.Sampling{Count: p.Samples, Grid: p.Grid, Window: p.Window, Local: p.Local, Digits: p.Digits}
	if p.Times != nil {
		s.Times = *p.Times
	}
	return s
}

func run(_ context.Context, p Params, _ stage.Inputs, out *stage.Outputs) error {
	f, errField := catalog.Named(p.Field)
	g := Geodesic{p.P, p.Ecc, p.Speed, p.Impact, p.Far, p.Fall}
	o, constants, err := rows.Completed(g.Row())
	if err := cmp.Or(errField, err); err != nil {
		return err
	}
	var line []schemas.WorldlineRow
	for _, at := range worldline.Points(o, p.Sampling()) {
		line = append(line, schemas.WorldlineRow{
			Position: rows.Position(at.Point), RDot: at.RDot, Sigma: at.Sigma,
			Sample: at.Sample, Mesh: at.Mesh, Mirror: int32(at.Mirror), Weight: at.Weight,
		})
	}
	out.Variant = rows.Variant(f, rows.KindOf(g.Row().Elements))
	stage.Write(out, schemas.Worldline, line)

	// The constants say nothing of the samples, so a task that reads only them
	// stays cached when the samples change.
	out.Params = g
	stage.Write(out, schemas.Orbit, []schemas.OrbitRow{constants})
	return nil
}
