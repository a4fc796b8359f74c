package library_test

import (
	"math"
	"math/cmplx"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/integrate"

	"github.com/selfforce/selfforce"
	"github.com/selfforce/selfforce/internal/physics/field"
	"github.com/selfforce/selfforce/internal/physics/field/catalog"
	"github.com/selfforce/selfforce/internal/physics/field/gravity"
	"github.com/selfforce/selfforce/internal/physics/geodesic"
	"github.com/selfforce/selfforce/internal/physics/multipole"
	"github.com/selfforce/selfforce/internal/reference"
	"github.com/selfforce/selfforce/schemas"
)

// must is for a call whose failure ends the test, with its stack.
func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func strainOf(row schemas.StrainRow) complex128 { return complex(row.Plus, -row.Cross) }

// strainGap returns the largest distance of a strain from a better one, the least error of the first, and the peak.
func strainGap(got, want *selfforce.Waves, times []float64, o selfforce.Observer) (gap, bar, peak float64) {
	better, bar := must(want.Strain(times, o)), math.Inf(1)
	for i, row := range must(got.Strain(times, o)) {
		gap, bar, peak = max(gap, cmplx.Abs(strainOf(row)-strainOf(better[i]))), min(bar, row.Err), max(peak, cmplx.Abs(strainOf(better[i])))
	}
	return gap, bar, peak
}

// modeRatio is the least ratio of a mode's error to its distance from a better one.
func modeRatio(got, want *selfforce.Waves, times []float64) float64 {
	least := math.Inf(1)
	for _, t := range times {
		rows, better := must(got.Modes([]float64{t})), must(want.Modes([]float64{t}))
		for i, row := range rows[:min(len(rows), len(better))] {
			if gap := math.Hypot(row.Re-better[i].Re, row.Im-better[i].Im); gap != 0 {
				least = min(least, max(row.Err, better[i].Err)/gap)
			}
		}
	}
	return least
}

func evenTimes(first, last float64, n int) []float64 {
	return floats.Span(make([]float64, n), first, last)
}

func TestWavesOfAWideCircleAreTheQuadrupoleFormula(t *testing.T) {
	const r, inclination, azimuth = 1e5, 50, 20
	w := must(mustRun(t, selfforce.Request{P: r, Field: "gravity"}, selfforce.Options{}).Waves())
	cos := math.Cos(inclination * math.Pi / 180)
	for _, row := range must(w.Strain(evenTimes(0, 1e8, 7), selfforce.Observer{Inclination: inclination, Azimuth: azimuth})) {
		phase := 2 * (row.RetardedTime*math.Pow(r, -1.5) - azimuth*math.Pi/180)
		want := complex(-2*(1+cos*cos)*math.Cos(phase), 4*cos*math.Sin(phase)) / r
		if gap := cmplx.Abs(strainOf(row) - want); !(gap < 5/r/math.Sqrt(r)) {
			t.Errorf("at t = %g the strain is %v, want %v", row.RetardedTime, strainOf(row), want)
		}
	}
}

func TestWavesPassThroughTheSamples(t *testing.T) {
	for _, request := range []selfforce.Request{
		{P: 9, Ecc: 0.4, Field: "gravity"}, {P: 9, Ecc: 0.4, Field: "scalar"}, {P: 7}, {Speed: 0.3, Impact: 30, Field: "gravity"},
	} {
		request.Tol, request.LMax = 1e-5, 5
		result := mustRun(t, request, selfforce.Options{})
		w := must(result.Waves())
		for _, want := range reference.Rows(t, result.Files, schemas.Waveform) {
			if want.Sample%16 != 0 {
				continue
			}
			value, sign := want.U, want.M
			if request.Field == "gravity" {
				value, sign = want.H, want.L
			}
			modes := must(w.Modes([]float64{want.RetardedTime}))
			for m, value := range map[int32]complex128{-want.M: cmplx.Conj(value) * complex(float64(1-2*(sign%2)), 0), want.M: value} {
				got := modes[slices.IndexFunc(modes, func(row schemas.WaveModeRow) bool { return row.L == want.L && row.M == m })]
				if !(cmplx.Abs(complex(got.Re, got.Im)-value) <= got.Err && got.Err < 1e-3) {
					t.Fatalf("%+v: got %+v, want %v", request, got, value)
				}
			}
		}
	}
}

