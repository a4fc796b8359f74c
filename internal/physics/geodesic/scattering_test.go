package geodesic

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/selfforce/selfforce/internal/reference"
)

func TestScatteringOrbitsAreGeodesics(t *testing.T) {
	reference.Near(t, "the critical b at v = 0.2", CriticalImpact(0.2), 20.382, 5e-4)
	random := rand.New(rand.NewPCG(3, 4))
	for range 60 {
		v := 0.01 + 0.94*random.Float64()
		b := CriticalImpact(v) + math.Pow(10, 12*random.Float64()-6)
		o, err := NewScattering(v, b, 1e5*b)
		if err != nil {
			t.Fatal(err)
		}
		reference.Near(t, "r at the reach", o.Apastron()/(1e5*b), 1, 1e-12)
		at := o.At(o.Reach() * (2*random.Float64() - 1) * random.Float64())
		reference.Near(t, "the norm of u", at.RDot*at.RDot+at.F()*(1+o.J*o.J/(at.R*at.R)), o.E*o.E, 1e-14*o.E*o.E)
		reference.Near(t, "1 + e cos χ", 1+o.Ecc*math.Cos(at.Chi), o.P/at.R, 1e-14*o.Ecc)
		reference.Near(t, "σ from t", o.AtTime(at.T).Sigma, at.Sigma, 1e-13)
		reference.Near(t, "σ from φ", o.AtPhi(at.Phi).Sigma, at.Sigma, 1e-13*at.R/o.Periastron())
		reference.Near(t, "σ from χ", o.AtChi(at.Chi).Sigma, at.Sigma, 1e-13*at.R/o.Periastron())

		h := 1e-5 * min(1, o.Smoothness(at.Sigma))
		before, after := o.At(at.Sigma-h), o.At(at.Sigma+h)
		reference.Near(t, "dr/dτ", (after.R-before.R)/(after.Tau-before.Tau), at.RDot, 1e-7)
		reference.Near(t, "dt/dτ", (after.T-before.T)/(after.Tau-before.Tau), o.E/at.F(), 1e-7)
	}
}

func TestAWidePassageIsBentAsEinsteinFound(t *testing.T) {
	const v, b = 0.5, 1e6
	o, err := NewScattering(v, b, 1e3*b)
	if err != nil {
		t.Fatal(err)
	}
	reference.Near(t, "the angle", o.Deflection, 2*(1+1/(v*v))/b+3*math.Pi*(4+v*v)/(4*v*v*b*b), 5e-15)
	if beyond := o.AtPhi(2); !math.IsNaN(beyond.R) {
		t.Errorf("beyond the asymptote r = %v", beyond.R)
	}
}
