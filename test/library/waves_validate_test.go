//go:build validate

package library_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/interp"

	"github.com/selfforce/selfforce"
	"github.com/selfforce/selfforce/internal/physics/geodesic"
	"github.com/selfforce/selfforce/internal/physics/path"
	"github.com/selfforce/selfforce/internal/reference"
	"github.com/selfforce/selfforce/internal/results/rows"
	"github.com/selfforce/selfforce/schemas"
)

// waveTimes follows the particle through its span, with most points where it is close, and on a periodic orbit also much later.
func waveTimes(s *schemas.SummaryRow, within *selfforce.Waves) (times []float64) {
	o, _, _ := rows.Path(s.OrbitRow)
	traits, at := o.Traits(), o.At
	if traits.Steady {
		at = o.AtPhi
	}
	for _, x := range evenTimes(-1, 1, 1500) {
		p := at(traits.To * x * (0.2 + 0.8*x*x))
		if t := p.T - path.Tortoise(p.R); within.Check(t) == nil {
			times = append(times, t)
		}
		if t := p.T - path.Tortoise(p.R) + 100*s.Period; len(times)%10 == 0 && within.Check(t) == nil {
			times = append(times, t)
		}
	}
	return times
}

// A waveTally holds the ratios of the error bars of one kind of run to the largest true errors.
type waveTally struct {
	name         string
	settings     selfforce.Request
	strain       []float64 // edge-on
	least, modes float64   // the least ratio of all but the modes, and theirs
}

func (y *waveTally) add(t *testing.T, orbit selfforce.Request, fine *selfforce.Result) string {
	orbit.Want, orbit.Method, orbit.Tol = y.settings.Want, y.settings.Method, y.settings.Tol
	result := mustRun(t, orbit, selfforce.Options{})
	got, want, s := must(result.Waves()), must(fine.Waves()), result.Summary
	times := waveTimes(s, got)
	least, worst, modes := math.Inf(1), 0.0, modeRatio(got, want, thinned(times, 15))
	line := fmt.Sprintf("%s: error %.0e, modes %.1f", y.name, s.WavesError, modes)
	// This is the worst of some ten thousand values, so as in the other sweeps it may be short by up to 3.
	if y.modes = min(y.modes, modes); !(modes >= 1./3) {
		t.Errorf("%s: the bar of a mode is %.2f of its true error", y.name, modes)
	}
	if orbit.Field == "gravity" {
		for _, o := range []selfforce.Observer{{}, {Inclination: 45, Azimuth: 100}, {Inclination: 90}, {Inclination: 90, Azimuth: 90}, {Inclination: 100, Azimuth: 215}} {
			gap, bar, peak := strainGap(got, want, times, o)
			_, fineBar, _ := strainGap(want, want, times[:1], o)
			if least, worst = min(least, max(bar, fineBar)/gap), max(worst, (gap-fineBar)/peak); o.Inclination == 90 && bar > 3*fineBar {
				y.strain = append(y.strain, bar/gap)
			}
			line += fmt.Sprintf(" %.1f", bar/gap)
		}
	}
	if s.Speed != 0 {
		momentum, spectrum := passageRatios(t, result, fine)
		least, line = min(least, momentum, spectrum), line+fmt.Sprintf(", momentum %.1f, spectrum %.1f", momentum, spectrum)
		checkSpectrum(t, result)
	}
	if y.least = min(y.least, least); !(least >= 1 && worst <= s.WavesError) || orbit.Want != "" && !s.Converged {
		t.Errorf("%s: the least ratio of a bar to the true error is %.2f; off by %.1e of the peak; %v", y.name, least, worst, result.Warnings)
	}
	return line
}

func thinned(times []float64, step int) (kept []float64) {
	for chunk := range slices.Chunk(times, step) {
		kept = append(kept, chunk[0])
	}
	return kept
}

// passageRatios returns the least ratios of error to distance from a finer run, in the momentum and in the spectrum.
func passageRatios(t *testing.T, got, fine *selfforce.Result) (momentum, spectrum float64) {
	s, want := got.Summary, fine.Summary.Momentum
	momentum = s.MomentumErr.X / max(math.Abs(s.Momentum.X-want.X), math.Abs(s.Momentum.Y-want.Y))
	var omega, density []float64
	for _, row := range reference.Rows(t, fine.Files, schemas.Spectrum) {
		omega, density = append(omega, row.Omega), append(density, row.Density)
	}
	var curve interp.AkimaSpline
	_, spectrum = curve.Fit(omega, density), math.Inf(1)
	for _, row := range reference.Rows(t, got.Files, schemas.Spectrum) {
		if row.Omega < omega[len(omega)-1] {
			spectrum = min(spectrum, (row.Err+1e-6*slices.Max(density))/math.Abs(row.Density-curve.Predict(row.Omega))) // the spline has six digits
		}
	}
	return momentum, spectrum
}