func TestStrainIsTheSumOfItsModesAndItsErrorHolds(t *testing.T) {
	run := func(tol float64) *selfforce.Waves {
		return must(mustRun(t, selfforce.Request{P: 11, Ecc: 0.4, Field: "gravity", Tol: tol}, selfforce.Options{}).Waves())
	}
	rough, fine, times := run(1e-4), run(1e-9), evenTimes(-700, 700, 600)
	for _, inclination := range []float64{0, 40, 90, 180} {
		o := selfforce.Observer{Inclination: inclination, Azimuth: -30}
		if gap, bar, _ := strainGap(rough, fine, times, o); !(gap <= bar && (inclination != 90 || bar < 30*gap)) {
			t.Errorf("at %g° the strain is off by %g, and its error is %g", inclination, gap, bar)
		}
		var sum complex128
		for _, row := range must(rough.Modes([]float64{33})) {
			y := multipole.Mode{L: int(row.L), M: int(row.M)}.SpinWeighted(-2, inclination*math.Pi/180)
			sum += complex(row.Re, row.Im) * cmplx.Rect(y, float64(row.M)*o.Azimuth*math.Pi/180)
		}
		if got := strainOf(must(rough.Strain([]float64{33}, o))[0]); !(cmplx.Abs(got-sum) < 1e-12) {
			t.Errorf("at %g° the strain is %v, and its modes add up to %v", inclination, got, sum)
		}
	}
	if ratio := modeRatio(rough, fine, times[250:350]); !(ratio >= 1) {
		t.Errorf("a mode's error is %g of its true one", ratio)
	}
}

func TestTheTwoMethodsAgreeOnTheWaves(t *testing.T) {
	for _, request := range []selfforce.Request{{P: 14, Ecc: 0.3, Field: "gravity"}, {P: 14, Ecc: 0.3, Field: "scalar"}, {P: 14}} {
		var signals []*selfforce.Waves
		harmonics := map[[3]int32]schemas.HarmonicRow{}
		for _, method := range []string{"frequency", "lightcone"} {
			request.Want, request.Tol, request.Method = "waves", 1e-6, method
			result := mustRun(t, request, selfforce.Options{})
			if s := result.Summary; !s.Converged || s.WavesError != s.Error {
				t.Errorf("%+v: the error is %g, and that of the waves %g", request, s.Error, s.WavesError)
			}
			signals = append(signals, must(result.Waves()))
			f, energy := must(catalog.Named(request.Field)), 0.0
			for _, h := range reference.Rows(t, result.Files, schemas.Harmonics) {
				k, z, key := multipole.Mode{L: int(h.L), M: int(h.M)}, complex(h.Re, h.Im), [3]int32{h.L, h.M, h.N}
				energy += field.NewSource(f, k).Weight * math.Pow(h.Omega*cmplx.Abs(z/field.WaveFactor(f, k)), 2)
				if other, ok := harmonics[key]; ok && !(cmplx.Abs(z-complex(other.Re, other.Im)) <= h.Err+other.Err && math.Abs(h.Omega-other.Omega) < 1e-14) {
					t.Fatalf("%s: the harmonic is %+v, and by the other method %+v", request.Field, h, other)
				}
				harmonics[key] = h
			}
			if s := result.Summary; !(math.Abs(energy-s.Flux.EInfinity) <= s.FluxErr.EInfinity) {
				t.Errorf("%+v: the harmonics carry %v, want %v", request, energy, s.Flux.EInfinity)
			}
		}
		times := evenTimes(-400, 400, 100)
		if ratio := modeRatio(signals[0], signals[1], times); !(ratio >= 1) {
			t.Errorf("%+v: a mode's error is %g of the distance", request, ratio)
		}
		if request.Field == "gravity" {
			if gap, _, peak := strainGap(signals[0], signals[1], times, selfforce.Observer{Inclination: 90}); !(gap <= 1e-6*peak) {
				t.Errorf("the strains differ by %g of the peak", gap/peak)
			}
		}
	}
}

