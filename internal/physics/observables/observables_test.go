package observables

import (
	"math"
	"testing"

	"gonum.org/v1/gonum/diff/fd"

	"github.com/selfforce/selfforce/internal/physics/geodesic"
	"github.com/selfforce/selfforce/internal/physics/multipole"
	"github.com/selfforce/selfforce/internal/physics/worldline"
	"github.com/selfforce/selfforce/internal/reference"
)

func newOrbit(t testing.TB, p, e float64) *geodesic.Orbit {
	t.Helper()
	o, err := geodesic.New(p, e)
	if err != nil {
		t.Fatal(err)
	}
	return o
}

// echoed is a force that equals the weak field of a time 2 (r − R) before.
func echoed(o *geodesic.Orbit, s worldline.Sampling, turningPoint, relativeErr float64) Pair {
	points := worldline.Points(o, s)
	retarded, advanced, err := make([]multipole.Force, len(points)), make([]multipole.Force, len(points)), make([]multipole.Force, len(points))
	for i, p := range points {
		source := p.Point
		for range 40 {
			source = o.AtTime(p.T - Areal.Echo(source.R, turningPoint))
		}
		retarded[i] = Areal.WeakField(source.State)
		advanced[p.Mirror] = Reflect(retarded[i])
		for c, f := range retarded[i] {
			err[i][c] = relativeErr * math.Abs(f)
		}
	}
	return Pair{NewContinuous(o, points, retarded, err), NewContinuous(o, points, advanced, err)}
}

func TestAKnownDelayIsFound(t *testing.T) {
	o := newOrbit(t, 78, 0.9)
	for _, s := range []worldline.Sampling{{Count: 1}, {Count: 7}, {Count: 2, Window: &[2]float64{-1500, 900}, Local: true}} {
		f := echoed(o, s, 2.5, 1e-9)
		fit := f.Retardation(Areal)
		reference.Near(t, "delay", f.Retarded.Delay(multipole.Phi), 2*(o.Periastron()-2.5), 1e-3)
		reference.Near(t, "R", fit.R, 2.5, 1e-3)
		reference.Near(t, "mismatch", fit.Mismatch, 0, 1e-6)
		reference.Near(t, "distance from the weak field", fit.WeakFitted, 0, 1e-5)
		if !(fit.WeakPrompt > 10*fit.WeakDelayed && fit.WeakDelayed > 1e-3) {
			t.Errorf("the distances are %v unshifted and %v at 2r", fit.WeakPrompt, fit.WeakDelayed)
		}
	}
}

func TestAMeaninglessDelayIsNull(t *testing.T) {
	whole := worldline.Sampling{Digits: 9, Count: 1}
	for name, f := range map[string]Pair{
		"on a circle":           echoed(newOrbit(t, 10, 0), whole, 3, 1e-9),
		"within the errors":     echoed(newOrbit(t, 10, 1e-6), whole, 3, 1e-4),
		"beyond a short window": echoed(newOrbit(t, 78, 0.9), worldline.Sampling{Digits: 9, Count: 2, Window: &[2]float64{-30, 30}, Local: true}, 3, 1e-9),
	} {
		if delay, fit := f.Retarded.Delay(multipole.Phi), f.Retardation(Areal); !math.IsNaN(delay) || !math.IsNaN(fit.R) || math.IsNaN(fit.WeakPrompt) {
			t.Errorf("%s the delay is %v, and the fit %+v", name, delay, fit)
		}
	}
	if delay := echoed(newOrbit(t, 7+1e-10, 0.5), whole, 1, 1e-8).Retarded.Delay(multipole.Phi); !math.IsNaN(delay) {
		t.Errorf("on the flat top of a long whirl the delay is %v", delay)
	}
}

// The weak field is r̂/ρ³ + (2/3) dg/dt. Here g is differenced along the orbit.
func TestWeakField(t *testing.T) {
	o := newOrbit(t, 20, 0.6)
	at := o.AtChi(1)
	for _, radius := range Radii {
		rate := func(project func(float64) float64) float64 {
			return fd.Derivative(func(t float64) float64 {
				p := o.AtTime(t)
				rho, _ := radius.At(p.R)
				return -project(p.Phi-at.Phi) / (rho * rho)
			}, at.T, &fd.Settings{Formula: fd.Central, Step: 1e-2})
		}
		rho, _ := radius.At(at.R)
		f := radius.WeakField(at.State)
		reference.Near(t, radius.Name+" F_r", f[multipole.R], 1/(rho*rho*rho)+2*rate(math.Cos)/3, 1e-10)
		reference.Near(t, radius.Name+" F_φ", f[multipole.Phi], rho*2*rate(math.Sin)/3, 1e-9)
	}
	rho, _ := Isotropic.At(7)
	reference.Near(t, "the areal radius of the isotropic one", rho+1+0.25/rho, 7, 1e-14)
}

func TestRespond(t *testing.T) {
	points := worldline.Points(newOrbit(t, 6.04, 0.01), worldline.Sampling{Digits: 9, Count: 16, Grid: worldline.GridChi})[:16]
	var force, err []multipole.Force
	for _, p := range points {
		force = append(force, multipole.Force{0, (0.004 - 0.002*(p.R-6.04)) / p.F(), -0.04 * p.RDot})
		err = append(err, multipole.Force{1e-12, 1e-12, 1e-12})
	}
	r := Respond(points, force, err)
	reference.Near(t, "α", r.Alpha.Value, -0.002, 1e-15)
	reference.Near(t, "β", r.Beta.Value, -0.04, 1e-15)
	if !(r.Alpha.Err > 1e-12/0.06/2) {
		t.Errorf("the error of α is %v, less than that of the force over δr", r.Alpha.Err)
	}
}

func TestExtrapolationCoversItsError(t *testing.T) {
	x := []float64{0.32, 0.16, 0.08, 0.04}
	for _, noise := range []float64{0, 1e-3} {
		var y []Estimate
		for i, x := range x {
			y = append(y, Estimate{1/(1+x) + noise*math.Cos(math.Pi*float64(i)), noise})
		}
		limit := Extrapolate(x, y)
		reference.Near(t, "the limit", limit.Value, 1, limit.Err)
		reference.Near(t, "its error", limit.Err, 0, 1e-3+10*noise)
	}
}

func TestAtTimeIsAsExactAsTheOrbit(t *testing.T) {
	o := newOrbit(t, 7.8001, 0.9)
	f := echoed(o, worldline.Sampling{Digits: 9, Count: 1}, 1, 0).Retarded
	for time := -o.Period; time < 2*o.Period; time += o.Period / 202 {
		reference.Near(t, "F_φ", f.AtTime(time)[multipole.Phi], f.At(multipole.Phi, o.AtTime(time).Chi), 1e-10*f.Peak(multipole.Phi))
	}
}

func BenchmarkRetardation(b *testing.B) {
	f := echoed(newOrbit(b, 7.2, 0.5), worldline.Sampling{Digits: 9, Count: 1}, 1, 1e-9)
	for b.Loop() {
		for _, radius := range Radii {
			f.Retardation(radius)
		}
	}
}
