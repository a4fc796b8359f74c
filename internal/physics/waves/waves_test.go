package waves

import (
	"math"
	"math/cmplx"
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/integrate/quad"

	"github.com/selfforce/selfforce/internal/physics/field/gravity"
	"github.com/selfforce/selfforce/internal/physics/field/scalar"
	"github.com/selfforce/selfforce/internal/physics/multipole"
)

func near(t *testing.T, what string, got, want complex128, allowed float64) {
	t.Helper()
	if !(cmplx.Abs(got-want) <= allowed) {
		t.Errorf("%s = %v, want %v to within %g", what, got, want, allowed)
	}
}

func nearReal(t *testing.T, what string, got, want, allowed float64) {
	t.Helper()
	near(t, what, complex(got, 0), complex(want, 0), allowed)
}

func TestCouplingIsTheIntegralOverTheSphere(t *testing.T) {
	for spin := range 3 {
		for l := spin; l <= 5; l++ {
			for m := 0; m <= l; m++ {
				for step := max(-1, m+1-l); step <= 1; step++ {
					want := 2 * math.Pi * quad.Fixed(func(theta float64) float64 {
						from, to := multipole.Mode{L: l, M: m}, multipole.Mode{L: l + step, M: m + 1}
						return to.SpinWeighted(-spin, theta) * from.SpinWeighted(-spin, theta) * math.Pow(math.Sin(theta), 2)
					}, 0, math.Pi, 60, nil, 0)
					nearReal(t, "coupling", coupling(spin, l, m, step), want, 1e-13)
				}
			}
		}
	}
}

func TestBesselsTransformLegendresPolynomials(t *testing.T) {
	for _, k := range []float64{1e-9, 0.3, math.Pi, 4.4934094579, 15.9, 16, 70} {
		for n, got := range bessels(k) {
			want := quad.Fixed(func(x float64) float64 {
				return basisAt((x + 1) / 2)[n] * math.Cos(k*x-float64(n)*math.Pi/2) / 2
			}, -1, 1, 120, nil, 0)
			nearReal(t, "j", got, want, 1e-14)
		}
	}
}

// randomHarmonics has a source whose modes are known sums, on an uneven clock.
func randomHarmonics() (Source, []Harmonic) {
	const radial, azimuthal, lmax = 0.02, 0.053, 4
	random := rand.New(rand.NewPCG(20, 1))
	s := Source{Field: gravity.Field, LMax: lmax, Decay: 0.1, Clock: Clock{From: -math.Pi, To: math.Pi, Repeats: true}}
	s.Clock.At = func(sigma float64) (t, phi float64) {
		return (sigma-0.4*math.Sin(sigma))/radial - 9, sigma * azimuthal / radial
	}
	var all []Harmonic
	for l := 2; l <= lmax; l++ {
		for m := range l + 1 {
			var some []Harmonic
			for n := -16; n <= 20; n++ {
				size := math.Exp(-2*math.Abs(float64(n-2)) - 3*float64(l-2))
				some = append(some, Harmonic{multipole.Mode{L: l, M: m}, n, float64(m)*azimuthal + float64(n)*radial, cmplx.Rect(size, 7*random.Float64()), 0})
			}
			s.Amplitudes, all = append(s.Amplitudes, Summed(some)), append(all, some...)
		}
	}
	return s, all
}

func TestPeriodicWavesAreTheSumOfTheirHarmonics(t *testing.T) {
	s, harmonics := randomHarmonics()
	w, err := New(s)
	if err != nil {
		t.Fatal(err)
	}
	o := Observer{1.1, 0.7}
	for _, time := range []float64{-9, 0, 123.4, -5000, 1e5} {
		want, got := make([]complex128, Count(s.LMax)), make([]Value, Count(s.LMax))
		var strain complex128
		for _, h := range harmonics {
			z, opposite := h.Z*cmplx.Rect(1, -h.Omega*time), multipole.Mode{L: h.L, M: -h.M}
			want[Index(h.L, h.M)] += z
			if strain += z * cmplx.Rect(h.SpinWeighted(-2, o.Inclination), float64(h.M)*o.Azimuth); h.M > 0 {
				strain += Opposite(s.Field, h.Mode, z) * cmplx.Rect(opposite.SpinWeighted(-2, o.Inclination), -float64(h.M)*o.Azimuth)
			}
		}
		w.Modes(time, got)
		for i := range want {
			near(t, "a mode", got[i].Mode, want[i], min(got[i].Err, 1e-11))
		}
		h, _ := w.Strain(o)(time)
		near(t, "the strain", h, strain, 1e-11)
	}

	found := map[[3]int]Harmonic{}
	for _, h := range w.Harmonics(1e5) {
		found[[3]int{h.L, h.M, h.N}] = h
	}
	for _, want := range harmonics {
		got, ok := found[[3]int{want.L, want.M, want.N}]
		if near(t, "a harmonic", got.Z, want.Z, 1e-12); ok {
			nearReal(t, "its frequency", got.Omega, want.Omega, 1e-15)
		}
	}
	if w.Harmonics(50) != nil {
		t.Error("the harmonics exceed their limit")
	}
}

