package frequency

import (
	"context"
	"math"
	"math/cmplx"
	"slices"

	"github.com/selfforce/selfforce/internal/physics/field"
	"github.com/selfforce/selfforce/internal/physics/multipole"
)

// sums holds what harmonics add up to: the four fluxes, and the size of the waveform.
type sums [5]float64

const waveform = 4

func (a *sums) add(b sums) {
	for c := range a {
		a[c] += b[c]
	}
}

// An extent is the magnitude of some harmonics: of those that stand out of the rounding, and of that rounding.
type extent struct{ clear, floor sums }

func (a *extent) add(b extent) {
	a.clear.add(b.clear)
	a.floor.add(b.floor)
}

func total(list []extent) (sum extent) {
	for _, x := range list {
		sum.add(x)
	}
	return sum
}

// A tally is a sum of harmonics, with its errors by cause.
type tally struct {
	value            sums
	size, omitted    extent
	quadrature, bias sums
	variance         sums // of the noise
}

func (t *tally) add(other *tally) {
	t.value.add(other.value)
	t.size.add(other.size)
	t.omitted.add(other.omitted)
	t.quadrature.add(other.quadrature)
	t.bias.add(other.bias)
	t.variance.add(other.variance)
}

func (t *tally) rounding(c int) float64 {
	return t.bias[c] + t.omitted.floor[c] + math.Sqrt(t.variance[c])
}

// A solver sums the harmonics, and decides which of them matter.
type solver struct {
	projector
	ctx   context.Context
	field field.Field
	goal  Goal

	share  float64 // of the tolerance, for each piece that is left out
	scale  sums    // what the tolerance is a share of, so far
	spent  sums    // the errors of the omitted m and n, and of the quadrature
	window int     // the number of harmonics over which a spectrum's envelope changes
	dip    float64 // the least share of one window that the next may have by accident
	margin float64 // the steps that a grid has lately needed beyond the bandwidth
	err    error
}

// negligible reports whether x is at most a share of the tolerance, beyond an allowance.
func (s *solver) negligible(x sums, share float64, allowance sums) bool {
	for c := range x {
		if limit := s.goal.Tol * (share*math.Abs(s.scale[c]) + allowance[c]); (c != waveform || s.goal.Waves) && x[c] > limit {
			return false
		}
	}
	return true
}

// rest bounds what follows a list of sizes, from its last two windows, and reports whether they fall and
// it is negligible. The last may lie in a dip between two lobes, so it counts as at least a share of
// the other. The rest is a geometric series, or so many more windows of the same size if that is larger.
func (s *solver) rest(sizes []extent, window int, dip, level float64) (rest extent, done bool) {
	margin := sums{3, 3, 3, 3, waveform: 6}
	n := len(sizes)
	if n < 2*window {
		return rest, false
	}
	end := total(sizes[n-window:])
	before, last := total(sizes[n-2*window:n-window]).clear, end.clear
	for c := range last {
		if last[c] > 0 && last[c] >= before[c] {
			return rest, false
		} else if before[c] > 0 {
			rest.clear[c] = margin[c] * max(last[c], dip*before[c]) * max(level, last[c]/(before[c]-last[c]))
		}
	}
	// What has sunk into the rounding is still there, though more harmonics would not find it.
	for c, floor := range end.floor {
		rest.floor[c] = 2 * level * floor
	}
	return rest, s.negligible(rest.clear, s.share, sums{})
}

// A spectrum is the harmonics of one mode m ≥ 0. Those of negative frequency are the mode −m's, reflected.
type spectrum struct {
	tally
	source    field.Source
	factor    complex128 // from u to the waveform
	harmonics []Harmonic
	unsolved  float64 // its share of the amplitudes that are left out with the lower m
}