// sweepWaves holds each kind of run on each orbit to a finer one.
func sweepWaves(t *testing.T, orbits []selfforce.Request, fine float64, tallies ...*waveTally) {
	for _, y := range tallies {
		y.least, y.modes = math.Inf(1), math.Inf(1)
	}
	for i, orbit := range orbits {
		t.Run(fmt.Sprintf("%02d", i), func(t *testing.T) {
			finer := orbit
			finer.Want, finer.Tol = "waves", fine
			want := mustRun(t, finer, selfforce.Options{})
			line := fmt.Sprintf("%s: p = %.6g, e = %.3g, v = %.3g, b = %.6g (%s, %.0e)", orbit.Field, orbit.P, orbit.Ecc, orbit.Speed, orbit.Impact, want.Summary.Method, want.Summary.WavesError)
			for _, y := range tallies {
				if y.settings.Want != "" || orbit.Speed == 0 || orbit.Field == "gravity" { // the force of a passage is slow
					line += "\n" + y.add(t, orbit, want)
				}
			}
			t.Log(line)
		})
	}
	for _, y := range tallies {
		if slices.Sort(y.strain); len(y.strain) > 0 {
			median := y.strain[len(y.strain)/2]
			if t.Logf("%s: reported/true least %.1f, edge-on median %.1f, of a mode least %.2f", y.name, y.least, median, y.modes); !(median <= 100) {
				t.Errorf("%s: the bars are too wide", y.name)
			}
		}
	}
}

var sweptFields = []string{"gravity", "gravity", "em", "gravity", "scalar"}

// The finer run is by the frequency method, so this also holds the two methods to each other.
func TestValidateWavesOfBoundOrbits(t *testing.T) {
	random, orbits := rand.New(rand.NewPCG(20, *seed)), make([]selfforce.Request, 20)
	for i := range orbits {
		e := 0.85 * random.Float64()
		orbits[i] = selfforce.Request{Field: sweptFields[i%5], P: 6 + 2*e + logUniform(random, 1e-2, 1e3), Ecc: e, Method: "frequency"}
		if i%6 == 0 {
			orbits[i].P, orbits[i].Ecc = logUniform(random, 4.5, 1e3), 0
		}
	}
	sweepWaves(t, orbits, 1e-9,
		&waveTally{name: "no want, 1e-8"},
		&waveTally{name: "no want, 1e-4", settings: selfforce.Request{Tol: 1e-4}},
		&waveTally{name: "no want, frequency", settings: selfforce.Request{Method: "frequency"}},
		&waveTally{name: "waves, 1e-7", settings: selfforce.Request{Want: "waves", Tol: 1e-7, Method: "lightcone"}},
		&waveTally{name: "waves, frequency, 1e-5", settings: selfforce.Request{Want: "waves", Tol: 1e-5, Method: "frequency"}})
}

func TestValidateWavesOfPassages(t *testing.T) {
	random, orbits := rand.New(rand.NewPCG(21, *seed)), make([]selfforce.Request, 10)
	for i := range orbits {
		v := logUniform(random, 0.03, 0.5)
		orbits[i] = selfforce.Request{Field: sweptFields[i%5], Speed: v, Impact: geodesic.CriticalImpact(v) * (1 + logUniform(random, 0.1, 100))}
	}
	sweepWaves(t, orbits, 1e-5,
		&waveTally{name: "no want, 1e-4", settings: selfforce.Request{Tol: 1e-4}},
		&waveTally{name: "waves, 1e-3", settings: selfforce.Request{Want: "waves", Tol: 1e-3}})
}

// At leading order in 1/b the momentum lies along the sum of the two four-velocities.
func TestValidateMomentumAtLargeImpact(t *testing.T) {
	const v = 0.4
	ratio := func(b float64) float64 {
		s := mustRun(t, selfforce.Request{Field: "gravity", Speed: v, Impact: b, Tol: 1e-5}, selfforce.Options{}).Summary
		return s.Momentum.Y / s.Radiated.EInfinity
	}
	near, far, gamma := ratio(4000), ratio(16000), 1/math.Sqrt(1-v*v)
	want, limit := math.Sqrt((gamma-1)/(gamma+1)), (4*far-near)/3
	if t.Logf("P/E is %.7f and %.7f, and tends to %.7f; want %.7f", near, far, limit, want); !(math.Abs(limit/want-1) < 5e-5) {
		t.Fail()
	}
}
