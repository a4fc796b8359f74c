package waves

import (
	"math"
	"math/cmplx"

	"github.com/selfforce/selfforce/internal/physics/field"
	"github.com/selfforce/selfforce/internal/physics/multipole"
)

// News is the rate of change of the waves of a world line that does not repeat, from which
// come the energy and the momentum that they carry.
//
// Each mode is scaled to N_ℓm = √(c/4π) u̇, times −i if ℓ+m is odd, with c the weight of its sector.
// The power in a direction is then |Σ N_ℓm ₋ₛY_ℓm|², where s is the field's spin.
type News struct {
	*Waves
	pieces []piece
	// By Index, norms holds √∫|N|² dt, and doubts the error of the mode in the units of ∫N dt.
	norms, doubts []float64
	// duration is how long most of the energy takes to leave.
	duration float64
}

// A piece is a part of a panel, so short that the modes themselves are polynomials on it.
type piece struct {
	from, width float64
	news        []series // in the order of the amplitudes
}

// unit is the factor that turns the rate of a mode into N.
func unit(f field.Field, k multipole.Mode) complex128 {
	sector := f.Sectors()[field.Parity(k)]
	if sector == nil || k.L < f.Traits().Lowest {
		return 0
	}
	c := complex(math.Sqrt(sector.Weight(k.Lambda())/(4*math.Pi)), 0)
	if !k.Even() {
		c *= -1i
	}
	return c / field.WaveFactor(f, k)
}

// pair counts the modes m and −m.
func pair(m int) float64 { return float64(min(m+1, 2)) }

// News differentiates the waves.
func (w *Waves) News() *News {
	n := &News{Waves: w, norms: make([]float64, Count(w.LMax))}
	// A turning of this many radians leaves 1e-13 of a mode beyond the last coefficient, and
	// one of twice as many 1e-8. The modes of high m are faint, and can bear it.
	const radians = 3
	fastest := 1.0
	for _, a := range w.Amplitudes {
		fastest = max(fastest, float64(a.M)*math.Pow(a.Peak/w.Budget.loudest.Peak, 1.0/order))
	}
	var energy, squares float64
	for _, p := range w.panels {
		parts := math.Ceil(fastest*2*math.Abs(real(p.phi[1]))/radians + 1e-9)
		for part := range int(parts) {
			next := n.cut(p, float64(part)/parts, 1/parts)
			sum := 0.0
			for i, a := range w.Amplitudes {
				e := next.width * real(overlap(&next.news[i], &next.news[i]))
				n.norms[Index(a.L, a.M)] += e
				sum += pair(a.M) * e
			}
			n.pieces, energy, squares = append(n.pieces, next), energy+sum, squares+sum*sum/next.width
		}
	}
	n.duration = energy * energy / squares
	for l := range w.LMax + 1 {
		for m := range l + 1 {
			i := Index(l, m)
			n.norms[i], n.doubts = math.Sqrt(n.norms[i]), append(n.doubts, w.Budget.errs[i]*cmplx.Abs(unit(w.Field, multipole.Mode{L: l, M: m})))
		}
	}
	return n
}

// cut returns the piece that starts at a share of a panel, and takes up another share of it.
func (n *News) cut(p panel, start, share float64) piece {
	var bases [order]basis
	var phi, rate [order]float64
	turning := p.phi.slope(p.width)
	for j, x := range gauss.Nodes {
		bases[j] = basisAt(start + share*x)
		phi[j], rate[j] = real(bases[j].sum(p.phi[:])), real(bases[j].sum(turning[:]))
	}
	turns := make([][order]complex128, n.LMax+1)
	for m := range turns {
		for j := range order {
			turns[m][j] = cmplx.Rect(1, -float64(m)*phi[j])
		}
	}
	cut := piece{p.from + start*p.width, share * p.width, make([]series, len(n.Amplitudes))}
	for i, a := range n.Amplitudes {
		var values [order]complex128
		slope, c := p.amplitudes[i].slope(p.width), unit(n.Field, a.Mode)
		for j := range values {
			values[j] = c * turns[a.M][j] * (bases[j].sum(slope[:]) - complex(0, float64(a.M)*rate[j])*bases[j].sum(p.amplitudes[i][:]))
		}
		cut.news[i] = through(values[:])
	}
	return cut
}

// overlap is the mean of a conj(b) over a panel.
func overlap(a, b *series) (sum complex128) {
	for n := range a {
		sum += scale(1/float64(2*n+1), a[n]*cmplx.Conj(b[n]))
	}
	return sum
}

// Energy is the energy that the solved modes carry to infinity.
func (n *News) Energy() (sum float64) {
	for _, a := range n.Amplitudes {
		sum += pair(a.M) * math.Pow(n.norms[Index(a.L, a.M)], 2)
	}
	return sum
}

// beyond bounds the first multipole after ℓmax, as the norm over m of ∫N dt.
func (n *News) beyond() float64 {
	return n.Budget.beyond(func(l int) (size float64) {
		for m := range l + 1 {
			size = math.Hypot(size, math.Sqrt(pair(m))*n.Budget.sizes[Index(l, m)]*cmplx.Abs(unit(n.Field, multipole.Mode{L: l, M: m})))
		}
		return size
	})
}
