package waves

import (
	"math"
	"math/cmplx"
	"slices"

	"gonum.org/v1/gonum/dsp/fourier"

	"github.com/selfforce/selfforce/internal/physics/multipole"
)

// A Harmonic is one term Z exp(−iωt) of a mode on a periodic orbit, with ω = m Ω_φ + n Ω_r.
type Harmonic struct {
	multipole.Mode
	N     int
	Omega float64
	Z     complex128
	Err   float64
}

// Summed is the amplitude of a mode, given its harmonics by rising n. Its error is the sum of theirs.
func Summed(harmonics []Harmonic) Amplitude {
	first, last := harmonics[0], harmonics[len(harmonics)-1]
	a, terms := Amplitude{Mode: first.Mode}, make([]complex128, last.N-first.N+1)
	for _, h := range harmonics {
		terms[h.N-first.N], a.Peak, a.Err = h.Z, a.Peak+cmplx.Abs(h.Z), a.Err+h.Err
	}
	spacing := 0.0
	if len(terms) > 1 {
		spacing = (last.Omega - first.Omega) / float64(len(terms)-1)
	}
	a.Err += blur * float64(len(terms)) * a.Peak // the rounding of the phases
	a.At = func(instants []Instant, into []complex128) {
		steps := make([]complex128, len(instants))
		for i, at := range instants {
			steps[i], into[i] = cmplx.Rect(1, -spacing*at.T), 0
		}
		for _, z := range slices.Backward(terms) {
			for i, step := range steps {
				into[i] = into[i]*step + z
			}
		}
		for i, at := range instants {
			into[i] *= cmplx.Rect(1, float64(a.M)*at.Phi-first.Omega*at.T)
		}
	}
	return a
}

// Harmonics returns the harmonics of waves that repeat, by rising ℓ, m and n. Each has the error
// of its mode, and those at the ends that are lost in it are left out. Waves whose amplitudes are
// constant have only n = 0. It returns nil if there would be more than most.
func (w *Waves) Harmonics(most int) (all []Harmonic) {
	radial, azimuthal := 2*math.Pi/w.period, w.advance/w.period
	grids := map[int]*evenGrid{}
	for i, a := range w.Amplitudes {
		// The error of a mode is spread over its harmonics, so these are kept somewhat below it.
		err := w.Budget.errs[Index(a.L, a.M)]
		var z []complex128
		var from, to int
		// The grid must hold the highest frequency of the turning, or it could hide among the low ones.
		size := 16
		for float64(size) < 2*float64(a.M+1)*(w.turning-math.Abs(azimuthal))/radial {
			size *= 2
		}
		for ; ; size *= 2 {
			if len(all)+size/8 > most {
				return nil
			}
			if grids[size] == nil {
				grids[size] = w.newEvenGrid(size)
			}
			z = grids[size].transform(w, i)
			if from, to = significant(z, err/4); from >= size/8 && to <= size-size/8 {
				break
			}
		}
		for j := from; j < to; j++ {
			n := j - size/2
			all = append(all, Harmonic{a.Mode, n, float64(a.M)*azimuthal + float64(n)*radial, z[j], err})
		}
	}
	return all
}

// significant returns the range of terms outside which the rest has at most a given norm
// at each end. It always holds the middle one.
func significant(z []complex128, rest float64) (from, to int) {
	for sum := power(z[0]); from < len(z)/2 && sum <= rest*rest; sum += power(z[from]) {
		from++
	}
	to = len(z)
	for sum := power(z[to-1]); to > len(z)/2+1 && sum <= rest*rest; sum += power(z[to-1]) {
		to--
	}
	return from, to
}

// An evenGrid is a period of even steps in time, from t = 0.
type evenGrid struct {
	fft    *fourier.CmplxFFT
	panels []int
	bases  []basis
	lead   []float64 // how far the particle is ahead of the mean turning
}

func (w *Waves) newEvenGrid(size int) *evenGrid {
	g := &evenGrid{fft: fourier.NewCmplxFFT(size)}
	for j := range size {
		share := float64(j) / float64(size)
		n, b, phi := w.locate(share * w.period)
		g.panels, g.bases, g.lead = append(g.panels, n), append(g.bases, b), append(g.lead, phi-share*w.advance)
	}
	return g
}

// transform returns the harmonics of amplitude i, from n = −size/2 on.
func (g *evenGrid) transform(w *Waves, i int) []complex128 {
	z, m := make([]complex128, len(g.panels)), float64(w.Amplitudes[i].M)
	for j, n := range g.panels {
		z[j] = g.bases[j].sum(w.panels[n].amplitudes[i][:]) * cmplx.Rect(sign(j)/float64(len(z)), -m*g.lead[j])
	}
	return g.fft.Sequence(z, z)
}
