package inspiral

import (
	"math"
	"math/cmplx"

	"gonum.org/v1/gonum/dsp/fourier"

	"github.com/selfforce/selfforce/internal/physics/inspiral/forcemodel"
)

// An averager removes the oscillations of the motion y′ = F(y, s), which has the
// period 2π in s. The near-identity transformation y = Y + W(Y, s), with W of
// zero mean, leaves a mean state Y whose rate G(Y) does not depend on s:
//
//	G = ⟨F(Y + W, s)⟩        ∂W/∂s = F(Y + W, s) − G − (∂W/∂Y) G
//
// These are iterated from W = 0. Round n gives G and W to the order εⁿ in p
// and ζ, and to one order less in t and φ.
type averager struct {
	motion *motion
	grids  map[int]*grid
}

// A grid holds evenly spaced values of s in one period.
type grid struct {
	turns []complex128 // exp(is)
	fft   *fourier.FFT
}

// grid returns one that resolves both the geodesic and the force at the mean state.
func (a *averager) grid(mean state) *grid {
	count := 16
	if p, e := mean[iP], mean.ecc(); mean.gap() > 0 && e < 1 {
		// Even the shortest harmonic may matter, but only if e does not make it vanish.
		harmonics := min(a.motion.force.Series(p, e).Harmonics(), int(8/(1-e)))
		count = min(max(forcemodel.Nodes(p, e), 8*(harmonics/4+1)), 4096)
	}
	if a.grids[count] == nil {
		g := &grid{fft: fourier.NewFFT(count)}
		for k := range count {
			g.turns = append(g.turns, cmplx.Rect(1, 2*math.Pi*float64(k)/float64(count)))
		}
		a.grids[count] = g
	}
	return a.grids[count]
}

// rate returns G to an order.
func (a *averager) rate(mean state, order int) state {
	rate, _ := a.round(a.grid(mean), mean, order)
	return rate
}

// oscillation returns G and W to an order.
func (a *averager) oscillation(mean state, order int) (state, wave) {
	g := a.grid(mean)
	rate, w := a.transform(g, mean, order)
	return rate, g.wave(w)
}

// round returns G to an order, and the F(Y + W, s) on the grid whose mean it is.
func (a *averager) round(g *grid, mean state, order int) (rate state, rates []state) {
	_, rates = a.transform(g, mean, order-1)
	m := a.motion
	if order > 1 { // W is of order ε, so higher powers of it do not count
		m = &motion{forcemodel.Evaluator{Model: m.force.Model.Near(mean[iP], mean.ecc(), order-1), Dissipative: m.force.Dissipative, Biased: m.force.Biased}, m.coupling}
	}
	for k, turn := range g.turns {
		rates[k] = m.rates(mean.plus(1, rates[k]), turn)
		rate = rate.plus(1/float64(len(rates)), rates[k])
	}
	if mean.ecc() == 0 { // a circle has no direction in which ζ could grow
		rate[iRe], rate[iIm] = 0, 0
	}
	return rate, rates
}

// transform returns G to an order, and W on the grid.
func (a *averager) transform(g *grid, mean state, order int) (rate state, w []state) {
	if order == 0 {
		return state{}, make([]state, len(g.turns))
	}
	rate, w = a.round(g, mean, order)
	if order > 1 {
		// (∂W/∂Y) G is the change of W over one radian of the mean motion.
		_, ahead := a.transform(g, mean.plus(0.5, rate), order-1)
		_, behind := a.transform(g, mean.plus(-0.5, rate), order-1)
		for k := range w {
			w[k] = w[k].plus(-1, ahead[k]).plus(1, behind[k])
		}
	}
	g.integrate(w)
	return rate, w
}

// integrate replaces values on the grid by the integral over s of their oscillating part, with zero mean.
func (g *grid) integrate(values []state) {
	count := len(values)
	column, harmonics := make([]float64, count), make([]complex128, count/2+1)
	for i := range values[0] {
		g.fft.Coefficients(harmonics, component(column, values, i))
		harmonics[0], harmonics[count/2] = 0, 0
		for n := 1; n < count/2; n++ {
			harmonics[n] *= complex(0, -1/float64(n*count))
		}
		for k, value := range g.fft.Sequence(column, harmonics) {
			values[k][i] = value
		}
	}
}

func component(column []float64, values []state, i int) []float64 {
	for k := range values {
		column[k] = values[k][i]
	}
	return column
}

// A wave holds the Fourier coefficients of each component of W, from the first harmonic.
type wave [len(state{})][]complex128

func (g *grid) wave(values []state) (w wave) {
	count := len(values)
	column := make([]float64, count)
	for i := range w {
		w[i] = g.fft.Coefficients(nil, component(column, values, i))[1 : count/2]
		for n := range w[i] {
			w[i][n] *= complex(2/float64(count), 0)
		}
	}
	return w
}

// component returns one component of W, given exp(is).
func (w *wave) component(i int, turn complex128) float64 {
	var sum complex128
	for n := len(w[i]) - 1; n >= 0; n-- {
		sum = (sum + w[i][n]) * turn
	}
	return real(sum)
}

// sloped returns one component of W and its derivative by s, given exp(is).
func (w *wave) sloped(i int, turn complex128) (value, slope float64) {
	var sum, derivative complex128
	for n := len(w[i]) - 1; n >= 0; n-- {
		sum += w[i][n]
		derivative, sum = (derivative+sum)*turn, sum*turn
	}
	return real(sum), -imag(derivative)
}

func (w *wave) at(s float64) (y state) {
	turn := cmplx.Rect(1, s)
	for i := range y {
		y[i] = w.component(i, turn)
	}
	return y
}

// meanOf undoes the transformation at s = 0: it solves Y + W(Y, 0) = y.
func (a *averager) meanOf(y state, order int) state {
	mean := y
	for range 12 {
		_, w := a.transform(a.grid(mean), mean, order)
		mean = y.plus(-1, w[0])
	}
	return mean
}

// swing is how far the gap strays from that of the mean state within one period, by oscillation and by drift.
func (a *averager) swing(mean state) (swing float64) {
	rate, w := a.transform(a.grid(mean), mean, 1)
	for _, offset := range w {
		swing = max(swing, math.Abs(mean.plus(1, offset).gap()-mean.gap()))
	}
	return swing + 2*math.Pi*math.Abs(mean.plus(1, rate).gap()-mean.gap())
}
