// Package continuum rebuilds the orbit and the continuous self-force from the rows of their tables.
package continuum

import (
	"cmp"

	"github.com/selfforce/selfforce/internal/files/table"
	"github.com/selfforce/selfforce/internal/physics/field"
	"github.com/selfforce/selfforce/internal/physics/field/catalog"
	"github.com/selfforce/selfforce/internal/physics/geodesic"
	"github.com/selfforce/selfforce/internal/physics/multipole"
	"github.com/selfforce/selfforce/internal/physics/observables"
	"github.com/selfforce/selfforce/internal/physics/path"
	"github.com/selfforce/selfforce/internal/physics/worldline"
	"github.com/selfforce/selfforce/schemas"
)

// Variant says which columns the tables of a field have, on a kind of path.
func Variant(f field.Field, k Kind) table.Variant {
	t := f.Traits()
	v := table.Variant{Field: t.Name, Charge: t.Charge, Traits: []string{t.Name, k.Word}}
	for trait, has := range map[string]bool{"force": t.Force, "potential": t.Potential, "redshift": t.Redshift} {
		if has {
			v.Traits = append(v.Traits, trait)
		}
	}
	return v
}

// SummaryRecord returns the columns of a summary by name: those of its own field and orbit.
func SummaryRecord(s schemas.SummaryRow) map[string]any {
	f, err := catalog.Named(s.Field)
	if err != nil {
		return schemas.Summary.Record(s)
	}
	return schemas.Summary.For(Variant(f, KindOf(s.Elements))).Record(s)
}

// Points reads the worldline table, which does not hold the proper time.
func Points(o path.Path, rows []schemas.WorldlineRow) []worldline.Point {
	points := make([]worldline.Point, len(rows))
	for i, row := range rows {
		sigma := cmp.Or(row.Sigma, row.Chi) // where σ is χ, it has no column
		state := o.State(sigma)
		state.R, state.RDot = row.R, row.RDot
		points[i] = worldline.Point{
			Point:  path.Point{State: state, Sigma: sigma, Chi: row.Chi, T: row.T, Phi: row.Phi},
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
