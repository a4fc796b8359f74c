// Package split finds the advanced, conservative and dissipative forces, and
// the shifts that the conservative force makes.
package split

import (
	"context"
	"slices"

	"github.com/selfforce/selfforce/internal/flow/stage"
	"github.com/selfforce/selfforce/internal/physics/field"
	"github.com/selfforce/selfforce/internal/physics/observables"
	"github.com/selfforce/selfforce/internal/physics/path"
	"github.com/selfforce/selfforce/internal/physics/worldline"
	"github.com/selfforce/selfforce/internal/results/continuum"
	"github.com/selfforce/selfforce/internal/results/rows"
	"github.com/selfforce/selfforce/schemas"
)

// Stage writes the tables force and point_force. It reads the regularized
// table of the retarded field, and then that of the advanced field if it was evolved.
var Stage = stage.Define("split", run)

// Params are the stage's parameters.
type Params struct {
	Field string `json:"field"`
	// Evolved says that the advanced force is an input. Otherwise it is the
	// retarded force reflected in time.
	Evolved bool `json:"advanced_evolved,omitempty"`
	// Timed says that the samples were named by their times, so that their places are only as good as the orbit's clock.
	Timed bool `json:"timed,omitempty"`
}

func run(_ context.Context, p Params, in stage.Inputs, out *stage.Outputs) error {
	s, err := rows.Begin(p.Field, in, out)
	if err != nil {
		return err
	}
	o, points := s.Orbit, s.Points
	sums, err := stage.ReadAll(in, schemas.Regularized)
	if err != nil {
		return err
	}
	found := make([]continuum.Estimate, len(sums))
	for i, sum := range sums {
		found[i] = estimate(sum)
	}
	for part := range slices.Chunk(found, len(points)) {
		if p.Timed {
			blur(s, part)
		}
	}
	var all []schemas.ForceRow
	samples := 0
	for i, at := range points {
		advanced := found[at.Mirror]
		reflected := observables.Reflect(advanced.Value.Force())
		copy(advanced.Value[:], reflected[:])
		if p.Evolved {
			advanced = found[len(points)+i]
		}
		at.Tau = o.ProperTime(at.Point)
		all = append(all, continuum.ForceRow(o, at.Point, found[i], advanced))
		if at.Sample {
			samples++
		}
	}
	stage.Write(out, schemas.Force, all[:samples])
	stage.Write(out, schemas.PointForce, all)
	return nil
}

func estimate(sum schemas.RegularizedRow) continuum.Estimate {
	return continuum.Estimate{Value: field.Values{sum.Force.T, sum.Force.R, sum.Force.Phi, sum.Phi.Value}, Err: rows.Errors(sum).Total()}
}

// blur adds, to the errors at the points that are not of the mesh, how far the values change within the slip of those points.
func blur(s rows.Subject, found []continuum.Estimate) {
	mesh, values := worldline.NewMesh(s.Path, s.Points), make([]float64, len(found))
	for c := range found[0].Value {
		for i := range found {
			values[i] = found[i].Value[c]
		}
		for i, at := range s.Points {
			if !at.Mesh {
				found[i].Err[c] += mesh.Drift(values, at.Sigma, path.Slip(s.Path, at.Point))
			}
		}
	}
}
