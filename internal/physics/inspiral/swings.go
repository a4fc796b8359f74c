package inspiral

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// swings holds the oscillation of a mean leg as a function of s, for those who
// ask for it so often that to transform each mean state would be slow.
//
// The leg is halved until a polynomial fits on each piece. The pieces are made
// as they are needed, and do not depend on which were needed before.
type swings struct {
	track *track
	order int
	whole *piece
	last  *piece    // the one that was used last
	flat  []float64 // scratch
	wave  wave
}

// A piece holds G and W at Chebyshev's nodes between two values of s.
type piece struct {
	from, to float64
	values   [][]float64 // as flatten lays them out; nil until it is made
	halves   []*piece    // in place of the values, if those did not fit
}

const pieceNodes = 8

var pieceNode, pieceWeight = func() (nodes, weights [pieceNodes]float64) {
	for k := range nodes {
		sin, cos := math.Sincos(math.Pi * (float64(k) + 0.5) / pieceNodes)
		nodes[k], weights[k] = (1-cos)/2, sin*float64(1-2*(k%2))
	}
	return nodes, weights
}()

// at returns G and W at s. W is valid until the next call.
func (w *swings) at(s float64) (state, *wave) {
	if w.last == nil || s < w.last.from || s >= w.last.to {
		w.last = w.find(s)
	}
	w.flat = w.last.at(s, w.flat)
	const parts = len(state{})
	for i := w.first(); i < parts; i++ {
		w.wave[i] = w.wave[i][:0]
		for k := parts + 2*(i-w.first()); k < len(w.flat); k += 2 * (parts - w.first()) {
			w.wave[i] = append(w.wave[i], complex(w.flat[k], w.flat[k+1]))
		}
	}
	return state(w.flat[:parts]), &w.wave
}

// first is the first component of W that is needed. An adiabatic track's p and e are the mean ones.
func (w *swings) first() int {
	if w.track.order == 1 {
		return iT
	}
	return iP
}

func (w *swings) find(s float64) *piece {
	if leg := w.track.mean; w.whole == nil {
		w.whole = &piece{from: leg.steps[0].s, to: leg.end.s}
	}
	for p := w.whole; ; {
		if p.values == nil && p.halves == nil {
			w.make(p)
		}
		switch {
		case p.halves == nil:
			return p
		case s < p.halves[0].to:
			p = p.halves[0]
		default:
			p = p.halves[1]
		}
	}
}

// pieceTol bounds the error of φ from a piece, in radians. The other components count by what they would shift φ.
const pieceTol = 1e-8

// make fills a piece, and checks it near both ends. W jumps a little between patches,
// so a piece of less than a period is taken as it is.
func (w *swings) make(p *piece) {
	for _, x := range pieceNode {
		p.values = append(p.values, w.flatten(p.from+x*(p.to-p.from)))
	}
	if p.to-p.from < max(2, 1e-10*p.to) {
		return
	}
	for _, x := range []float64{0, 1} {
		s := p.from + x*(p.to-p.from)
		want, got := w.flatten(s), p.at(s, nil)
		scales, miss := state{iP: 1 / w.track.P, iRe: 1, iIm: 1, iT: want[iPhi] / want[iT], iPhi: 1}, 0.0
		count := max(len(want), len(got))
		want, got = padded(want, count), padded(got, count)
		for k := len(scales); k < count; k++ {
			miss += math.Abs(want[k]-got[k]) * scales[w.first()+(k-len(scales))/2%(len(scales)-w.first())]
		}
		if miss += math.Abs(got[iT]/want[iT] - 1); !(miss <= pieceTol) {
			middle := (p.from + p.to) / 2
			p.values, p.halves = nil, []*piece{{from: p.from, to: middle}, {from: middle, to: p.to}}
			return
		}
	}
}

func padded(values []float64, count int) []float64 {
	return append(values, make([]float64, max(0, count-len(values)))...)
}

// flatten lists G, and then each harmonic of W until they no longer matter.
func (w *swings) flatten(s float64) []float64 {
	rate, wave := w.track.oscillation(w.track.mean.near(s).y, w.order)
	flat, kept := slices.Clone(rate[:]), 0
	for n := range wave[0] {
		for i := w.first(); i < len(wave); i++ {
			flat = append(flat, real(wave[i][n]), imag(wave[i][n]))
		}
		size := floats.Norm(flat[len(flat)-2*(len(rate)-w.first()):], 1)
		if late := floats.Norm(flat[len(flat)-4:len(flat)-2], 1); n == 0 || size-late+late/rate[iT] > pieceTol/100 {
			kept = len(flat)
		}
	}
	return flat[:kept]
}

// at interpolates by the barycentric formula, in the storage of into.
func (p *piece) at(s float64, into []float64) []float64 {
	x, weights, total := (s-p.from)/(p.to-p.from), pieceWeight, 0.0
	for k, node := range pieceNode {
		weights[k] /= x - node + 1e-200
		total += weights[k]
	}
	into = into[:0]
	for k, values := range p.values {
		into = padded(into, len(values))
		floats.AddScaled(into[:len(values)], weights[k]/total, values)
	}
	return into
}