// count returns what a harmonic adds to the sums, with its mirror image.
func (p *spectrum) count(omega float64, at *[2]amplitude) (t tally) {
	weight, copies := p.source.Weight, 1.0
	if p.source.M == 0 && omega != 0 {
		copies = 2
	}
	for end, a := range at {
		z := math.Sqrt(norm(a.z))
		for c, rate := range [2]float64{omega * omega, float64(p.source.M) * omega} {
			c, w := 2*c+end, copies*weight*math.Abs(rate)
			t.value[c] = math.Copysign(w*z*z, rate)
			t.quadrature[c], t.bias[c] = w*a.quadrature*(2*z+a.quadrature), w*(2*z*a.bias+a.noise*a.noise)
			t.variance[c] = 4 * w * z * a.noise * w * z * a.noise
			if t.size.floor[c] = w * a.noise * a.noise; z > a.noise {
				t.size.clear[c] = w * z * z
			}
		}
		if w := copies * size(p.factor); end == infinity {
			t.value[waveform], t.quadrature[waveform], t.bias[waveform] = w*z, w*a.quadrature, w*(a.bias+a.noise)
			if t.size.floor[waveform] = w * a.noise; z > a.noise {
				t.size.clear[waveform] = w * z
			}
		}
	}
	return t
}

// keep lists a harmonic.
func (p *spectrum) keep(n int, omega float64, a amplitude) {
	h := Harmonic{p.source.Mode, n, omega, p.factor * a.z, size(p.factor) * (a.quadrature + a.noise + a.bias)}
	p.harmonics = append(p.harmonics, h)
	if h.M == 0 && n != 0 {
		h.N, h.Omega, h.Amplitude = -n, -omega, p.factor*cmplx.Conj(a.z)
		p.harmonics = append(p.harmonics, h)
	}
}

// solve adds the harmonics from first to last, at most a batch, on a grid that is fine enough. It returns their sizes.
func (s *solver) solve(p *spectrum, first, last int) (sizes []extent) {
	b := batch{first: first, count: last - first + 1}
	s.begin(&b)
	band := max(s.bandwidth(p.source.M, b.omega[0]), s.bandwidth(p.source.M, b.omega[width-1]))
	var sum tally
	sizes = make([]extent, b.count)
	for steps := fewestSteps; s.proceed(steps); steps = finer(steps) {
		// Below the bandwidth, both sums could alias alike. That of a circle is 0.
		if float64(steps) < band+2+s.margin || !s.project(&b, s.grid(steps)) {
			continue
		}
		sum = tally{}
		for i := range sizes {
			t := p.count(b.omega[i], &b.at[i])
			sum.add(&t)
			sizes[i] = t.size
		}
		allowance := sum.size.clear
		for c := range allowance {
			allowance[c] /= 20
		}
		if s.negligible(sum.quadrature, s.share/float64(s.window), allowance) {
			s.margin *= 0.95
			break
		}
		if steps > 8*int(band+64) {
			break // only rounding can be left, and the bar shows it
		}
		s.margin = max(s.margin, min(float64(steps)-band, 8+band/2))
	}
	for i := range sizes {
		p.keep(first+i, b.omega[i], b.at[i][infinity])
	}
	p.add(&sum)
	for c := range waveform {
		s.scale[c] += sum.value[c]
	}
	// The waveform's scale is the strongest harmonic, which is never above the peak.
	for _, x := range sizes {
		s.scale[waveform] = max(s.scale[waveform], x.clear[waveform]/float64(2-min(1, p.source.M)))
	}
	return sizes
}

// proceed reports whether work may go on, with a grid of so many steps.
func (s *solver) proceed(steps int) bool {
	if s.err == nil {
		s.err = s.ctx.Err()
	}
	if s.err == nil && steps > mostSteps {
		s.err = errTooEccentric
	}
	return s.err == nil
}

// walk adds harmonics from n on, in a direction, until the rest is negligible or it has added the harmonic end.
// The sizes are those of the harmonics that come just before n.
func (s *solver) walk(p *spectrum, sizes []extent, n, direction, end int) {
	for (end-n)*direction >= 0 && s.err == nil {
		// Down to m times the angular speed at apastron, the particle keeps step with the
		// wave somewhere on its orbit. There the lobes of a spectrum fall slowly and unevenly.
		lobes := max(0, -float64(direction)*(float64(n)-float64(p.source.M)*s.slowest)/float64(s.window))
		// If m is well below ℓ, the strongest lobe is not the first, and lies in the upper third of that range.
		hidden := direction < 0 && 3*float64(n) > float64(p.source.M)*(2*s.fastest+s.slowest)
		if rest, done := s.rest(sizes, s.window, s.dip, 1+lobes/2); done && !hidden {
			p.omitted.add(rest)
			return
		}
		far := n + direction*min(width-1, (end-n)*direction)
		more := s.solve(p, min(n, far), max(n, far))
		if direction < 0 {
			slices.Reverse(more)
		}
		sizes, n = append(sizes, more...), far+direction
	}
}

