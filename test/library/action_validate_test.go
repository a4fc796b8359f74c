//go:build validate

package library_test

import (
	"fmt"
	"math"
	"testing"

	"github.com/selfforce/selfforce"
	"github.com/selfforce/selfforce/internal/physics/geodesic"
	"github.com/selfforce/selfforce/internal/physics/multipole"
	"github.com/selfforce/selfforce/internal/physics/observables"
	"github.com/selfforce/selfforce/internal/reference"
	"github.com/selfforce/selfforce/internal/results/rows"
)

func TestValidateGravitysAngle(t *testing.T) {
	table := reference.Load(t, "gravity_angle.csv")
	for _, want := range table {
		checkGravityAngle(t, want, 1e-6)
	}
	checkGravityAngle(t, table[0], 0)
}

func TestValidateGravitysPrecession(t *testing.T) {
	if n := checkDynamics(t, 1e-6, func(reference.Value) bool { return true }); n != 18 {
		t.Errorf("compared %d values", n)
	}
}

// What four orders leave must fall as 1/J⁵. The sixth order still adds a few hundredths to that power.
func TestValidateThePostMinkowskianSeries(t *testing.T) {
	series := reference.Load(t, "post_minkowskian.csv")
	for _, c := range []reference.Row{series[2], series[4], series[6]} {
		v := c["v"]
		var left [2][2]float64
		for i, b := range []float64{40 / (v * v), 80 / (v * v)} {
			s := meeting(t, selfforce.Request{Field: "gravity", Speed: v, Impact: b, Want: "angle", Tol: 1e-6}, "")
			u := 1 / s.J
			left[0][i] = s.Scattering.Conservative - u*u*(c["c2"]+u*(c["c3"]+u*c["c4"]))
			left[1][i] = s.Scattering.Dissipative - u*u*u*(c["d3"]+u*c["d4"])
			reference.Near(t, "the conservative error", s.ScatteringErr.Conservative, 0, 0.02*math.Abs(left[0][i]))
			reference.Near(t, "the dissipative error", s.ScatteringErr.Dissipative, 0, 0.02*math.Abs(left[1][i]))
		}
		for part, name := range []string{"conservative", "dissipative"} {
			power := math.Log2(left[part][0] / left[part][1])
			reference.Near(t, fmt.Sprintf("the power of the %s remainder at v = %v", name, v), power, 5, 0.1)
			t.Logf("v = %v: the %s remainder falls with the power %.3f", v, name, power)
		}
	}
}

func TestValidateTheActionAndTheForceGiveOneAngle(t *testing.T) {
	checkBothRoutes(t, "em", 0.2, 21, 1e-7, 1e-7)
	checkBothRoutes(t, "scalar", 0.5, 12, 1e-7, 1e-7)
}

// periodSlopes returns the derivatives of T_r and Φ_r of the geodesics in one direction of (p, e).
func periodSlopes(p, e, dp, de float64) (time, angle float64) {
	const step = 1e-4
	for k, weight := range map[float64]float64{-2: 1, -1: -8, 1: 8, 2: -1} {
		o := must(geodesic.New(p+k*step*dp, e+k*step*de))
		time, angle = time+weight*o.Period/(12*step), angle+weight*o.Angle/(12*step)
	}
	return time, angle
}

// forcedPeriods returns the changes of T_r and Φ_r that the conservative force makes at fixed turning
// points. Its samples are even in χ. It changes E and J along the way, and with them ṙ² = E² − f (1 + J²/r²).
func forcedPeriods(o *geodesic.Orbit, result *selfforce.Result) (time, angle float64) {
	n := float64(len(result.Force))
	gained := func(chi float64) (energy, momentum float64) { // since periastron, by the sine series of the rates
		for _, row := range result.Force {
			at, weight := o.State(row.Chi), 0.0
			for k := 1.0; k < n/2; k++ {
				weight += 2 / n * math.Sin(k*row.Chi) * (1 - math.Cos(k*chi)) / k
			}
			dt, _ := o.Rates(row.Chi)
			a, dtau := observables.Acceleration(at, rows.Force(row.Conservative)), dt*at.F()/o.E
			energy, momentum = energy-weight*a[multipole.T]*dtau, momentum+weight*a[multipole.Phi]*dtau
		}
		return energy, momentum
	}
	// ṙ² stays 0 at both turning points if E δE = f J δJ/r² there, which is δE = Ω δJ.
	inner, outer := o.State(0).Omega(), o.State(math.Pi).Omega()
	halfE, halfJ := gained(math.Pi)
	startJ := (halfE - outer*halfJ) / (outer - inner)
	for k := 0.5; k < n; k++ {
		chi := 2 * math.Pi * k / n
		dE, dJ := gained(chi)
		dE, dJ = dE+inner*startJ, dJ+startJ
		at := o.State(chi)
		dt, dphi := o.Rates(chi)
		faster := o.E * (dE - at.Omega()*dJ) / (at.RDot * at.RDot)
		time, angle = time+2*math.Pi/n*dt*(dE/o.E-faster), angle+2*math.Pi/n*dphi*(dJ/o.J-faster)
	}
	return time, angle
}

