// Package wavemodel gives the waves of an inspiral, from those of the geodesics that osculate it.
//
// On the geodesic (p, e), a mode at the retarded time t is
//
//	p^(−ℓ₀/2) exp(−imφ) Σ_k c_k exp(ikχ)
//
// where φ and χ are the particle's at the time t, and ℓ₀ is the field's lowest multipole. The
// c_k are smooth in p and e, so package orbitfit interpolates them. An inspiral
// puts its own p, e, χ and φ into that sum, which is right up to terms of the order of the coupling.
package wavemodel

import (
	"math"

	"github.com/selfforce/selfforce/internal/physics/field"
	"github.com/selfforce/selfforce/internal/physics/multipole"
	"github.com/selfforce/selfforce/internal/physics/orbitfit"
	"github.com/selfforce/selfforce/internal/physics/waves"
)

// A Band holds the place of one mode in a list of values: from At on, the real and
// the imaginary part of each of Count coefficients, of which the first is c_First.
type Band struct {
	multipole.Mode
	First, Count, At int
}

// Of returns the band's part of a list.
func (b Band) Of(values []float64) []float64 { return values[b.At : b.At+2*b.Count] }

// A Layout lists the bands that follow each other in a list.
type Layout []Band

// With adds a band for the coefficients from first to last.
func (l Layout) With(k multipole.Mode, first, last int) Layout {
	return append(l, Band{k, first, last - first + 1, l.Size()})
}

// Size is the length of the list.
func (l Layout) Size() int {
	if len(l) == 0 {
		return 0
	}
	last := l[len(l)-1]
	return last.At + 2*last.Count
}

// A Patch holds the modes m ≥ 0 on one cell. Its Err, times Peak, bounds the sum over all modes of their gains
// times their errors. That includes the modes that it lacks, and what an evaluation may leave out.
type Patch struct {
	orbitfit.Patch
	Layout Layout
	Peak   float64 // the least peak of the waves on the cell
}

// The shares of a patch's error that an evaluation may spend on Taylor's polynomial, and on small terms.
const taylorShare, trimShare = 0.08, 0.12

// fading is the factor by which the waves of a wide orbit weaken with p.
func fading(f field.Field, p float64) float64 {
	fading, step := 1.0, 1/math.Sqrt(p)
	for range f.Traits().Lowest {
		fading *= step
	}
	return fading
}

// gain bounds what a unit of the modes m and −m adds to the strain, in any direction. It is 1 for a charge.
func gain(f field.Field, k multipole.Mode) (most float64) {
	if !field.HasStrain(f) {
		return 1
	}
	const between = 1.02 // for the directions between those that are tried
	steps := 4 * k.L
	for i := range steps + 1 {
		direct, conjugate := waves.Observer{Inclination: math.Pi / 2 * float64(i) / float64(steps)}.Harmonics(k)
		most = max(most, math.Abs(direct)+math.Abs(conjugate))
	}
	return between * most
}
