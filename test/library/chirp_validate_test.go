//go:build validate

package library_test

import (
	"fmt"
	"math"
	"math/cmplx"
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/integrate/quad"

	"github.com/selfforce/selfforce"
	"github.com/selfforce/selfforce/internal/reference"
)

func inspiralWaves(t *testing.T, r selfforce.InspiralRequest, store string) (*selfforce.InspiralResult, *selfforce.Waves) {
	t.Helper()
	r.Want = "waves"
	result, err := selfforce.Inspiral(t.Context(), r, selfforce.Options{Cache: store})
	if err != nil || !result.Summary.Converged {
		t.Fatalf("%+v: %v, %+v", r, err, result)
	}
	w, err := result.Waves()
	if err != nil {
		t.Fatal(err)
	}
	return result, w
}

// shareOfBars holds the modes, and any strain, to better ones. It returns the largest share of an error bar that their distance takes up.
func shareOfBars(t *testing.T, name string, got, want *selfforce.Waves, times []float64, seen selfforce.Observer) (share float64) {
	t.Helper()
	hold := func(row any, distance, bar float64) {
		if !(distance <= bar) {
			t.Fatalf("%s: %+v is off by %g", name, row, distance)
		}
		share = max(share, distance/bar)
	}
	for _, time := range times {
		modes, errGot := got.Modes([]float64{time})
		better, errWant := want.Modes([]float64{time})
		if errGot != nil || errWant != nil {
			t.Fatal(errGot, errWant)
		}
		for i, mode := range modes[:min(len(modes), len(better))] {
			hold(mode, math.Hypot(mode.Re-better[i].Re, mode.Im-better[i].Im), mode.Err)
		}
	}
	if got.Field() == "gravity" {
		strain, errGot := got.Strain(times, seen)
		better, errWant := want.Strain(times, seen)
		if errGot != nil || errWant != nil {
			t.Fatal(errGot, errWant)
		}
		for i, h := range strain {
			hold(h, math.Hypot(h.Plus-better[i].Plus, h.Cross-better[i].Cross), h.Err)
		}
	}
	return share
}

// With next to no coupling the waves are the geodesic's, so this tests the patches, out to their rims.
func TestValidateTheWavesOfAnInspiralAreThoseOfItsGeodesics(t *testing.T) {
	store, random := t.TempDir(), rand.New(rand.NewPCG(2, 5))
	for _, c := range []struct {
		field                string
		gap, eMin, eMax, tol float64
	}{
		{"gravity", 0.64, 0.2, 0.45, 1e-4}, {"gravity", 0.04, 0, 0.04, 1e-3}, {"gravity", 163.84, 0.65, 0.82, 1e-3},
		{"em", 0.64, 0, 0.2, 1e-4}, {"scalar", 10.24, 0.45, 0.65, 1e-3},
	} {
		worst := 0.0
		for _, at := range [][2]float64{{0.001, 0.999}, {0.999, 0.001}, {random.Float64(), random.Float64()}} {
			e := c.eMin + at[1]*(c.eMax-c.eMin)
			p := 6 + 2*e + c.gap*math.Pow(16, at[0])
			orbit, err := selfforce.Run(t.Context(), selfforce.Request{Field: c.field, P: p, Ecc: e, Want: "waves", Tol: c.tol / 100}, selfforce.Options{Cache: store})
			if err != nil {
				t.Fatal(err)
			}
			want, err := orbit.Waves()
			if err != nil {
				t.Fatal(err)
			}
			r := selfforce.InspiralRequest{Field: c.field, P: p, Ecc: e, Coupling: 1e-12, Duration: orbit.Summary.Period, Mode: "adiabatic", Tol: c.tol, ForceTol: 1e-2}
			_, got := inspiralWaves(t, r, store)
			seen := selfforce.Observer{Inclination: 90 + 90*at[0]*random.Float64(), Azimuth: 360 * random.Float64()}
			worst = max(worst, shareOfBars(t, fmt.Sprintf("%+v", r), got, want, floats.Span(make([]float64, 200), 0, r.Duration), seen))
		}
		t.Logf("%+v: the true error is at most %.2f of the stated one", c, worst)
	}
}

// Here the error of the phase outgrows that of the patches.
func TestValidateTheWavesOfAnInspiralCountItsPhase(t *testing.T) {
	store := t.TempDir()
	for _, r := range []selfforce.InspiralRequest{
		{Field: "gravity", P: 7, Ecc: 0.15, Coupling: 1e-3, Chi: 2, Phi: 1},
		{Field: "em", P: 12, Ecc: 0.1, Coupling: 0.01, Duration: 8000, Mode: "averaged"},
	} {
		r.Tol, r.ForceTol = 1e-3, 1e-3
		crude, got := inspiralWaves(t, r, store)
		if r.ForceTol = 1e-5; r.Mode != "" {
			r.Mode = "direct"
		}
		fine, want := inspiralWaves(t, r, store)
		times := floats.Span(make([]float64, 1000), 0, min(crude.Summary.T, fine.Summary.T))
		times[len(times)-1] = min(crude.Summary.T, fine.Summary.T) // Span may round beyond it
		t.Logf("%s: the true error is at most %.2f of the stated one", r.Field, shareOfBars(t, r.Field, got, want, times, selfforce.Observer{Inclination: 80}))
	}
}

// With x = Ω^(2/3), the series are those of a test mass on a circle, to the order x^(5/2) in the chirp and x² in the amplitude.
func TestValidateAWideInspiralHasThePostNewtonianChirp(t *testing.T) {
	const coupling, duration = 1e-3, 1e11
	result, w := inspiralWaves(t, selfforce.InspiralRequest{Field: "gravity", P: 300, Coupling: coupling, Duration: duration, Tol: 1e-5}, t.TempDir())
	measure := func(centre float64) (x float64) {
		const half, steps = 2e5, 200
		rows, err := w.Modes(floats.Span(make([]float64, steps+1), centre-half, centre+half))
		if err != nil {
			t.Fatal(err)
		}
		var phase float64
		var last complex128
		for _, row := range rows {
			if h := complex(row.Re, row.Im); row.L == 2 && row.M == 2 {
				if last != 0 {
					phase += cmplx.Phase(last / h)
				}
				last = h
			}
		}
		x = math.Pow(phase/(4*half), 2.0/3)
		amplitude := 8 * math.Sqrt(math.Pi/5) * x * (1 - 107*x/42 + 2*math.Pi*math.Pow(x, 1.5) - 2173*x*x/1512)
		reference.Near(t, "|h₂₂|", cmplx.Abs(last)/amplitude, 1, result.Summary.WavesErr+30*math.Pow(x, 2.5))
		return x
	}
	const first, last = 1e6, duration - 1e6
	from, to := measure(first), measure(last)
	time := quad.Fixed(func(x float64) float64 {
		rate := 1 - 743*x/336 + 4*math.Pi*math.Pow(x, 1.5) + 34103*x*x/18144 - 4159*math.Pi*math.Pow(x, 2.5)/672
		return 5 / (64 * coupling * math.Pow(x, 5) * rate)
	}, from, to, 20, nil, 0)
	// The next term is about 200 x³.
	reference.Near(t, "the time of the chirp", time/(last-first), 1, 300*to*to*to)
	t.Logf("from x = %.6f to %.6f, the series takes 1%+.1e of the time", from, to, time/(last-first)-1)
}
