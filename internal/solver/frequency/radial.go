package frequency

import (
	"math"
	"math/cmplx"
	"slices"

	"github.com/selfforce/selfforce/internal/physics/path"
)

// A radial solves the equation of Regge and Wheeler, away from the particle, for the
// frequencies in its first few lanes. The other lanes must repeat one of those.
//
// X⁻ starts from a series at the horizon and X⁺ from one at infinity. Taylor steps then carry
// each towards the other end. That is the direction in which it grows, so the steps are stable.
type radial struct {
	*kernels
	equation
	ell      float64
	accuracy float64 // the relative size of the term at which a series ends
	reach    float64 // the share of the longest step that is taken: 1, except in tests of the rounding
	live     int     // the number of lanes in use

	radii    [stride + 1]lanes
	strides  [stride]matrix
	unloaded [stride]load
}

// A wave is a solution at one radius. Its true size is 2^exponent times as large.
type wave struct {
	sweep
	exponent [width]int
	steps    int // how many it has taken
}

const (
	stride = 16 // the steps between two rescalings

	// A Taylor step covers at most this share of the distance to the horizon, and so many
	// radians or e-foldings. Longer steps would lose digits.
	longestShare, longestPhase = 0.25, 2.5
)

// wavenumber bounds the rate at which a solution turns or grows with r.
func (r *radial) wavenumber(omega, radius float64) float64 {
	f := 1 - 2/radius
	return max(math.Abs(omega), (r.ell+1)*math.Sqrt(f)/radius) / f
}

// ingoing makes w the solution X⁻ at the given radius. Near the horizon it is exp(−iωr*) Σ b_k f^k, with
//
//	(k+1) (k+1 − 4iω) b_(k+1) = (2k (k+1) + L + c/2) b_k − (k² − 1 + c/2) b_(k−1)
func (r *radial) ingoing(w *wave, radius float64) {
	*w = wave{}
	lambda, half := r.lambda[0], r.curvature[0]/2
	// The terms cancel if L f is large. This radius has few digits, so that its f keeps all of its own.
	slowest := min(math.Abs(r.omega[0]), math.Abs(r.omega[r.live-1]))
	start := 2 + math.Ceil(4096*r.reach*min(0.5, (4+12*slowest)/lambda))/4096
	f, tortoise := (start-2)/start, path.Tortoise(start)
	for i, omega := range r.omega[:r.live] {
		var before, slope complex128
		term, sum := complex(1, 0), complex(1, 0)
		for k := 0.0; k < 3 || size(term)+size(before) > r.accuracy*size(sum); k++ {
			known := scale(2*k*(k+1)+lambda+half, term) - scale((k*k-1+half)*f, before)
			before, term = term, known*scale(f/((k+1)*((k+1)*(k+1)+16*omega*omega)), complex(k+1, 4*omega))
			sum, slope = sum+term, slope+scale(k+1, term)
		}
		w.start(i, -omega, tortoise, sum, scale(2/(start*start), slope))
	}
	r.radii[0] = spread(start)
	r.carry(w, radius)
}

// outgoing makes w the solution X⁺ at the given radius. Far out it is exp(iωr*) Σ a_k/r^k, with
//
//	2iω (k+1) a_(k+1) = (k (k+1) − L) a_k − (2 (k² − 1) + c) a_(k−1)
//
// That series is asymptotic. Where it is summed, its terms fall below the accuracy before they rise.
func (r *radial) outgoing(w *wave, radius float64) {
	*w = wave{}
	lambda, curvature := r.lambda[0], r.curvature[0]
	far := max(2-math.Log(r.accuracy)/2, 6+lambda/5) / r.reach // in radians
	for i, omega := range r.omega[:r.live] {
		start := max(radius, 20, far/math.Abs(omega))
		var before, slope complex128
		term, sum, u, half := complex(1, 0), complex(1, 0), 1/start, 1/(2*omega*start)
		for k := 0.0; k < 2 || size(term)+u*size(before) > r.accuracy && k < 2*far+r.ell; k++ {
			known := scale(k*(k+1)-lambda, term) - scale((2*(k*k-1)+curvature)*u, before)
			before, term = term, scale(half/(k+1), complex(imag(known), -real(known)))
			sum, slope = sum+term, slope+scale(k+1, term)
		}
		w.start(i, omega, path.Tortoise(start), sum, scale(-(1-2*u)*u, slope))
		r.radii[0][i] = start
	}
	for i := r.live; i < width; i++ {
		r.radii[0][i] = radius
	}
	r.carry(w, radius)
}

// start makes one lane exp(iωr*) g, given g and dg/dr*.
func (w *wave) start(i int, omega, tortoise float64, g, slope complex128) {
	phase := cmplx.Rect(1, omega*tortoise)
	w.x.set(i, phase*g)
	w.p.set(i, phase*(complex(0, omega)*g+slope))
}

// carry moves a wave from radii[0], where each lane may have its own radius, to another.
func (r *radial) carry(w *wave, to float64) {
	for {
		n := 0
		for ; n < stride && r.radii[n] != spread(to); n++ {
			r.radii[n+1] = spread(to)
			for i, from := range r.radii[n][:r.live] {
				reach := r.reach * min(longestShare*(from-2), longestPhase/r.wavenumber(r.omega[i], from))
				if math.Abs(to-from) > reach {
					r.radii[n+1][i] = from + math.Copysign(reach, to-from)
				}
			}
		}
		if n == 0 {
			return
		}
		r.span(r.strides[:n], r.radii[:])
		for i := 0; i < r.live; i += r.lanes {
			r.outward(&w.x.re[i], &r.strides[0].xx[i], &r.unloaded[0].x[i], n)
		}
		w.rescale(r.live)
		w.steps, r.radii[0] = w.steps+n, r.radii[n]
	}
}

// span fills in the matrices from each radius to the next.
func (r *radial) span(matrices []matrix, radii []lanes) {
	_ = radii[len(matrices)]
	for i := 0; i < r.live; i += r.lanes {
		r.transfer(&matrices[0].xx[i], &radii[0][i], &r.omega[i], &reciprocals[0], len(matrices))
	}
}

// rescale brings each lane near 1. Under the barrier, a solution can grow beyond what a float64 holds.
func (w *wave) rescale(live int) {
	for i := range live {
		_, exponent := math.Frexp(size(w.x.at(i)))
		factor := math.Ldexp(1, -exponent)
		w.x.set(i, scale(factor, w.x.at(i)))
		w.p.set(i, scale(factor, w.p.at(i)))
		w.exponent[i] += exponent
	}
}

func scale(x float64, z complex128) complex128 { return complex(x*real(z), x*imag(z)) }
func size(z complex128) float64                { return math.Abs(real(z)) + math.Abs(imag(z)) }
func norm(z complex128) float64                { return real(z)*real(z) + imag(z)*imag(z) }

// resize returns a slice of length n, in the same storage if that is large enough.
func resize[T any](s []T, n int) []T { return slices.Grow(s[:0], n)[:n] }
