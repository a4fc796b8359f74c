package waves

import (
	"math"

	"github.com/selfforce/selfforce/internal/physics/field"
	"github.com/selfforce/selfforce/internal/physics/multipole"
)

// A Budget holds the errors of the waves. It needs only the peak and the error of each
// mode that was solved, and from those it bounds the modes that were not.
type Budget struct {
	field  field.Field
	lmax   int
	solved []bool
	sizes  []float64 // by Index: the peak of a solved mode, and the bound on another
	errs   []float64
	lacks  []float64 // the part of each error that is for what was not computed
	// The multipoles beyond lmax continue the multipole clear, the last one that stands
	// well above its errors, as a geometric series with this ratio.
	clear int
	ratio float64

	loudest Amplitude
	angle   float64 // the error allowed to the polynomials of the azimuth
}

// Error is the error of the waves by its cause.
type Error struct {
	Solved  float64 // the errors of the modes that were solved
	Skipped float64 // the modes and the harmonics up to ℓmax that were not
	Tail    float64 // the multipoles beyond ℓmax
}

// Total is the whole error.
func (e Error) Total() float64 { return e.Solved + e.Skipped + e.Tail }

// margin widens each bound on what was not computed.
const margin = 1.5

// NewBudget is far cheaper than New, since it lays no panels.
func NewBudget(s Source) *Budget {
	n := Count(s.LMax)
	b := &Budget{field: s.Field, lmax: s.LMax, solved: make([]bool, n), sizes: make([]float64, n), errs: make([]float64, n)}
	for _, a := range s.Amplitudes {
		if a.Peak >= b.loudest.Peak {
			b.loudest = a
		}
	}
	b.angle = b.fitting(b.loudest) / (4 * b.loudest.Peak)
	for _, a := range s.Amplitudes {
		i := Index(a.L, a.M)
		b.solved[i], b.sizes[i], b.errs[i] = true, a.Peak, a.Err+b.fitting(a)+float64(a.M)*b.angle*a.Peak
	}
	b.findRatio(s.Decay)
	b.boundSkipped(s)
	return b
}

// fitting is the error allowed to the polynomials of an amplitude. A faint mode need not be
// followed far below the error of the loudest, and none below rounding.
func (b *Budget) fitting(a Amplitude) float64 {
	return max(a.Err/4, b.loudest.Err/40, 4e-14*a.Peak, 1e-15*b.loudest.Peak)
}

// norms returns the size of a multipole's solved modes, and that of their errors.
func (b *Budget) norms(l int) (size, err float64) {
	for i := Index(l, 0); i <= Index(l, l); i++ {
		if b.solved[i] {
			size, err = math.Hypot(size, b.sizes[i]), math.Hypot(err, b.errs[i])
		}
	}
	return size, err
}

// findRatio measures how the multipoles fall, over two steps since odd and even ℓ may differ.
// The measured ratio still rises with ℓ, so it is taken to a power below 1.
func (b *Budget) findRatio(expected float64) {
	const slowest = 0.995
	lowest := b.field.Traits().Lowest
	for b.clear = b.lmax; b.clear > lowest; b.clear-- {
		if size, err := b.norms(b.clear); size > err/2 {
			break
		}
	}
	if b.ratio = expected; b.clear >= lowest+2 {
		last, _ := b.norms(b.clear)
		before, _ := b.norms(b.clear - 2)
		b.ratio = max(expected, min(0.9, math.Pow(last/before, 0.45)))
	}
	b.ratio = min(b.ratio, slowest)
}

