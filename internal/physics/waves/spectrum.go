package waves

import (
	"math"
	"math/cmplx"
)

// A Density is the energy that reaches infinity per unit of the frequency ω ≥ 0.
type Density struct{ Omega, Value, Err float64 }

// rowsPerBand sets the error of the trapezoid rule over the rows of a spectrum, at about 1e-5.
const rowsPerBand = 128

// Spectrum returns dE/dω from ω = 0 up to where less than a share tol of the energy is left:
//
//	dE/dω = Σ_ℓm (|Ñ(ω)|² + |Ñ(−ω)|²)/(2π)      Ñ(ω) = ∫ N exp(iωt) dt
//
// It is computed on bands of frequency, which are halved until it is a polynomial on each.
func (n *News) Spectrum(tol float64) []Density {
	energy := n.Energy()
	s := spectrum{News: n, allowed: tol * energy / 30}
	for i, a := range n.Amplitudes {
		if size := n.norms[Index(a.L, a.M)]; size*size*float64(len(n.Amplitudes)) > s.allowed {
			s.loud = append(s.loud, i)
		}
	}
	// Near ω = 0 the spectrum has a term ω ln ω, so the first band is very narrow.
	for from, to := 0.0, 1e-4/n.duration; ; from, to = to, to*max(2, min(8, 1/(to*n.duration))) {
		added := s.cover(from, to, 0)
		if s.energy += added; s.energy > energy/2 && !(added > s.allowed) || to*n.duration > 1e7 {
			break
		}
	}
	for len(s.bands) > 1 && s.bands[len(s.bands)-1].energy() < s.allowed {
		s.bands = s.bands[:len(s.bands)-1]
	}
	var rows []Density
	for _, b := range s.bands {
		for j := range rowsPerBand {
			x := float64(j) / rowsPerBand
			at := basisAt(x)
			rows = append(rows, Density{b.from + x*b.width, max(0, real(at.sum(b.density[:]))), 1.5*b.doubt(x) + 3*b.density.tail()})
		}
	}
	return rows
}

type spectrum struct {
	*News
	loud    []int   // the amplitudes whose energy matters
	allowed float64 // the error of the energy in one band
	bands   []band
	energy  float64
}

type band struct {
	from, width float64
	density     series
	errs        [order]float64 // at the nodes
}

func (b *band) energy() float64 { return b.width * real(b.density[0]) }

// doubt is the largest error at the nodes near a share x of the band.
func (b *band) doubt(x float64) (err float64) {
	for j, node := range gauss.Nodes {
		if math.Abs(node-x) < 0.1 {
			err = max(err, b.errs[j])
		}
	}
	return err
}

// cover adds the bands between two frequencies, and returns their energy.
func (s *spectrum) cover(from, to float64, depth int) float64 {
	const deepest = 8
	b, least := band{from: from, width: to - from}, math.Inf(1)
	var values [order]complex128
	for j, x := range gauss.Nodes {
		value, err := s.at(from + x*b.width)
		values[j], b.errs[j], least = complex(value, 0), err, min(least, err)
	}
	if b.density = through(values[:]); depth < deepest && b.density.tail() > max(s.allowed/b.width, least/4) {
		return s.cover(from, from+b.width/2, depth+1) + s.cover(from+b.width/2, to, depth+1)
	}
	s.bands = append(s.bands, b)
	return b.energy()
}

// at returns dE/dω and its error. The integrals of the pieces are exact, by ∫ Pₙ(x) exp(ikx) dx = 2 iⁿ jₙ(k).
func (s *spectrum) at(omega float64) (value, err float64) {
	up, down := make([]complex128, len(s.loud)), make([]complex128, len(s.loud))
	for _, p := range s.pieces {
		j, phase := bessels(omega*p.width/2), cmplx.Rect(p.width, omega*(p.from+p.width/2))
		for k, i := range s.loud {
			var even, odd complex128
			for n, c := 0, &p.news[i]; n < order; n += 4 {
				even += scale(j[n], c[n]) - scale(j[n+2], c[n+2])
				odd += scale(j[n+1], c[n+1]) - scale(j[n+3], c[n+3])
			}
			odd = complex(-imag(odd), real(odd))
			up[k], down[k] = up[k]+phase*(even+odd), down[k]+cmplx.Conj(phase)*(even-odd)
		}
	}
	// An error δ in a mode changes Ñ by δ at each end, and by ω δ for as long as it lasts, which may be longer than the burst.
	spread := 3 + 3*omega*s.duration
	sizes, doubts := make([]float64, len(s.doubts)), make([]float64, len(s.doubts))
	for i, a := range s.Amplitudes {
		// A faint mode is left out. Its Ñ is at most its norm times the root of the time that it lasts.
		doubts[Index(a.L, a.M)] = s.norms[Index(a.L, a.M)] * math.Sqrt(8*s.duration)
		if sizes, times := s.edges(i); sizes[0]*times[0]+sizes[1]*times[1] > doubts[Index(a.L, a.M)] {
			doubts[Index(a.L, a.M)] = sizes[0]*times[0] + sizes[1]*times[1]
		}
	}
	for k, i := range s.loud {
		a := s.Amplitudes[i]
		sizes[Index(a.L, a.M)], doubts[Index(a.L, a.M)] = math.Sqrt((power(up[k])+power(down[k]))/2), 0
		// Beyond the ends N falls about as 1/t², and its integral there is less if it oscillates.
		edge, times := s.edges(i)
		for end := range edge {
			doubts[Index(a.L, a.M)] += 2 * edge[end] * min(times[end], 1/omega)
		}
	}
	for l := range s.LMax + 1 {
		for m := range l + 1 {
			i := Index(l, m)
			doubt := doubts[i] + spread*s.doubts[i]
			value, err = value+pair(m)*sizes[i]*sizes[i], err+pair(m)*doubt*(2*sizes[i]+doubt)
		}
	}
	err += math.Pow(spread*s.beyond(), 2) / (1 - s.Budget.ratio*s.Budget.ratio)
	return value / math.Pi, err / math.Pi
}

// bessels returns the spherical Bessel functions jₙ(x). Their recurrence is stable upwards
// while n < x, and otherwise it is run downwards as a continued fraction.
func bessels(x float64) (j [order]float64) {
	sin, cos := math.Sincos(x)
	if j[0], j[1] = sin/x, (sin/x-cos)/x; x >= order {
		for n := 1; n < order-1; n++ {
			j[n+1] = float64(2*n+1)/x*j[n] - j[n-1]
		}
		return j
	}
	var ratios [3 * order]float64 // jₙ/jₙ₋₁
	for n := len(ratios) - 2; n > 0; n-- {
		ratios[n] = x / (float64(2*n+1) - x*ratios[n+1])
	}
	if math.Abs(j[0]) > math.Abs(j[1]) { // start from the one that is not near a zero
		j[1] = j[0] * ratios[1]
	}
	for n := 2; n < order; n++ {
		j[n] = j[n-1] * ratios[n]
	}
	return j
}
