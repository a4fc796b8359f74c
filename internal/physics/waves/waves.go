package waves

import (
	"errors"
	"math"
	"math/cmplx"
	"slices"
	"sort"
)

// Waves is the Signal of one world line. It is immutable.
//
// The retarded time is cut into panels that all modes share. On each, the amplitudes
// and the particle's azimuth are polynomials in that time.
type Waves struct {
	Source
	Budget *Budget
	panels []panel
	// period and advance are the time and the azimuth that the panels span.
	period, advance float64
	turning         float64 // the greatest rate of the azimuth
}

type panel struct {
	from, width float64
	phi         series
	amplitudes  []series // in the order of Source.Amplitudes
}

const (
	// mostCells bounds panels × modes, of which each takes 256 bytes.
	mostCells = 1 << 21
	// MostTime is the greatest |t| at which the rounding of a period is still far below the time of a turn.
	MostTime = 1e12
	// blur is the least relative error of a time or a phase.
	blur = 8 * 0x1p-52
)

// New lays panels that are short enough to keep each amplitude within its error.
func New(s Source) (*Waves, error) {
	if len(s.Amplitudes) == 0 {
		return nil, errors.New("no mode of the waves was computed")
	}
	w, c := &Waves{Source: s, Budget: NewBudget(s)}, s.Clock
	from, end := c.instant(c.From), c.instant(c.To)
	w.period, w.advance = end.T-from.T, end.Phi-from.Phi
	for _, last := range append(slices.Clip(c.Kinks), c.To) {
		width := last - from.Sigma
		for n, steps := 1.0, math.Ceil(width/0.8); n <= steps; n++ {
			to := c.instant(last - width*(steps-n)/steps)
			if !w.cover(from, to) {
				return nil, errors.New("the modes of the waves are rougher than their errors allow")
			}
			from = to
		}
	}
	return w, nil
}

// cover adds the panels between two instants. It fails if they would be too many.
func (w *Waves) cover(from, to Instant) bool {
	if p, ok := w.fit(from, to); ok {
		w.panels = append(w.panels, p)
		w.turning = max(w.turning, math.Abs(to.Phi-from.Phi)/p.width)
		return len(w.panels)*len(w.Amplitudes) <= mostCells
	}
	middle := w.Clock.instant((from.Sigma + to.Sigma) / 2)
	return to.Sigma-from.Sigma > 1e-8 && w.cover(from, middle) && w.cover(middle, to)
}

// fit returns the panel between two instants, if its polynomials are good enough.
func (w *Waves) fit(from, to Instant) (panel, bool) {
	p := panel{from: from.T, width: to.T - from.T}
	var instants [order]Instant
	var values [order]complex128
	for i, x := range gauss.Nodes {
		instants[i] = w.Clock.find(p.from+x*p.width, from, to)
		values[i] = complex(instants[i].Phi-from.Phi, 0)
	}
	// The times of the nodes are rounded, which no shorter panel mends.
	jitter := 4 * blur * max(math.Abs(from.T), math.Abs(to.T)) / p.width
	p.phi = through(values[:])
	if !(p.phi.tail() <= w.Budget.angle+4*blur*math.Abs(to.Phi)+jitter*math.Abs(to.Phi-from.Phi)) {
		return p, false
	}
	p.phi[0] += complex(from.Phi, 0)
	p.amplitudes = make([]series, len(w.Amplitudes))
	for i, a := range w.Amplitudes {
		a.At(instants[:], values[:])
		s := through(values[:])
		if !(s.tail() <= w.Budget.fitting(a)+jitter*cmplx.Abs(s[1])) {
			return p, false
		}
		p.amplitudes[i] = s
	}
	return p, true
}