// boundSkipped bounds the modes that were not solved. Waves weaken as m falls, so each is
// a share of the one at m + 2, which has its parity. That share is about a tenth where the
// particle turns, and it is taken as more if the solved modes of this multipole, or of the last
// that had enough of them, fall slowly. With no such mode, the multipole before stands in.
//
// The field of a particle in uniform motion does not weaken with m, so no bound is below
// the rest, which is the largest that a mode of the multipole is at an end of the path.
// Nor is any below the solver's own bound on what it omitted. If the black hole rings, the
// lowest m have twice the share, since there it rings as much against the motion as with it.
func (b *Budget) boundSkipped(s Source) {
	omitted, rest, fall, fastest := s.Omitted, rests(s), 1.0, 0.3
	if !s.Clock.Repeats && !s.Rings {
		fastest = 0.5 // the modes of a passage level off toward m = 0
	}
	b.lacks = make([]float64, len(b.sizes))
	copy(b.lacks, omitted)
	for l := b.field.Traits().Lowest; l <= b.lmax; l++ {
		if top := Index(l, l); l >= 2 && b.solved[top] && b.solved[top-2] && b.sizes[top] > b.errs[top] {
			fall = min(1, max(fastest, math.Sqrt(b.sizes[top-2]/b.sizes[top])))
		}
		for m := l; m >= 0; m-- {
			i := Index(l, m)
			switch {
			case b.solved[i] || b.field.Sectors()[field.Parity(multipole.Mode{L: l, M: m})] == nil:
			case m+2 <= l && m <= 1 && s.Rings:
				b.lacks[i] = max(b.lacks[i], 2*fall*b.sizes[i+2], rest[l])
			case m+2 <= l:
				b.lacks[i] = max(b.lacks[i], fall*b.sizes[i+2], rest[l])
			case m > 0 && omitted == nil:
				b.lacks[i] = margin * b.ratio * b.sizes[Index(l-1, m-1)]
			}
			b.sizes[i], b.errs[i] = b.sizes[i]+b.lacks[i], b.errs[i]+b.lacks[i]
		}
	}
}

// rests returns, for each ℓ, the largest size of a mode at the ends of a clock that does not repeat.
func rests(s Source) []float64 {
	sizes := make([]float64, s.LMax+1)
	if !s.Clock.Repeats {
		ends, values := []Instant{s.Clock.instant(s.Clock.From), s.Clock.instant(s.Clock.To)}, make([]complex128, 2)
		for _, a := range s.Amplitudes {
			a.At(ends, values)
			sizes[a.L] = max(sizes[a.L], peak(values))
		}
	}
	return sizes
}

// beyond bounds the first multipole after ℓmax, given a measure of each.
func (b *Budget) beyond(measure func(l int) float64) (size float64) {
	for l := max(b.field.Traits().Lowest, b.clear-1); l <= b.clear; l++ {
		size = max(size, measure(l)*math.Pow(b.ratio, float64(b.lmax+1-l)))
	}
	return margin * size
}

// Strain is the error of r (h₊ − i h×) at an observer, at any time. The modes that were left
// out can be in phase, so their bounds add. The errors of the others add in quadrature, twice over.
func (b *Budget) Strain(o Observer) (e Error) {
	multipoles := make([]float64, b.lmax+1)
	for l := b.field.Traits().Lowest; l <= b.lmax; l++ {
		for m := range l + 1 {
			i, gain := Index(l, m), o.gain(multipole.Mode{L: l, M: m})
			multipoles[l] += gain * b.sizes[i]
			e.Solved, e.Skipped = math.Hypot(e.Solved, 2*gain*(b.errs[i]-b.lacks[i])), e.Skipped+gain*b.lacks[i]
		}
	}
	e.Tail = b.beyond(func(l int) float64 { return multipoles[l] }) / (1 - b.ratio)
	return e
}

// largest is the size of the largest mode of a multipole.
func (b *Budget) largest(l int) (size float64) {
	for _, x := range b.sizes[Index(l, 0):Index(l+1, 0)] {
		size = max(size, x)
	}
	return size
}

// Share is the error as a share of the peak: that of the strain in the worst direction, or
// for a charge that of the worst mode, whether it was computed or not.
//
// The peak of a charge's waves is that of its loudest mode. That of the strain is half the root
// mean square over the sky of the modes' peaks, which is a little less than is seen edge-on.
func (b *Budget) Share() (worst Error) {
	peak := b.loudest.Peak
	if field.HasStrain(b.field) {
		peak = 0
		for l := range b.lmax + 1 {
			size, _ := b.norms(l)
			peak = math.Hypot(peak, size/math.Sqrt(8*math.Pi))
		}
		for _, degrees := range []float64{0, 30, 60, 75, 85, 90} {
			if e := b.Strain(Observer{Inclination: degrees * math.Pi / 180}); !(e.Total() <= worst.Total()) {
				worst = e
			}
		}
	} else {
		worst.Tail = b.beyond(b.largest)
		for i, err := range b.errs {
			if err > worst.Total() {
				worst = Error{Solved: err - b.lacks[i], Skipped: b.lacks[i]}
			}
		}
	}
	return Error{worst.Solved / peak, worst.Skipped / peak, worst.Tail / peak}
}
