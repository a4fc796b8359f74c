package frequency

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/cmplx"
	"testing"

	"github.com/selfforce/selfforce/internal/physics/field"
	"github.com/selfforce/selfforce/internal/physics/field/em"
	"github.com/selfforce/selfforce/internal/physics/field/gravity"
	"github.com/selfforce/selfforce/internal/physics/field/scalar"
	"github.com/selfforce/selfforce/internal/reference"
	"github.com/selfforce/selfforce/internal/solver/simd"
)

var names = [4]string{"flux_E_inf", "flux_E_hor", "flux_J_inf", "flux_J_hor"}

func TestFluxesMatchTheReference(t *testing.T) {
	for file, f := range map[string]field.Field{"orbits.csv": em.Field, "scalar_fluxes.csv": scalar.Field, "gravity.csv": gravity.Field} {
		for _, row := range reference.Load(t, file) {
			if row["e"] > 0.7 {
				continue
			}
			got := solve(t, f, orbit(t, row["p"], row["e"]), Goal{Tol: 1e-10})
			for c, name := range names {
				reference.Near(t, fmt.Sprint(file, " (", row["p"], ", ", row["e"], ") ", name), got.Flux.Columns()[c]/row[name], 1, 3e-9)
			}
		}
	}
}

// The values are sums of the series in the Black Hole Perturbation Toolkit's PostNewtonianSelfForce.
func TestWideOrbitsMatchThePostNewtonianSeries(t *testing.T) {
	for _, c := range []struct {
		f           field.Field
		p, e        float64
		column      int
		want, doubt float64
	}{
		{gravity.Field, 2000, 0, 0, 1.9965668345290912e-16, 1e-31},
		{gravity.Field, 10000, 0, 0, 6.397704847962281e-20, 1e-34},
		{gravity.Field, 50000, 0, 0, 2.0478502824788455e-23, 1e-37},
		{gravity.Field, 10000, 0.01, 0, 6.398690798495807e-20, 1e-34},
		{scalar.Field, 1000, 0, 1, 1.3360040906329976e-21, 1e-35},
	} {
		for _, tol := range []float64{1e-2, 1e-8, 1e-12, 1e-15} {
			got := solve(t, c.f, orbit(t, c.p, c.e), Goal{Tol: tol})
			what, bar := fmt.Sprint(c.p, c.e, tol, " ", names[c.column]), got.Err().Columns()[c.column]
			reference.Near(t, what, got.Flux.Columns()[c.column], c.want, bar+c.doubt)
			reference.Near(t, what+", its bar", bar, 0, max(tol, 1e-13)*c.want)
		}
	}
}

// Peters and Mathews' fluxes hold to a share of about 1/p.
func TestNewtonianLimitAtHighEccentricity(t *testing.T) {
	const p, e = 1e6, 0.9
	got := solve(t, gravity.Field, orbit(t, p, e), Goal{Tol: 1e-6}).Flux
	mean := 32.0 / 5 * math.Pow(1-e*e, 1.5)
	reference.Near(t, "E", got.EInfinity/(mean*math.Pow(p, -5)*(1+73.0/24*e*e+37.0/96*e*e*e*e)), 1, 20/p)
	reference.Near(t, "J", got.JInfinity/(mean*math.Pow(p, -3.5)*(1+7.0/8*e*e)), 1, 20/p)
}

func TestAmplitudesHaveTheirWeakFieldLimits(t *testing.T) {
	const p = 1e6
	modes := solve(t, gravity.Field, orbit(t, p, 0), Goal{Tol: 1e-8}).Modes
	root := complex(math.Sqrt(math.Pi/5), 0)
	// The wave leaves the particle at r* − r ≈ 2 ln p, which turns the phase by some 1e-7.
	reference.NearComplex(t, "h_21", modes[1].Harmonics[0].Amplitude*p*1e3, 8i/3*root, 1e-5)
	reference.NearComplex(t, "h_22", modes[2].Harmonics[0].Amplitude*p, -8*root, 1e-4)

	// The monopole is the charge, seen with the redshift of its motion: u = √(4π) ⟨dτ/dt⟩.
	for _, o := range [][2]float64{{10, 0}, {8, 0.5}} {
		o := orbit(t, o[0], o[1])
		rate := o.State(0).F() / o.E
		if !o.Circular() {
			rate = 2 * o.At(math.Pi).Tau / o.Period
		}
		list := solve(t, scalar.Field, o, Goal{Tol: 1e-4}).Modes[0].Harmonics
		static := list[len(list)/2]
		reference.NearComplex(t, fmt.Sprint("the harmonic ", static.N), static.Amplitude, complex(math.Sqrt(4*math.Pi)*rate, 0), static.Err)
		reference.NearComplex(t, "the mirror image", list[0].Amplitude, cmplx.Conj(list[len(list)-1].Amplitude), 0)
	}
}

// With 6/p = 16/25 and e → 0, Ω_r/Ω_φ = 3/5, so the harmonic (3, −5) has next to no frequency.
func TestAResonanceIsHarmless(t *testing.T) {
	worst{}.compare(t, gravity.Field, 9.375, 1e-8, Goal{Tol: 1e-8, Waves: true})
}

// A circle has one node and one lane, and the eccentric orbit has batches of every length.
func TestEachFamilyOfKernelsMatchesItsTwin(t *testing.T) {
	for _, e := range []float64{0, 0.4} {
		with := func(level simd.Level) *Solution {
			s, err := newSolver(context.Background(), gravity.Field, orbit(t, 9, e), Goal{Tol: 1e-13, LMax: 3}, level).sum(1)
			if err != nil {
				t.Fatal(err)
			}
			return s
		}
		want := with(simd.Plain)
		for _, level := range simd.Supported()[1:] {
			for i, mode := range with(level).Modes {
				for c, x := range mode.Flux.Columns() {
					exact := want.Modes[i].Flux.Columns()[c]
					reference.Near(t, fmt.Sprint(level, mode.Mode, names[c]), x, exact, 1e-13*exact)
				}
			}
		}
	}
}

func TestSolveStopsWhenCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(context.Background())
	cancel()
	if _, err := Solve(ctx, em.Field, orbit(t, 8, 0.95), Goal{Tol: 1e-12}); !errors.Is(err, context.Canceled) {
		t.Errorf("the error is %v", err)
	}
}

// BenchmarkSolve times gravity's fluxes to 1e-8, with each family of kernels.
func BenchmarkSolve(b *testing.B) {
	for _, level := range simd.Supported() {
		for _, c := range [][2]float64{{10, 0}, {8, 0.1}, {7.2, 0.5}, {8, 0.8}} {
			o := orbit(b, c[0], c[1])
			b.Run(fmt.Sprintf("%v/p=%v,e=%v", level, c[0], c[1]), func(b *testing.B) {
				for b.Loop() {
					if _, err := newSolver(b.Context(), gravity.Field, o, Goal{Tol: 1e-8}, level).sum(1); err != nil {
						b.Fatal(err)
					}
				}
			})
		}
	}
}