// Facts implements Signal.
func (w *Waves) Facts() Facts {
	f := Facts{Field: w.Field, LMax: w.LMax, First: -MostTime, Last: MostTime, Remedy: "beyond that, rounding blurs the place on the orbit"}
	if last := w.panels[len(w.panels)-1]; !w.Clock.Repeats {
		f.First, f.Last, f.Remedy = w.panels[0].from, last.from+last.width, w.Remedy
	}
	return f
}

// locate returns the panel of a time, the polynomials there, and the particle's azimuth.
func (w *Waves) locate(t float64) (n int, b basis, phi float64) {
	if w.Clock.Repeats {
		periods := math.Floor((t - w.panels[0].from) / w.period)
		t, phi = math.FMA(-periods, w.period, t), periods*w.advance
	}
	n = sort.Search(len(w.panels)-1, func(i int) bool { return t < w.panels[i+1].from })
	p := &w.panels[n]
	b = basisAt((t - p.from) / p.width)
	return n, b, phi + real(b.sum(p.phi[:]))
}

// slip bounds the error of the azimuth at a time, which comes of the clock's rounding.
// It changes a mode by that share of its peak for each m, and once more for the radial motion.
func (w *Waves) slip(t float64) float64 {
	turned := w.turning * math.Abs(t)
	if !w.Clock.Repeats {
		turned = min(turned, math.Abs(w.advance))
	}
	return max(blur, w.Clock.Blur) * turned
}

// Corotating is like Modes, but gives the amplitudes: each mode times exp(imφ). It returns that φ.
func (w *Waves) Corotating(t float64, into []Value) (phi float64) {
	n, b, phi := w.locate(t)
	for i, err := range w.Budget.errs {
		into[i] = Value{Err: err}
	}
	for i, a := range w.Amplitudes {
		v := &into[Index(a.L, a.M)]
		v.Mode, v.Err = b.sum(w.panels[n].amplitudes[i][:]), v.Err+float64(a.M+1)*a.Peak*w.slip(t)
	}
	return phi
}

// Modes implements Signal.
func (w *Waves) Modes(t float64, into []Value) {
	step, turn := cmplx.Rect(1, -w.Corotating(t, into)), complex(1, 0)
	for m := range w.LMax + 1 {
		for l := m; l <= w.LMax; l++ {
			into[Index(l, m)].Mode *= turn
		}
		turn *= step
	}
}

// Strain implements Signal. It sums over ℓ once, which leaves one polynomial for each m and panel.
func (w *Waves) Strain(o Observer) func(t float64) (complex128, float64) {
	sums, drift := make([][]series, len(w.panels)), 0.0 // by panel, and then by LMax + m
	for n := range sums {
		sums[n] = make([]series, 2*w.LMax+1)
	}
	for i, a := range w.Amplitudes {
		direct, conjugate := o.Harmonics(a.Mode)
		drift += o.gain(a.Mode) * float64(a.M+1) * a.Peak
		for n, p := range w.panels {
			for k, c := range p.amplitudes[i] {
				sums[n][w.LMax+a.M][k] += scale(direct, c)
				sums[n][w.LMax-a.M][k] += scale(conjugate, cmplx.Conj(c))
			}
		}
	}
	err := w.Budget.Strain(o).Total()
	terms := make([][][]complex128, len(sums))
	for n := range sums {
		for m := range sums[n] {
			terms[n] = append(terms[n], sums[n][m].above(min(1e-5*err, 1e-14*w.Budget.loudest.Peak)))
		}
	}
	return func(t float64) (complex128, float64) {
		n, b, phi := w.locate(t)
		// These are Horner's rule in exp(∓i (φ − azimuth)), for the positive and the negative m.
		step := cmplx.Rect(1, o.Azimuth-phi)
		var positive, negative complex128
		for m := w.LMax; m > 0; m-- {
			positive = (positive + b.sum(terms[n][w.LMax+m])) * step
			negative = (negative + b.sum(terms[n][w.LMax-m])) * cmplx.Conj(step)
		}
		return positive + negative + b.sum(terms[n][w.LMax]), err + drift*w.slip(t)
	}
}
