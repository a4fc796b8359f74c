// Package continuum rebuilds the continuous self-force from the rows of its tables.
package continuum

import (
	"github.com/selfforce/selfforce/internal/physics/geodesic"
	"github.com/selfforce/selfforce/internal/physics/multipole"
	"github.com/selfforce/selfforce/internal/physics/observables"
	"github.com/selfforce/selfforce/internal/physics/worldline"
	"github.com/selfforce/selfforce/schemas"
)

// Points reads the worldline table.
func Points(o *geodesic.Orbit, rows []schemas.WorldlineRow) []worldline.Point {
	points := make([]worldline.Point, len(rows))
	for i, row := range rows {
		state := geodesic.State{E: o.E, J: o.J, R: row.R, RDot: row.RDot}
		points[i] = worldline.Point{
			Point:  geodesic.Point{State: state, Chi: row.Chi, T: row.T, Phi: row.Phi},
			Sample: row.Sample, Mesh: row.Mesh, Mirror: int(row.Mirror), Weight: row.Weight,
		}
	}
	return points
}

// Forces reads the point_force table.
func Forces(o *geodesic.Orbit, points []worldline.Point, rows []schemas.ForceRow) observables.Pair {
	column := func(pick func(schemas.ForceRow) schemas.Vector) []multipole.Force {
		values := make([]multipole.Force, len(rows))
		for i, row := range rows {
			v := pick(row)
			values[i] = multipole.Force{v.T, v.R, v.Phi}
		}
		return values
	}
	return observables.Pair{
		Retarded: observables.NewContinuous(o, points,
			column(func(r schemas.ForceRow) schemas.Vector { return r.Force }),
			column(func(r schemas.ForceRow) schemas.Vector { return r.Err })),
		Advanced: observables.NewContinuous(o, points,
			column(func(r schemas.ForceRow) schemas.Vector { return r.Advanced }),
			column(func(r schemas.ForceRow) schemas.Vector { return r.AdvancedErr })),
	}
}
