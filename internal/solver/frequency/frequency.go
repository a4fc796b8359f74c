// Package frequency finds the radiation of a bound orbit or a circle, one frequency at a time.
// It gives the fluxes and the waveform, but nothing at the particle, where its sums converge badly.
//
// At infinity a master field is u = Σ_n Z_n exp(−iω (t − r*)), with ω = m Ω_φ + n Ω_r. Let X⁻ and X⁺ solve
//
//	X_** + (ω² − f U/r²) X = 0,
//
// and tend to exp(−iωr*) at the horizon and to exp(iωr*) at infinity. With their Wronskian
// 𝒲 = X⁻ X⁺_* − X⁺ X⁻_*, and the mean over t of a radial period,
//
//	Z_n = ⟨exp(iωt) {([u_*] + w [u_t]) X⁻ − [u] (X⁻_* + iωw X⁻)}⟩/𝒲
//
// The amplitude at the horizon has X⁺ in place of X⁻. So a field supplies only its jumps, as in the time domain.
//
// The file radial.go finds X, grid.go places the nodes of the mean, amplitude.go makes Z from the two,
// spectrum.go decides which m and n matter, and this file sums over ℓ.
package frequency

import (
	"cmp"
	"context"
	"errors"
	"math"

	"github.com/selfforce/selfforce/internal/physics/field"
	"github.com/selfforce/selfforce/internal/physics/geodesic"
	"github.com/selfforce/selfforce/internal/physics/modesum"
	"github.com/selfforce/selfforce/internal/physics/multipole"
	"github.com/selfforce/selfforce/internal/solver/simd"
)

// Goal says how far the sums go.
type Goal struct {
	// Tol bounds the relative error of each of the four fluxes.
	Tol float64
	// Waves makes Tol bound the waveform too: the sum over all m ≥ 0 of the errors of the
	// amplitudes, and of the amplitudes that are left out, as a share of the strongest one.
	Waves bool
	// LMax is the last multipole. If it is 0, the sum goes as far as Tol needs, but no further than 300. It never passes Highest.
	LMax int
}

// Flux holds the mean rates at which energy and angular momentum leave.
type Flux struct{ EInfinity, EHorizon, JInfinity, JHorizon float64 }

// Columns lists the four in order.
func (f Flux) Columns() [4]float64 {
	return [4]float64{f.EInfinity, f.EHorizon, f.JInfinity, f.JHorizon}
}

func flux(of func(c int) float64) Flux { return Flux{of(0), of(1), of(2), of(3)} }

// A Harmonic is one term of a mode at infinity, which is Σ_n Amplitude exp(−i Omega (t − r*)).
// The mode is h_ℓm if the field has a strain, and else u.
type Harmonic struct {
	multipole.Mode
	N         int
	Omega     float64
	Amplitude complex128
	Err       float64
}

// A Mode is the radiation of the modes m and −m together.
type Mode struct {
	multipole.Mode
	Flux Flux
	// Harmonics are those of m ≥ 0, by rising n and without a gap. A mode that is too weak to matter has none.
	Harmonics []Harmonic
	// Omitted bounds the sum of the sizes of the mode's other amplitudes.
	Omitted float64
}

// Solution is the radiation of one orbit.
type Solution struct {
	Modes []Mode // all that are sourced, by ℓ and m ≥ 0
	LMax  int
	// A harmonic has the frequency m Azimuthal + n Radial. Radial is 0 on a circle.
	Azimuthal, Radial float64

	// Flux is the sum of the modes. Its error is the sum of those from the multipoles
	// beyond LMax, from the omitted m and n with the quadrature, and from rounding.
	Flux, Tail, Discretization, Rounding Flux
	// WaveError is the error of the waveform, in the sense of Goal.Waves.
	WaveError float64
}

// Err is the whole error of the fluxes.
func (s *Solution) Err() Flux {
	tail, discretization, rounding := s.Tail.Columns(), s.Discretization.Columns(), s.Rounding.Columns()
	return flux(func(c int) float64 { return tail[c] + discretization[c] + rounding[c] })
}

// mostSteps bounds a grid, and with it the memory.
const mostSteps = 1 << 17

// mostChosen ends the sum over ℓ near the light ring, where it converges ever more slowly.
const mostChosen = 300

var errTooEccentric = errors.New("the orbit has too many harmonics for the frequency method: use the method lightcone")

