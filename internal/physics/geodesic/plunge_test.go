package geodesic

import (
	"math"
	"testing"

	"github.com/selfforce/selfforce/internal/physics/path"
	"github.com/selfforce/selfforce/internal/reference"
)

func TestHeadOnFallFromRest(t *testing.T) {
	p, err := NewPlunge(1, 0, 1e8, 100)
	if err != nil {
		t.Fatal(err)
	}
	advanced := func(r float64) float64 {
		x := math.Sqrt(r / 2)
		return -4*x*x*x/3 - 4*x + r + 4*math.Log(x+1)
	}
	start := path.Tortoise(3) - advanced(3)
	for _, r := range []float64{1e7, 50, 3, 2.01} {
		at, want := p.At(math.Log(3/r)), start+advanced(r)-path.Tortoise(r)
		reference.Near(t, "t", at.T, want, 1e-12*(1+math.Abs(want)))
		reference.Near(t, "r at that time", p.AtTime(want).R, r, 1e-11*r)
	}
	reference.Near(t, "the advanced time of the crossing", p.Last.(path.Horizon).V, start+advanced(2), 1e-13)
}

func TestPlungesAreGeodesics(t *testing.T) {
	for _, energy := range []float64{1, 1.0001, 1.25, 3} {
		for _, share := range []float64{0, 1e-6, 0.5, 1 - 1e-8} {
			p, err := NewPlunge(energy, share*CriticalMomentum(energy), 1e8, 100)
			if err != nil {
				t.Fatal(err)
			}
			for sigma := -6.0; sigma < 0.4; sigma += 0.1 {
				at := p.State(sigma)
				reference.Near(t, "E²", at.RDot*at.RDot+at.F()*(1+at.J*at.J/(at.R*at.R)), energy*energy, 1e-13)
				h := 1e-4 * min(p.Smoothness(sigma), 10*(p.To-sigma))
				dt, dphi := p.Rates(sigma)
				before, after := p.At(sigma-h), p.At(sigma+h)
				reference.Near(t, "dφ/dσ", (after.Phi-before.Phi)/(2*h), dphi, 1e-6*dphi)
				reference.Near(t, "dt/dσ", (after.T-before.T)/(2*h), dt, 1e-5*dt)
			}
		}
		if _, err := NewPlunge(energy, CriticalMomentum(energy), 1e8, 100); err == nil {
			t.Errorf("at E = %v, the critical J was taken for a plunge", energy)
		}
	}
}