func TestWavesOfAPassage(t *testing.T) {
	result := mustRun(t, selfforce.Request{Speed: 0.3, Impact: 400, Field: "gravity", Tol: 1e-4}, selfforce.Options{})
	w, s := must(result.Waves()), result.Summary
	first, last := w.Span()
	before, after := gravity.Limits(must(geodesic.NewScattering(s.Speed, s.Impact, s.Passage.Far)), math.Pi/3)
	ends := must(w.Strain([]float64{first, last}, selfforce.Observer{Inclination: 60}))
	for i, want := range []complex128{before, after} {
		if gap := cmplx.Abs(strainOf(ends[i]) - want); !(gap < ends[i].Err+10/s.Passage.Far && ends[i].Err < 0.01*cmplx.Abs(want)) {
			t.Errorf("the strain ends at %+v, want %v", ends[i], want)
		}
	}
	_, err := w.Strain([]float64{0, 1.01 * last}, selfforce.Observer{})
	wantRefusal(t, err, "--window")

	checkSpectrum(t, result)
	gamma := 1 / math.Sqrt(1-s.Speed*s.Speed)
	if ratio := s.Momentum.Y / s.Radiated.EInfinity / math.Sqrt((gamma-1)/(gamma+1)); !(math.Abs(ratio-1) < 0.2) {
		t.Errorf("the momentum is %g of its limit", ratio)
	}
}

// checkSpectrum holds the spectrum's integral to the energy that the solver found.
func checkSpectrum(t *testing.T, result *selfforce.Result) {
	t.Helper()
	var omega, density []float64
	for _, row := range reference.Rows(t, result.Files, schemas.Spectrum) {
		omega, density = append(omega, row.Omega), append(density, row.Density)
	}
	s := result.Summary
	if got := integrate.Trapezoidal(omega, density); !(math.Abs(got-s.Radiated.EInfinity) <= 3e-5*got+s.RadiatedErr.EInfinity) {
		t.Errorf("the spectrum adds up to %v, want %v ± %g", got, s.Radiated.EInfinity, s.RadiatedErr.EInfinity)
	}
}

func TestWavesInPhysicalUnits(t *testing.T) {
	w := must(mustRun(t, selfforce.Request{P: 10, Field: "gravity", Tol: 1e-4}, selfforce.Options{}).Waves())
	in, o := must(w.In(selfforce.Units{Mass: 1e6, SmallMass: 10, Distance: 1000})), selfforce.Observer{Inclination: 30}
	const second, share = 4.925490947641267, 10 * 1476.6250380501249 / 3.0856775814913673e25
	got, want := must(in.Strain([]float64{50 * second}, o))[0], must(w.Strain([]float64{50}, o))[0]
	if !(cmplx.Abs(strainOf(got)/share-strainOf(want)) < 1e-13 && math.Abs(got.Err/share/want.Err-1) < 1e-12) {
		t.Errorf("got %+v, want %g times %+v", got, share, want)
	}
	for words, units := range map[string]selfforce.Units{
		"--mass": {Distance: 1}, "all three": {Mass: 1, Distance: 1}, "exceeds": {Mass: 1, SmallMass: 2, Distance: 1}, "1e30": {Mass: 9, SmallMass: 1, Distance: math.NaN()},
	} {
		_, err := w.In(units)
		wantRefusal(t, err, words)
	}
}

// Earlier releases wrote the same table waveform, and no amplitudes.
func TestWavesFromTheSamplesOfEarlierReleases(t *testing.T) {
	_, err := selfforce.OpenWaves(filepath.Join("..", "..", "testdata", "first_run")) // which has seven samples
	wantRefusal(t, err, "repeat the run")

	for _, request := range []selfforce.Request{
		{P: 8}, {P: 9, Ecc: 0.5}, {P: 9, Ecc: 0.3, Grid: "t", Field: "gravity"}, {P: 9, Ecc: 0.5, Window: &[2]float64{-90, 60}},
		{Speed: 0.3, Impact: 30, Field: "gravity"},
	} {
		request.Tol, request.LMax = 1e-6, 4
		options := selfforce.Options{Out: t.TempDir()}
		fresh := must(mustRun(t, request, options).Waves())
		manifest := filepath.Join(options.Out, "manifest.json")
		without := regexp.MustCompile(`"amplitudes.parquet": "\w+",`).ReplaceAll(must(os.ReadFile(manifest)), nil)
		if err := os.WriteFile(manifest, without, 0o600); err != nil {
			t.Fatal(err)
		}
		old := must(selfforce.OpenWaves(options.Out))
		first, last := old.Span()
		if ratio := modeRatio(old, fresh, evenTimes(max(first, -500), min(last, 500)-1e-9, 200)); !(ratio >= 1) || math.IsInf(ratio, 1) && request.P != 8 {
			t.Errorf("%+v: a mode's error is %g of its true one", request, ratio)
		}
		if rows := must(old.Modes([]float64{0})); !(rows[0].Err < 1e-3) {
			t.Errorf("%+v: the error is %g", request, rows[0].Err)
		}
		if request.Window != nil {
			wantRefusal(t, old.Check(100), "repeat the run")
		}
	}
}