// Highest is the last multipole that can be solved. Across the orbit a radial solution
// grows as r^(ℓ+1), and its square must stay finite.
func Highest(o *geodesic.Orbit) int {
	return int(min(400, 120/math.Log10(1.001*o.Apastron()/o.Periastron())))
}

// Solve returns the radiation of a bound orbit or a circle. If it misses the goal, its errors say so.
func Solve(ctx context.Context, f field.Field, o *geodesic.Orbit, goal Goal) (*Solution, error) {
	for care := 1.0; ; care *= 10 {
		s := newSolver(ctx, f, o, goal, simd.Active())
		// Many small pieces are left out. Should they add up to too much, each must be smaller.
		solution, err := s.sum(care)
		if err != nil || care >= 100 || s.negligible(s.spent, 0.45, sums{}) {
			return solution, err
		}
	}
}

func newSolver(ctx context.Context, f field.Field, o *geodesic.Orbit, goal Goal, level simd.Level) *solver {
	s := &solver{ctx: ctx, field: f, goal: goal}
	s.course, s.radial.kernels, s.radial.reach = newCourse(o), kernelsFor(level), 1
	// A loose tolerance saves little, and would stop the sums before they fall steadily.
	s.goal.Tol = min(max(goal.Tol, 1e-15), 1e-4)
	// The particle's angular speed sweeps over so many harmonics, and the lobes of a spectrum are about as wide.
	sweep := s.fastest - s.slowest
	s.window, s.dip = max(width/2, int(sweep/2), int(s.whirl)), min(0.25, sweep*sweep/128)
	accuracy := s.goal.Tol / 1e4
	if goal.Waves {
		accuracy /= 100 // an amplitude can be a small part of its integrand
	}
	s.radial.accuracy = min(max(accuracy, 2e-17), 1e-11)
	s.radial.limit = spread(s.radial.accuracy * s.radial.accuracy)
	return s
}

func (s *solver) sum(care float64) (*Solution, error) {
	var all tally
	var tail sums
	var sizes []sums
	solution, decay := &Solution{Azimuthal: s.azimuthal, Radial: s.epicyclic}, modesum.Decay(s.orbit)
	last := min(cmp.Or(s.goal.LMax, mostChosen), Highest(s.orbit))
	if s.goal.Waves {
		care *= 8 // amplitudes fall more slowly than their squares
	}
	for l := s.field.Traits().Lowest; l <= last; l++ {
		s.share = 1.5 / (care * float64((l+4)*(l+4)))
		spectra, rest := s.multipole(l)
		if s.err != nil {
			return nil, s.err
		}
		multipole := tally{omitted: rest}
		for i := range spectra {
			p := &spectra[i]
			multipole.add(&p.tally)
			// In the sum of all modes, generous bounds make up for tight ones. A mode alone needs a margin.
			omitted := 1.25 * (p.omitted.clear[waveform] + p.omitted.floor[waveform] + p.unsolved)
			p.omitted.add(rest)
			solution.Modes = append(solution.Modes, Mode{
				p.source.Mode, flux(func(c int) float64 { return p.value[c] }), s.listed(p), omitted,
			})
		}
		all.add(&multipole)
		sizes, solution.LMax = append(sizes, multipole.size.clear), l
		if tail = beyond(sizes, l, decay); s.goal.LMax == 0 && len(sizes) >= 3 && s.negligible(tail, 0.45, sums{}) {
			break
		}
	}
	solution.Flux = flux(func(c int) float64 { return all.value[c] })
	solution.Tail = flux(func(c int) float64 { return tail[c] })
	s.spent = all.omitted.clear
	s.spent.add(all.quadrature)
	solution.Discretization = flux(func(c int) float64 { return s.spent[c] })
	solution.Rounding = flux(all.rounding)
	solution.WaveError = (tail[waveform] + s.spent[waveform] + all.rounding(waveform)) / s.scale[waveform]
	return solution, nil
}

// beyond bounds the sum of the multipoles after ℓ. They fall no slower than ℓ q^ℓ, where q is
// the orbit's decay or the last measured ratio, whichever is larger.
func beyond(sizes []sums, l int, decay float64) (tail sums) {
	const margin = 1.5
	n := len(sizes)
	for c, last := range sizes[n-1] {
		q := decay
		if c == waveform {
			q = math.Sqrt(q)
		}
		if n == 1 {
			q = max(q, 0.5)
		} else if before := sizes[n-2][c]; before > 0 {
			q = max(q, min(0.9, last/before))
		}
		tail[c] = margin * last * q / (1 - q) * (1 + 1/(float64(l)*(1-q)))
	}
	return tail
}