// A monopole and a dipole that rise together, as the integral of exp(−t²/2), have a Gaussian spectrum.
func TestSpectrumAndMomentumOfABurst(t *testing.T) {
	const dipole = 0.3
	step := func(k multipole.Mode, size float64) Amplitude {
		return Amplitude{k, func(instants []Instant, into []complex128) {
			for i, at := range instants {
				into[i] = cmplx.Rect(size*math.Sqrt(math.Pi/2)*math.Erfc(-at.T/math.Sqrt2), float64(k.M)*at.Phi)
			}
		}, size * math.Sqrt(2*math.Pi), 1e-12}
	}
	w, err := New(Source{
		Field: scalar.Field, LMax: 1, Decay: 1e-12, Amplitudes: []Amplitude{step(multipole.Mode{}, 1), step(multipole.Mode{L: 1, M: 1}, dipole)},
		Clock: Clock{From: -4, To: 4, At: func(sigma float64) (t, phi float64) { return math.Sinh(sigma), 3 * math.Tanh(sigma) }},
	})
	if err != nil {
		t.Fatal(err)
	}
	news, weight := w.News(), (1+2*dipole*dipole)/(4*math.Pi)
	nearReal(t, "the energy", news.Energy(), weight*math.Sqrt(math.Pi), 1e-12)
	// The field is Y₀₀ − 2 dipole √(3/8π) sinθ cosφ, so the power leans toward −x.
	momentum, bar := news.Momentum()
	near(t, "the momentum", momentum, complex(-4*dipole/math.Sqrt(6)*math.Sqrt(math.Pi)/(4*math.Pi), 0), min(bar, 1e-11))
	spectrum := news.Spectrum(1e-9)
	for _, d := range spectrum {
		nearReal(t, "dE/dω", d.Value, 2*weight*math.Exp(-d.Omega*d.Omega), min(d.Err, 1e-9))
	}
	if last := spectrum[len(spectrum)-1].Omega; last < 4 || last > 20 {
		t.Errorf("the spectrum ends at ω = %g", last)
	}
}

// The modes here fall by 0.6 with ℓ and by 0.45 with each step down in m, and are all in phase.
func TestTheErrorCountsWhatWasLeftOut(t *testing.T) {
	source := func(lmax, depth int) *Waves {
		s := Source{Field: gravity.Field, LMax: lmax, Decay: 0.5, Clock: Clock{To: 1, Repeats: true, At: func(x float64) (t, phi float64) { return x, 2 * math.Pi * x }}}
		for l := 2; l <= lmax; l++ {
			for m := max(0, l-depth); m <= l; m++ {
				k := multipole.Mode{L: l, M: m}
				size := math.Copysign(math.Pow(0.6, float64(l))*math.Pow(0.45, float64(l-m)), k.SpinWeighted(-2, math.Pi/2))
				s.Amplitudes = append(s.Amplitudes, Constant(k, complex(size, 0), 0))
			}
		}
		w, err := New(s)
		if err != nil {
			t.Fatal(err)
		}
		return w
	}
	whole := source(60, 60)
	for _, part := range []*Waves{source(10, 10), source(60, 3), source(8, 2)} {
		o := Observer{Inclination: math.Pi / 2}
		want, _ := whole.Strain(o)(0)
		got, bar := part.Strain(o)(0)
		if miss := cmplx.Abs(got - want); !(miss <= bar && bar <= 10*miss) {
			t.Errorf("with %d modes the strain misses by %g, and its error is %g", len(part.Amplitudes), miss, bar)
		}
	}
}
