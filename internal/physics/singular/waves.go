package singular

import (
	"math"

	"github.com/selfforce/selfforce/internal/numerics/collocation"
	"github.com/selfforce/selfforce/internal/physics/field"
	"github.com/selfforce/selfforce/internal/physics/geodesic"
	"github.com/selfforce/selfforce/internal/physics/multipole"
	"github.com/selfforce/selfforce/internal/physics/path"
)

// Waves gives single modes by WKB. The series knows nothing of radiation, so it
// is right for a mode that hardly radiates: one of high ℓ, with m well below ℓ.
type Waves struct {
	axis
	mu    *collocation.Rule // on −1 ≤ μ ≤ 1
	table [2][][]Wave
}

// NewWaves takes Table.Waves.
func NewWaves(o *geodesic.Orbit, table [2][][]Wave) *Waves {
	return &Waves{newAxis(o, len(table[0][0])), collocation.Chebyshev(2 * len(table[0])), table}
}

// Mode is one mode around the orbit: the mean of its two sides at the nodes, rescaled.
type Mode []multipole.Field

// Mode sums the series of one mode. It is only asymptotic, so it is cut at its
// smallest pair of terms. The rival is cut one pair sooner.
func (w *Waves) Mode(k field.Source) (mode, rival Mode) {
	terms := w.terms(k)
	size := func(i int) (largest float64) {
		for j, t := range terms[i] {
			u := math.Abs(real(t.U)) + math.Abs(imag(t.U))
			slopes := math.Abs(real(t.Ut)) + math.Abs(imag(t.Ut)) + math.Abs(real(t.Us)) + math.Abs(imag(t.Us))
			largest = max(largest, u+slopes*w.states[j].R/float64(k.L))
		}
		return largest
	}
	keep, least := 2, math.Inf(1)
	for n := 4; n <= len(terms); n += 2 {
		if pair := size(n-2) + size(n-1); pair < least {
			keep, least = n, pair
		}
	}
	return w.sum(terms[:keep]), w.sum(terms[:keep-2])
}

// terms interpolates to the mode's μ, by term and then by node of the orbit.
// Real parts are even in μ, and imaginary parts are odd.
func (w *Waves) terms(k field.Source) [][]multipole.Field {
	table, lambda := w.table[field.Parity(k.Mode)], float64(k.L)+0.5
	basis := make([]float64, len(w.mu.Nodes))
	w.mu.Basis((1-float64(k.M)/lambda)/2, basis)
	top := table[0][0].Top
	terms := make([][]multipole.Field, len(table[0][0].Terms))
	for i := range terms {
		terms[i] = make([]multipole.Field, len(w.states))
		// Here u is real or imaginary, and its derivatives are the other.
		sign, ofU, ofSlopes := 1.0, complex128(1), 1i
		if (top-i)%2 == 0 {
			sign, ofU, ofSlopes = -1, 1i, 1
		}
		size := k.Harmonic * math.Pow(lambda, float64(top-i))
		for j := range terms[i] {
			var u, ut, us float64
			for n, waves := range table {
				t, here, opposite := &waves[j].Terms[i], basis[n], sign*basis[len(basis)-1-n]
				u, ut, us = u+(here+opposite)*t.U, ut+(here-opposite)*t.Ut, us+(here-opposite)*t.Us
			}
			terms[i][j] = multipole.Field{
				U: ofU * complex(size*u, 0), Ut: ofSlopes * complex(size*lambda*ut, 0), Us: ofSlopes * complex(size*lambda*us, 0),
			}
		}
	}
	return terms
}

func (w *Waves) sum(terms [][]multipole.Field) Mode {
	m := make(Mode, len(w.states))
	for j, at := range w.states {
		for _, term := range terms {
			m[j] = m[j].Plus(term[j])
		}
		m[j] = rescale(m[j], 1/w.oddScale(at), at.R)
	}
	return m
}

// rescale multiplies the parts that are odd in ṙ by odd, and the derivatives by length.
func rescale(f multipole.Field, odd, length float64) multipole.Field {
	return multipole.Field{
		U:  complex(real(f.U), odd*imag(f.U)),
		Ut: complex(length*odd*real(f.Ut), length*imag(f.Ut)),
		Us: complex(length*real(f.Us), length*odd*imag(f.Us)),
	}
}

// A Place is an event on the orbit, made ready for evaluating many modes.
type Place struct {
	basis  []float64
	odd, r float64
}

// Place takes the event at σ, where the particle's state is at.
func (w *Waves) Place(sigma float64, at path.State) Place {
	p := Place{make([]float64, len(w.states)), w.oddScale(at), at.R}
	w.basis(sigma, p.basis)
	return p
}

// At returns the mean of the two sides.
func (m Mode) At(p Place) multipole.Field {
	var u, ut, us complex128
	for j, b := range p.basis {
		f := &m[j]
		u, ut, us = u+complex(b*real(f.U), b*imag(f.U)), ut+complex(b*real(f.Ut), b*imag(f.Ut)), us+complex(b*real(f.Us), b*imag(f.Us))
	}
	return rescale(multipole.Field{U: u, Ut: ut, Us: us}, p.odd, 1/p.r)
}
