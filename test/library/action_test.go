package library_test

import (
	"fmt"
	"math"
	"testing"

	"github.com/selfforce/selfforce"
	"github.com/selfforce/selfforce/internal/reference"
	"github.com/selfforce/selfforce/internal/results/rows"
	"github.com/selfforce/selfforce/schemas"
)

// meeting returns the summary of a run that must meet its tolerance.
func meeting(t *testing.T, request selfforce.Request, store string) *schemas.SummaryRow {
	t.Helper()
	result := mustRun(t, request, selfforce.Options{Cache: store})
	if !result.Summary.Converged {
		t.Errorf("%+v: %v", request, result.Warnings)
	}
	return result.Summary
}

func checkGravityAngle(t *testing.T, want reference.Row, tol float64) {
	s := meeting(t, selfforce.Request{Field: "gravity", Speed: want["v"], Impact: want["b"], Want: "angle", Tol: tol}, "")
	for name, x := range map[string][2]float64{
		"W":                {s.Action, s.ActionErr},
		"delta_angle_cons": {s.Scattering.Conservative, s.ScatteringErr.Conservative},
		"delta_angle_diss": {s.Scattering.Dissipative, s.ScatteringErr.Dissipative},
	} {
		reference.Near(t, fmt.Sprintf("%s of v = %v, b = %v", name, s.Speed, s.Impact), x[0], want[name], x[1]+want[name+"_err"])
		reference.Near(t, "the error of "+name, x[1], 0, s.Tol*math.Abs(x[0]))
	}
}

func TestGravitysAngle(t *testing.T) {
	checkGravityAngle(t, reference.Load(t, "gravity_angle.csv")[0], 1e-5)
}

// checkDynamics compares gravity's precession with the reference values of those orbits that it picks.
func checkDynamics(t *testing.T, tol float64, picks func(reference.Value) bool) (compared int) {
	store := t.TempDir()
	for _, want := range append(reference.Values(t, "dynamics.csv"), reference.Values(t, "post_newtonian.csv")...) {
		for _, c := range rows.Precession(new(schemas.Precession)) {
			if c.Name == want.Quantity && picks(want) {
				got := rows.SummaryRecord(*meeting(t, selfforce.Request{Field: want.Field, P: want.P, Ecc: want.Ecc, Want: "precession", Tol: tol}, store))
				value, err := got[c.Name].(float64), got[c.Name+"_err"].(float64)
				reference.Near(t, fmt.Sprintf("%s of p = %v, e = %v", c.Name, want.P, want.Ecc), value, want.Value, err+want.Err)
				reference.Near(t, "the error of "+c.Name, err, 0, tol*math.Abs(value))
				compared++
			}
		}
	}
	return compared
}

func TestGravitysPrecession(t *testing.T) {
	if n := checkDynamics(t, 1e-4, func(v reference.Value) bool { return v.P == 10 }); n != 5 {
		t.Errorf("compared %d values", n)
	}
}

func checkBothRoutes(t *testing.T, field string, v, b, tol, agreement float64) {
	s := meeting(t, selfforce.Request{Field: field, Speed: v, Impact: b, Want: "angle,action", Tol: tol}, "")
	name, x, y := fmt.Sprintf(" change for %s, v = %v, b = %v", field, v, b), s.Scattering, s.ByAction
	reference.Near(t, "the conservative"+name, y.Conservative, x.Conservative, min(agreement*math.Abs(x.Conservative), s.ScatteringErr.Conservative+s.ByActionErr.Conservative))
	reference.Near(t, "the dissipative"+name, y.Dissipative, x.Dissipative, min(agreement*math.Abs(x.Dissipative), s.ScatteringErr.Dissipative+s.ByActionErr.Dissipative))
	t.Logf("%s, v = %v, b = %v: the routes differ by %.0e and %.0e", field, v, b, y.Conservative/x.Conservative-1, y.Dissipative/x.Dissipative-1)
}

func TestTheActionAndTheForceGiveOneAngle(t *testing.T) {
	checkBothRoutes(t, "em", 0.2, 100, 1e-5, 1e-5)
	checkBothRoutes(t, "scalar", 0.2, 100, 1e-5, 1e-5)
}

// The first law of binary mechanics gives δE − Ω δJ = h, which is −ΔU/(2U₀²).
func TestAnUnstableCircleHasItsBindingEnergyAndNoPrecession(t *testing.T) {
	request, store := selfforce.Request{Field: "gravity", P: 5, Want: "redshift,precession", Tol: 1e-3}, t.TempDir()
	s := meeting(t, request, store)
	x := s.Precession
	reference.Near(t, "h", x.Energy-math.Pow(s.P, -1.5)*x.Momentum, -s.DeltaU*(1-3/s.P)/2, 1e-12)
	for _, missing := range []float64{x.Radial, x.Rho, x.DBar, x.Period, x.Angle, s.Action, s.PrecessionErr.Rho} {
		if !math.IsNaN(missing) || !(x.A > 0) {
			t.Errorf("the circle has %+v", x)
		}
	}
	request.P = 5.01
	if again := mustRun(t, request, selfforce.Options{Cache: store}); again.Computed["regularize"] != 1 {
		t.Errorf("the next circle did not find its neighbours in the store: it computed %v", again.Computed)
	}
}
