package wavemodel

import (
	"fmt"
	"math/cmplx"
	"slices"
	"sync"

	"gonum.org/v1/gonum/cmplxs"
	"gonum.org/v1/gonum/floats"

	"github.com/selfforce/selfforce/internal/physics/field"
	"github.com/selfforce/selfforce/internal/physics/inspiral"
	"github.com/selfforce/selfforce/internal/physics/multipole"
	"github.com/selfforce/selfforce/internal/physics/orbitfit"
	"github.com/selfforce/selfforce/internal/physics/waves"
)

// Signal is the waves of an inspiral. Its errors are numerical: those of the patches, and
// what the errors of the phases do. They leave out the terms of the order of the coupling.
type Signal struct {
	facts   waves.Facts
	motion  *inspiral.Motion
	patches []Patch
	gains   []float64 // of each mode, at its index
	modes   func() *sum

	mu       sync.Mutex // guards the last observer's sum, which a stream asks for again and again
	observer waves.Observer
	strain   *sum
}

// NewSignal needs patches that cover the motion.
func NewSignal(f field.Field, patches []Patch, motion *inspiral.Motion) *Signal {
	s := &Signal{motion: motion, patches: patches, facts: waves.Facts{
		Field: f, Last: motion.End, Coupling: motion.Coupling,
		Remedy: "the inspiral starts at 0, and a longer --duration follows it further",
	}}
	if motion.Separatrix {
		s.facts.Remedy = fmt.Sprintf("the inspiral starts at 0 and ends at the separatrix, so start it further out than p = %v, or with --time-left", motion.P)
	}
	for _, patch := range patches {
		s.facts.LMax = max(s.facts.LMax, patch.Layout[len(patch.Layout)-1].L)
	}
	s.gains = make([]float64, waves.Count(s.facts.LMax))
	for l := f.Traits().Lowest; l <= s.facts.LMax; l++ {
		for m := range l + 1 {
			s.gains[waves.Index(l, m)] = gain(f, multipole.Mode{L: l, M: m})
		}
	}
	s.modes = sync.OnceValue(func() *sum { return s.newSum(patches, slices.Max(s.gains)) })
	return s
}

// Facts implements [waves.Signal].
func (s *Signal) Facts() waves.Facts { return s.facts }

// Modes implements [waves.Signal].
func (s *Signal) Modes(t float64, into []waves.Value) {
	c := s.modes().at(t)
	defer s.modes().cursors.Put(c)
	for i, gain := range s.gains {
		if into[i] = (waves.Value{}); gain > 0 {
			into[i].Err = c.modelErr() / gain
		}
	}
	for b, band := range c.patch.Layout {
		mode := &into[waves.Index(band.L, band.M)]
		mode.Mode, mode.Err = c.values[b], mode.Err+c.phaseErr(c.tile.bands[b])
	}
}

// Strain implements [waves.Signal].
func (s *Signal) Strain(o waves.Observer) func(t float64) (h complex128, err float64) {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.strain == nil || s.observer != o {
		var seen []Patch
		for _, patch := range s.patches {
			seen = append(seen, patch.seenBy(o))
		}
		s.observer, s.strain = o, s.newSum(seen, 1)
	}
	strain := s.strain
	return func(t float64) (h complex128, err float64) {
		c := strain.at(t)
		defer strain.cursors.Put(c)
		return cmplxs.Sum(c.values), c.modelErr() + c.phaseErr(c.tile.whole)
	}
}

// seenBy sums a patch over ℓ, to what each m of either sign adds to an observer's strain.
func (patch Patch) seenBy(o waves.Observer) Patch {
	lmax := patch.Layout[len(patch.Layout)-1].L
	seen := Patch{Patch: patch.Patch, Peak: patch.Peak}
	for m := -lmax; m <= lmax; m++ {
		first, last := 0, 0
		for _, b := range patch.Layout {
			switch b.M {
			case m:
				first, last = min(first, b.First), max(last, b.First+b.Count-1)
			case -m: // the conjugate has the opposite harmonics
				first, last = min(first, 1-b.First-b.Count), max(last, -b.First)
			}
		}
		seen.Layout = seen.Layout.With(multipole.Mode{M: m}, first, last)
	}
	seen.Terms = nil
	for _, term := range patch.Terms {
		seen.Terms = append(seen.Terms, orbitfit.Term{I: term.I, J: term.J, Values: make([]float64, seen.Layout.Size())})
	}
	add := func(values []float64, m, k int, z complex128) {
		band := seen.Layout[lmax+m]
		floats.Add(band.Of(values)[2*(k-band.First):][:2], []float64{real(z), imag(z)})
	}
	for _, b := range patch.Layout {
		direct, conjugate := o.Harmonics(b.Mode)
		turn := cmplx.Rect(1, float64(b.M)*o.Azimuth)
		for i, term := range patch.Terms {
			for n := range b.Count {
				if z := turn * complex(term.Values[b.At+2*n], term.Values[b.At+2*n+1]); z != 0 {
					add(seen.Terms[i].Values, b.M, b.First+n, complex(direct, 0)*z)
					if b.M > 0 {
						add(seen.Terms[i].Values, -b.M, -b.First-n, complex(conjugate, 0)*cmplx.Conj(z))
					}
				}
			}
		}
	}
	return seen
}