// The conserved E and J include a share of the field, which the force on one orbit does not give. So the two routes
// hold different things fixed, and differ by a step to a neighbouring geodesic. Near the separatrix is a curve on which
// all such steps change T_r and Φ_r in one ratio. There the change of Φ_r at fixed T_r must be the same by both.
func TestValidateTheActionAndTheForceGiveOnePrecession(t *testing.T) {
	const e = 0.15
	lo, hi, ratio := 6+2*e+0.01, 7.0, 0.0
	for range 40 {
		p := (lo + hi) / 2
		timeByP, angleByP := periodSlopes(p, e, 1, 0)
		timeByE, angleByE := periodSlopes(p, e, 0, 1)
		if ratio = angleByP / timeByP; angleByE*timeByP < angleByP*timeByE {
			lo = p
		} else {
			hi = p
		}
	}
	for _, field := range []string{"em", "scalar"} {
		request := selfforce.Request{Field: field, P: lo, Ecc: e, Want: "precession", Tol: 1e-6}
		s := meeting(t, request, "")
		request.Want, request.Tol, request.Samples, request.Grid = "force", 1e-8, 64, "chi"
		time, angle := forcedPeriods(must(geodesic.New(lo, e)), mustRun(t, request, selfforce.Options{}))
		got, want := s.Precession.Angle-ratio*s.Precession.Period, angle-ratio*time
		reference.Near(t, "δΦ_r at fixed T_r for "+field, got, want, min(1e-4*math.Abs(want), s.PrecessionErr.Angle+math.Abs(ratio)*s.PrecessionErr.Period))
		t.Logf("%s, p = %.8f, e = %v: δΦ_r at fixed T_r is %.10g by the action, and %.10g by the force", field, lo, e, got, want)
	}
}

// The ρ of these circles comes from eccentric orbits, and C_Ω from circles alone.
func TestValidateThePrecessionTendsToTheShiftOfTheISCO(t *testing.T) {
	options := selfforce.Options{Cache: t.TempDir()}
	rho := func(p float64) observables.Estimate {
		s := mustRun(t, selfforce.Request{Field: "gravity", P: p, Want: "precession", Tol: 1e-3}, options).Summary
		return observables.Estimate{Value: s.Precession.Rho, Err: s.PrecessionErr.Rho}
	}
	want := 2 * must(selfforce.ISCO(t.Context(), selfforce.ISCORequest{Field: "gravity"}, options)).Summary.COmega / 3
	gaps := []float64{0.24, 0.18, 0.12, 0.06}
	var direct []observables.Estimate
	for _, gap := range gaps {
		direct = append(direct, rho(6+gap))
	}
	limit := observables.Extrapolate(gaps, direct)
	reference.Near(t, "the limit of ρ", limit.Value, want, min(limit.Err, 2e-5))
	t.Logf("ρ tends to %.7f ± %.0e, and ⅔ C_Ω is %.7f", limit.Value, limit.Err, want)

	// Nearer than that, the program goes from the limit itself. That must join the others.
	at, near := rho(6), rho(6.03)
	reference.Near(t, "ρ at p = 6", at.Value, want, at.Err+1e-9)
	var joined float64
	for i, weight := range observables.Interpolation(append(gaps, 0), 0.03) {
		joined += weight * append(direct, at)[i].Value
	}
	reference.Near(t, "ρ at p = 6.03", near.Value, joined, near.Err+direct[3].Err+direct[2].Err)
}
