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
	"github.com/selfforce/selfforce/internal/physics/worldline"
	"github.com/selfforce/selfforce/internal/results/rows"
	"github.com/selfforce/selfforce/schemas"
)

const (
	// rounding bounds the relative error of a period, and so of the place that a coordinate names.
	rounding = 8 * 0x1p-52
	// mostTime is the greatest |t| at which that error is still far below the time of a passage.
	mostTime = 1e12
)

// Function gives the row of the force table at any place on the orbit. It is immutable.
// The Python package has its twin.
type Function struct {
	orbit     *geodesic.Orbit
	points    []worldline.Point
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
	return &Function{o, points, worldline.NewMesh(o, points), Forces(o, points, forces), Potential(o, points, forces)}, nil
}

// AtTime returns the row at a time from periastron.
func (f *Function) AtTime(t float64) (schemas.ForceRow, error) {
	at := f.orbit.AtTime(t)
	dt, _ := f.orbit.Rates(at.Sigma)
	return f.row("t", t, at, t/dt)
}

// AtPhi returns the row at an azimuth, which counts whole turns too.
func (f *Function) AtPhi(phi float64) (schemas.ForceRow, error) {
	at := f.orbit.AtPhi(phi)
	_, dphi := f.orbit.Rates(at.Sigma)
	return f.row("phi", phi, at, phi/dphi)
}

// AtChi returns the row at an anomaly.
func (f *Function) AtChi(chi float64) (schemas.ForceRow, error) {
	at := f.orbit.AtChi(chi)
	at.Chi = chi
	return f.row("chi", chi, at, (at.Sigma-f.orbit.Parameter(chi*(1-rounding)))/rounding)
}

// row interpolates at the point where the named coordinate is x. leverage is
// x dσ/dx, by which a relative error of x moves the point.
func (f *Function) row(name string, x float64, at path.Point, leverage float64) (schemas.ForceRow, error) {
	if err := f.check(name, x, at); err != nil {
		return schemas.ForceRow{}, err
	}
	blur := rounding * (math.Abs(leverage) + math.Abs(at.Sigma))
	var retarded, advanced Estimate
	for c := range field.Potential {
		retarded.Value[c], retarded.Err[c] = f.estimate(f.forces.Retarded, c, at.Sigma, blur)
		advanced.Value[c], advanced.Err[c] = f.estimate(f.forces.Advanced, c, at.Sigma, blur)
	}
	retarded.Value[field.Potential], retarded.Err[field.Potential] = f.estimate(f.potential, 0, at.Sigma, blur)
	return ForceRow(f.orbit, at, retarded, advanced), nil
}

// estimate adds to the error of a component how far it can change within blur of σ.
func (f *Function) estimate(of *observables.Continuous, component int, sigma, blur float64) (value, err float64) {
	value, err = of.At(component, sigma), of.ErrAt(component, sigma)
	if f.mesh.Panels() == 0 {
		return value, err
	}
	slope, nodes := 0.0, f.mesh.Around(sigma, 2)
	for i := range len(nodes) - 1 {
		from, to := f.points[nodes[i]].Sigma, f.points[nodes[i+1]].Sigma
		slope = max(slope, math.Abs(of.At(component, to)-of.At(component, from))/f.orbit.Fold(to-from))
	}
	return value, err + slope*blur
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
