// Package continuum gives the self-force anywhere on an orbit, from its table at the nodes of the mesh.
package continuum

import (
	"errors"
	"fmt"
	"math"

	"github.com/selfforce/selfforce/internal/physics/field"
	"github.com/selfforce/selfforce/internal/physics/geodesic"
	"github.com/selfforce/selfforce/internal/physics/observables"
	"github.com/selfforce/selfforce/internal/physics/path"
	"github.com/selfforce/selfforce/internal/physics/rounding"
	"github.com/selfforce/selfforce/internal/physics/worldline"
	"github.com/selfforce/selfforce/internal/results/rows"
	"github.com/selfforce/selfforce/schemas"
)

// mostTime is the greatest |t| at which the rounding of the period is still far below the time of a passage.
const mostTime = 1e12

// Function gives the row of the force table at any place on the orbit. It is immutable.
// The Python package has its twin.
type Function struct {
	orbit     *geodesic.Orbit
	mesh      worldline.Mesh
	forces    observables.Pair
	potential *observables.Continuous // in the first component
}

// NewFunction takes the tables worldline and point_force.
func NewFunction(constants schemas.OrbitRow, line []schemas.WorldlineRow, forces []schemas.ForceRow) (*Function, error) {
	o, err := rows.Geodesic(constants)
	if err != nil {
		return nil, err
	}
	if len(line) == 0 || len(line) != len(forces) || !line[len(line)-1].Mesh {
		return nil, errors.New("the tables worldline and point_force are not of one run")
	}
	points := rows.Points(o, line)
	return &Function{o, worldline.NewMesh(o, points), Forces(o, points, forces), Potential(o, points, forces)}, nil
}

// AtTime returns the row at a time from periastron.
func (f *Function) AtTime(t float64) (schemas.ForceRow, error) {
	at := f.orbit.AtTime(t)
	return f.row("t", t, at, path.Slip(f.orbit, at))
}

// AtPhi returns the row at an azimuth, which counts whole turns too.
func (f *Function) AtPhi(phi float64) (schemas.ForceRow, error) {
	at := f.orbit.AtPhi(phi)
	_, dphi := f.orbit.Rates(at.Sigma)
	return f.row("phi", phi, at, f.orbit.Blur.Clock*phi/dphi)
}

// AtChi returns the row at an anomaly.
func (f *Function) AtChi(chi float64) (schemas.ForceRow, error) {
	at := f.orbit.AtChi(chi)
	at.Chi = chi
	return f.row("chi", chi, at, at.Sigma-f.orbit.Parameter(chi*(1-rounding.Clock)))
}

// row interpolates at the point where the named coordinate is x. Its rounding,
// and that of the orbit's clock, may have moved the point by slip in σ.
func (f *Function) row(name string, x float64, at path.Point, slip float64) (schemas.ForceRow, error) {
	if err := f.check(name, x, at); err != nil {
		return schemas.ForceRow{}, err
	}
	blur := math.Abs(slip) + rounding.Clock*math.Abs(at.Sigma)
	var retarded, advanced Estimate
	for c := range field.Potential {
		retarded.Value[c], retarded.Err[c] = f.forces.Retarded.Near(c, at.Sigma, blur)
		advanced.Value[c], advanced.Err[c] = f.forces.Advanced.Near(c, at.Sigma, blur)
	}
	retarded.Value[field.Potential], retarded.Err[field.Potential] = f.potential.Near(0, at.Sigma, blur)
	return ForceRow(f.orbit, at, retarded, advanced), nil
}

// check says why there is no force at a point, if there is none.
func (f *Function) check(name string, x float64, at path.Point) error {
	o := f.orbit
	switch {
	case math.IsNaN(x) || math.IsInf(x, 0):
		return fmt.Errorf("%s is %v: give a finite number", name, x)
	case o.Repeats() && math.Abs(at.T) > mostTime:
		return fmt.Errorf("%s = %v is out of range: beyond |t| = %g, rounding blurs the place on the orbit", name, x, mostTime)
	case f.mesh.Covers(at.Sigma):
		return nil
	}
	end, remedy := o.At(f.mesh.Reach()), "the run had a window, so run again with a wider one, or with none"
	if f.mesh.Whole() {
		remedy = fmt.Sprintf("the orbit was followed out to r_max = %.6g, so run again with a window that reaches further", o.Far)
	}
	return fmt.Errorf("%s = %v is out of range: the force is known within |t| ≤ %.9g, |chi| ≤ %.9g and |phi| ≤ %.9g of periastron; %s",
		name, x, end.T, end.Chi, end.Phi, remedy)
}
