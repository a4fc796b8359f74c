package library_test

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/selfforce/selfforce"
	"github.com/selfforce/selfforce/internal/reference"
	"github.com/selfforce/selfforce/schemas"
)

// wantMiss requires a run to blame a cause for missing its tolerance, and to advise no smaller one.
func wantMiss(t *testing.T, result *selfforce.Result, cause string) {
	t.Helper()
	if s := result.Summary; s.Converged || s.LimitedBy != cause || len(result.Warnings) != 1 || !strings.Contains(result.Warnings[0], "a smaller --tol will not help") {
		t.Errorf("an error of %g, limited by %s, with the warnings %q", s.Error, s.LimitedBy, result.Warnings)
	}
}

// A flux changes by less than 1e-14 from one float64 of p to the next, so all else is rounding.
func TestTheFluxBarsOfWideOrbitsCoverTheirRounding(t *testing.T) {
	columns := func(f schemas.Flux) [4]float64 { return [4]float64{f.EInfinity, f.EHorizon, f.JInfinity, f.JHorizon} }
	for _, request := range []selfforce.Request{{Field: "gravity", P: 3e4}, {Field: "gravity", P: 4e5}, {Field: "scalar", P: 2e4}, {Field: "em", P: 7e3}} {
		request.Tol = 1e-12
		first := mustRun(t, request, selfforce.Options{})
		wantMiss(t, first, "rounding")
		for range 3 {
			request.P = math.Nextafter(request.P, 0)
			a, b := first.Summary, mustRun(t, request, selfforce.Options{}).Summary
			for c, value := range columns(a.Flux) {
				reference.Near(t, fmt.Sprint(request.Field, " at ", request.P, ", flux ", c), columns(b.Flux)[c], value, columns(a.FluxErr)[c]+columns(b.FluxErr)[c])
			}
		}
	}
}

// The next float64 of p stands for the decimal that a user meant. After many periods it puts the particle elsewhere.
func TestTheBarsAtLateTimesCoverTheRoundingOfTheOrbit(t *testing.T) {
	for _, c := range []struct{ p, start float64 }{{8, 9e11}, {7.000001, 3e7}} {
		var times []float64
		for i := range 40 {
			times = append(times, c.start+25*float64(i))
		}
		request := selfforce.Request{P: c.p, Ecc: 0.5, Tol: 1e-6, Times: &times}
		got := mustRun(t, request, selfforce.Options{})
		wantMiss(t, got, "input")
		request.P = math.Nextafter(c.p, 9)
		moved := 0.0
		for i, row := range mustRun(t, request, selfforce.Options{}).Force {
			for k, name := range components {
				off, bar := math.Abs(array(row.Force)[k]-array(got.Force[i].Force)[k]), array(got.Force[i].Err)[k]
				reference.Near(t, fmt.Sprint(name, " at t = ", row.T), off, 0, 2*bar) // the step is twice what rounding can be
				moved = max(moved, off/bar)
			}
		}
		if !(moved > 0.01) {
			t.Errorf("p = %v: the force moved by only %.1g of its bar", c.p, moved)
		}
	}
}

// Here b is 2e-8 above its critical value, and the angle falls by 2e-7 from each float64 of b to the next.
func TestNeighbouringPassagesNearCaptureDifferSmoothly(t *testing.T) {
	request := selfforce.Request{Field: "scalar", Speed: 0.25, Impact: 16.466663777640317, Tol: 1e-2, LMax: 2, Samples: 1}
	var angles, changes [3]float64
	var s *schemas.SummaryRow
	for i := range angles {
		result := mustRun(t, request, selfforce.Options{})
		s, request.Impact = result.Summary, math.Nextafter(request.Impact, 17)
		angles[i], changes[i] = s.Passage.Angle, s.Scattering.Conservative
	}
	for name, x := range map[string][3]float64{"the angle": angles, "its change": changes} {
		reference.Near(t, "the ratio of two steps of "+name, (x[2]-x[1])/(x[1]-x[0]), 1, 1e-3)
	}
	if input := math.Abs(angles[1] - angles[0]); !(s.Passage.AngleErr > input/2 && s.Passage.AngleErr < 5*input) {
		t.Errorf("the angle has the error %g, and moves by %g", s.Passage.AngleErr, input)
	}
}

// On these passages the flux into the horizon is far below the rounding of the field there.
func TestAVeryWideGravitationalPassageConverges(t *testing.T) {
	var energy [2]float64
	for i, b := range []float64{4e5, 1e6} {
		s := mustRun(t, selfforce.Request{Field: "gravity", Speed: 0.1, Impact: b, Tol: 1e-5, Samples: 1}, selfforce.Options{}).Summary
		if energy[i] = s.Radiated.EInfinity * b * b * b; !s.Converged || !(s.Radiated.EHorizon+s.RadiatedErr.EHorizon < 1e-15*s.Radiated.EInfinity) {
			t.Errorf("b = %g: the error is %g, and the horizon takes %g ± %g", b, s.Error, s.Radiated.EHorizon, s.RadiatedErr.EHorizon)
		}
	}
	reference.Near(t, "the energy times b³, relative", energy[0]/energy[1], 1, 1e-3) // the next order is 4/(b v²)
}
