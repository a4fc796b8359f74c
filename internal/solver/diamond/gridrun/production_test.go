//go:build validate

package gridrun

import (
	"math/cmplx"
	"testing"

	"gonum.org/v1/gonum/floats"

	"github.com/selfforce/selfforce/internal/physics/multipole"
	"github.com/selfforce/selfforce/internal/solver/diamond"
)

// These checks use the paper's own steps, so `make production` runs them.

// zoomWhirl is a run over one period of the paper's zoom-whirl orbit.
func zoomWhirl(t *testing.T, method Method, step float64) Run {
	o := newOrbit(t, 7.8001, 0.9)
	return Run{Method: method, Orbit: o, Times: floats.Span(make([]float64, 500), -o.Period/2, o.Period/2), Step: step}
}

// checkConstraints wants each violation three orders below its own field at the
// same event, and not merely below that field's peak.
func checkConstraints(t *testing.T, mode multipole.Mode, readings []diamond.Reading) {
	var chi, xi float64
	for _, x := range readings {
		chi = max(chi, mode.Lambda()*cmplx.Abs(x.ZChi/x.Ut))
		xi = max(xi, mode.Lambda()*cmplx.Abs(x.ZXi/x.Us))
	}
	if len(readings) < 500 {
		t.Errorf("only %d points", len(readings))
	}
	atMost(t, "largest |Z_χ/χ̂|", chi, 1e-3)
	atMost(t, "largest |Z_ξ/ξ|", xi, 1e-3)
}

// The paper's slice is 600 M after the start, and its burst lies beyond r* = 300.
func TestProductionConstraintsOnASlice(t *testing.T) {
	t.Parallel()
	slice, mode := 600.0, multipole.Mode{L: 2, M: 2}
	r := Run{Method: Faraday, Orbit: newOrbit(t, 7, 0.3), Times: []float64{slice}, Slice: &slice, Step: 1.0 / 512, Lead: slice}
	records, err := r.Evolve(t.Context(), []multipole.Mode{mode}, nil)
	if err != nil {
		t.Fatal(err)
	}
	var readings []diamond.Reading
	for _, x := range diamond.ExtractSlice(Faraday.Sector(mode), records[0]) {
		if x.RStar < 300 {
			readings = append(readings, x.Reading)
		}
	}
	checkConstraints(t, mode, readings)
}

func TestProductionConstraintsOnTheWorldLine(t *testing.T) {
	t.Parallel()
	mode := multipole.Mode{L: 5, M: 3}
	var readings []diamond.Reading
	for _, s := range solve(t, zoomWhirl(t, Faraday, 1.0/256), mode)[0] {
		readings = append(readings, s.Inside, s.Outside)
	}
	checkConstraints(t, mode, readings)
}

// The paper takes h = 1/96 for lorenz and 1/512 for faraday; at 1/128 faraday's
// error is already the smaller.
func TestProductionTheMethodsAgree(t *testing.T) {
	t.Parallel()
	mode := multipole.Mode{L: 2, M: 2}
	a, b := solve(t, zoomWhirl(t, Faraday, 1.0/128), mode)[0], solve(t, zoomWhirl(t, Lorenz, 1.0/96), mode)[0]
	var worst float64
	for i := range a {
		worst = max(worst, cmplx.Abs(b[i].Outside.U/a[i].Outside.U-1))
	}
	atMost(t, "largest relative difference of F_tr", worst, 1e-5)
}
