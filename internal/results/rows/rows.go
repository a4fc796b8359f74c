// Package rows translates between the rows of tables and the types of the physics.
package rows

import (
	"cmp"
	"math"
	"math/cmplx"

	"github.com/selfforce/selfforce/internal/flow/stage"
	"github.com/selfforce/selfforce/internal/physics/field"
	"github.com/selfforce/selfforce/internal/physics/field/catalog"
	"github.com/selfforce/selfforce/internal/physics/geodesic"
	"github.com/selfforce/selfforce/internal/physics/multipole"
	"github.com/selfforce/selfforce/internal/physics/path"
	"github.com/selfforce/selfforce/internal/physics/worldline"
	"github.com/selfforce/selfforce/schemas"
)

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

// Subject is the field and the path that a task works on.
type Subject struct {
	Field  field.Field
	Path   path.Path
	Orbit  *geodesic.Orbit // the same, if it is a geodesic. Only then is anything computed at the particle.
	Row    schemas.OrbitRow
	Points []worldline.Point // nil if the task does not read the worldline table
}

// Begin finds the named field and reads the orbit, and gives the outputs, unless they are nil, their columns and units.
func Begin(name string, in stage.Inputs, out *stage.Outputs) (s Subject, err error) {
	if s.Field, err = catalog.Named(name); err != nil {
		return s, err
	}
	constants, err := stage.Read(in, schemas.Orbit)
	if err != nil {
		return s, err
	}
	s.Row = constants[0]
	if s.Path, s.Orbit, err = Path(s.Row); err != nil {
		return s, err
	}
	if out != nil {
		out.Variant = Variant(s.Field, KindOf(s.Row.Elements))
	}
	line, err := stage.ReadAll(in, schemas.Worldline)
	if line != nil {
		s.Points = Points(s.Path, line)
	}
	return s, err
}

// Elements names an orbit.
func Elements(o *geodesic.Orbit) schemas.Elements {
	return schemas.Elements{P: o.P, Ecc: o.Ecc, Speed: o.Speed, Impact: o.Impact}
}

// Constants is the row of the orbit table.
func Constants(o *geodesic.Orbit) schemas.OrbitRow {
	radial, azimuthal, u0 := o.Frequencies()
	return schemas.OrbitRow{
		Elements: Elements(o), E: o.E, J: o.J, Period: o.Period, Angle: o.Angle,
		Passage: schemas.Passage{Periastron: o.Periastron(), Far: o.Far, Angle: o.Deflection, AngleErr: o.Blur.Clock * (o.Deflection + math.Pi)},
		Clock:   o.Blur.Clock, U0: u0, Radial: radial, Azimuthal: azimuthal,
	}
}

// Completed is the row of the orbit table, given the columns that name a path.
func Completed(named schemas.OrbitRow) (path.Path, schemas.OrbitRow, error) {
	p, o, err := Path(named)
	if err != nil {
		return nil, named, err
	} else if o != nil {
		return p, Constants(o), nil
	}
	t := p.Traits()
	horizon, _ := t.Last.(path.Horizon)
	named.Period, named.Angle, named.Clock, named.Fall.Angle = t.Period, t.Angle, t.Blur.Clock, horizon.Phi
	return p, named, nil
}

// Position is where a point is.
func Position(p path.Point) schemas.Position {
	return schemas.Position{Chi: p.Chi, T: p.T, Phi: p.Phi, R: p.R}
}

// Label is the columns l and m.
func Label(k multipole.Mode) schemas.Mode { return schemas.Mode{L: int32(k.L), M: int32(k.M)} }

// Mode is the inverse of Label.
func Mode(k schemas.Mode) multipole.Mode { return multipole.Mode{L: int(k.L), M: int(k.M)} }

// Vector is the columns of a force.
func Vector(f multipole.Force) schemas.Vector {
	return schemas.Vector{T: f[multipole.T], R: f[multipole.R], Phi: f[multipole.Phi]}
}

// Force is the inverse of Vector.
func Force(v schemas.Vector) multipole.Force { return multipole.Force{v.T, v.R, v.Phi} }

// Multipole is the columns of a master field: χ̂ = −ψ_t/L and ξ = −ψ_*/L.
func Multipole(k multipole.Mode, u multipole.Field) schemas.Multipole {
	null := cmplx.NaN()
	if !k.Even() {
		return schemas.Multipole{Psi: null, ChiHat: null, Xi: null, V: u.U, Vt: u.Ut, Vs: u.Us}
	}
	c := complex(-1/k.Lambda(), 0)
	return schemas.Multipole{Psi: u.U, ChiHat: c * u.Ut, Xi: c * u.Us, V: null, Vt: null, Vs: null}
}