// side adds the harmonics of a mode whose frequencies have one sign.
func (s *solver) side(p *spectrum, sign int) {
	const endless = math.MaxInt32
	m := p.source.M
	s.choose(p.source)
	if s.orbit.Circular() {
		if sign > 0 && m > 0 {
			s.solve(p, 0, 0)
		}
		return
	}
	nearest := int(math.Round(-float64(m)*s.azimuthal/s.epicyclic)) - sign
	for float64(sign)*s.omega(m, nearest) <= 0 {
		nearest += sign
	}
	if sign < 0 {
		// Far beyond the harmonics that the motion has, all is below the rounding.
		if -nearest < 64+6*m*s.window {
			s.walk(p, nil, nearest, -1, -endless)
		}
		return
	}
	// The spectrum peaks near m times the angular speed at periastron.
	first := max(nearest, int(math.Round(float64(m)*s.fastest))-3)
	sizes := s.solve(p, first, first+width-1)
	s.walk(p, slices.Clone(sizes), first+width, 1, endless)
	slices.Reverse(sizes)
	s.walk(p, sizes, first-1, -1, nearest)
}

// monopole adds the static part of the scalar monopole.
func (s *solver) monopole(p *spectrum) {
	s.choose(p.source)
	var a amplitude
	for steps := fewestSteps; steps <= 1024; steps = finer(steps) {
		if a = s.static(s.grid(steps)); a.quadrature == 0 {
			break
		}
	}
	t := p.count(0, &[2]amplitude{infinity: a})
	t.value, t.size = sums{}, extent{}
	p.add(&t)
	p.keep(0, 0, a)
}

// multipole solves the modes of one ℓ. As m falls from ℓ to −ℓ, they weaken. It returns
// them by rising m ≥ 0, with a bound on all that it leaves out of the lower m.
func (s *solver) multipole(l int) (spectra []spectrum, rest extent) {
	index := map[int]int{}
	for i, source := range field.Sources(s.field, l) {
		factor := source.Sector.Waveform(source.Lambda())
		if factor == 0 {
			factor = 1
		}
		spectra, index[source.M] = append(spectra, spectrum{source: source, factor: factor}), i
	}
	if l == 0 {
		s.monopole(&spectra[0])
	}
	parities := len(field.Sources(s.field, 1))
	var sizes []extent
	for m := l; m >= -l; m-- {
		i, sourced := index[max(m, -m)]
		if !sourced {
			continue
		}
		p := &spectra[i]
		before := p.size
		p.size = extent{}
		s.side(p, min(1, max(-1, 2*m+1)))
		added := p.size
		if p.size.add(before); m == 0 {
			// It carries no J, unlike the modes that follow it. So it stands in with the J of its energy at periastron.
			for end := range 2 {
				added.clear[2+end] = added.clear[end] / s.orbit.State(0).Omega()
			}
		}
		sizes = append(sizes, added)
		if rest, done := s.rest(sizes, parities, 0, 1); done {
			// Either of the next two may be most of the rest, and the others fall by half or more with each m.
			for lower := m - 1; lower >= -l && (lower > 0 || !s.orbit.Circular()); lower-- {
				if i, sourced := index[max(lower, -lower)]; sourced {
					spectra[i].unsolved += (rest.clear[waveform] + rest.floor[waveform]) * math.Pow(0.55, float64(max(0, m-lower-2)))
				}
			}
			return spectra, rest
		}
	}
	return spectra, extent{}
}

// listed returns the harmonics by rising n, without a gap: those that were passed over are 0.
func (s *solver) listed(p *spectrum) (list []Harmonic) {
	slices.SortFunc(p.harmonics, func(a, b Harmonic) int { return a.N - b.N })
	for _, h := range p.harmonics {
		for len(list) > 0 && list[len(list)-1].N+1 < h.N {
			n := list[len(list)-1].N + 1
			list = append(list, Harmonic{Mode: multipole.Mode{L: h.L, M: h.M}, N: n, Omega: s.omega(h.M, n)})
		}
		list = append(list, h)
	}
	return list
}
