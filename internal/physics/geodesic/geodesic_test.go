package geodesic

import (
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/selfforce/selfforce/internal/reference"
)

func mustOrbit(t *testing.T, p, e float64) *Orbit {
	t.Helper()
	o, err := New(p, e)
	if err != nil {
		t.Fatal(err)
	}
	return o
}

func TestReferenceOrbits(t *testing.T) {
	for _, want := range reference.Load(t, "orbits.csv") {
		o := mustOrbit(t, want["p"], want["e"])
		reference.Near(t, "E", o.E, want["E"], 1e-15)
		reference.Near(t, "J", o.J, want["J"], 1e-15*o.J)
		if !o.Circular() {
			reference.Near(t, "T_r", o.Period, want["T_r"], 1e-11*o.Period)
			reference.Near(t, "Φ_r", o.Angle, want["Phi_r"], 1e-11*o.Angle)
		}
	}
	for _, want := range reference.Load(t, "force.csv") {
		if o := mustOrbit(t, want["p"], want["e"]); !o.Circular() {
			at := o.AtChi(want["chi"])
			reference.Near(t, "t", at.T, want["t"], 1e-11*o.Period)
			reference.Near(t, "φ", at.Phi, want["phi"], 1e-11*o.Angle)
			reference.Near(t, "r", at.R, want["r"], 1e-14*at.R)
		}
	}
}

func TestIdentitiesOnRandomOrbits(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 300 {
		e := 0.999 * random.Float64()
		o := mustOrbit(t, 6+2*e+math.Pow(10, 12*random.Float64()-8), e)
		at := o.AtChi(30 * (random.Float64() - 0.5))
		norm := (at.RDot*at.RDot-o.E*o.E)/at.F() + o.J*o.J/(at.R*at.R)
		reference.Near(t, "u·u", norm, -1, 1e-14)
		dt, dphi := o.Rates(at.Chi)
		reference.Near(t, "χ(t(χ))", o.AtTime(at.T).Chi, at.Chi, 1e-14*(1+o.Period/dt))
		reference.Near(t, "χ(φ(χ))", o.AtPhi(at.Phi).Chi, at.Chi, 1e-14*(1+o.Angle/dphi))
	}
}

func TestRefusals(t *testing.T) {
	for _, c := range []struct {
		p, e float64
		want string
	}{
		{6.9, 0.5, "6 + 2e = 7"}, {7, 0.5, "on the separatrix"}, {6.2, 0.1, "on the separatrix"},
		{10, 1, "0 ≤ e < 1"}, {10, -0.1, "negative"}, {3, 0, "p > 3"},
		{math.NaN(), 0, "finite"}, {10, math.Inf(1), "finite"},
	} {
		if _, err := New(c.p, c.e); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("New(%v, %v): %v, want %q", c.p, c.e, err, c.want)
		}
	}
}

func TestFrequenciesMeetThoseOfTheCircleAndTheFirstLaw(t *testing.T) {
	of := func(p, e float64) (*Orbit, [3]float64) {
		o, err := New(p, e)
		if err != nil {
			t.Fatal(err)
		}
		radial, azimuthal, u0 := o.Frequencies()
		return o, [3]float64{radial, azimuthal, u0}
	}
	_, circle := of(10, 0)
	_, nearly := of(10, 1e-7)
	for i := range circle {
		if !(math.Abs(nearly[i]/circle[i]-1) < 1e-12) {
			t.Errorf("a circle has %v, and its neighbour %v", circle, nearly)
		}
	}
	if _, unstable := of(5, 0); !math.IsNaN(unstable[0]) || !(math.Abs(unstable[2]-math.Sqrt(2.5)) < 1e-15) {
		t.Errorf("the circle at 5 has %v", unstable)
	}

	const steps = 200
	o, f := of(7.2, 0.5)
	action := 0.0 // J_r, the mean over χ of u_r dr/dχ
	for i := range steps {
		chi := 2 * math.Pi * float64(i) / steps
		at := o.State(chi)
		dt, _ := o.Rates(chi)
		action += at.RDot * at.W() * dt / steps
	}
	if got := f[2] * (o.E - f[1]*o.J - f[0]*action); !(math.Abs(got-1) < 1e-13) {
		t.Errorf("U₀ (E − Ω_φ J − Ω_r J_r) = %v", got)
	}
}
