package inspiral

import (
	"errors"
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/selfforce/selfforce/internal/numerics/collocation"
	"github.com/selfforce/selfforce/internal/numerics/legendre"
)

// The integrator is Gauss's collocation. The state changes slowly, so the
// equations of a step are solved by iteration, and the step is a polynomial
// that gives the state anywhere within it.
const stages = 16

// rule holds the nodes on [0, 1], and two matrices that act on the rates there:
// one gives the integrals up to each node, and one the Legendre coefficients.
var rule = func() (r struct {
	nodes                  [stages]float64
	integral, coefficients [stages][stages]float64
}) {
	gauss := collocation.Gauss(stages)
	r.nodes = [stages]float64(gauss.Nodes)
	for n, row := range gauss.Legendre() {
		r.coefficients[n] = [stages]float64(row)
		for i, x := range r.nodes {
			upTo, _ := integrals(x)
			floats.AddScaled(r.integral[i][:], upTo[n], row)
		}
	}
	return r
}()

// integrals returns that of each P_n(2x − 1) from 0 to x, and their values at x.
func integrals(x float64) (of [stages]float64, values [stages + 1]float64) {
	legendre.Fill(values[:], 2*x-1)
	of[0] = x
	for n := 1; n < stages; n++ {
		of[n] = (values[n+1] - values[n-1]) / float64(4*n+2)
	}
	return of, values
}

func combine(weights *[stages]float64, rates *[stages]state) (sum state) {
	for j, w := range weights {
		for i := range sum {
			sum[i] += w * rates[j][i]
		}
	}
	return sum
}

// A step is the solution from s to s + h.
type step struct {
	s, h  float64
	start state
	lost  state         // what rounding has dropped from start
	rate  [stages]state // Legendre coefficients
	apsis float64       // arg ζ at the start, whole turns included
	next  float64       // the length to try after this one
	usual float64       // the length of recent steps
}

// at returns the state at s, within the step or a little outside it.
func (st *step) at(s float64) state {
	weights, _ := integrals((s - st.s) / st.h)
	return st.start.plus(st.h, combine(&weights, &st.rate))
}

// clock returns the time that passes from the start of the step to s, and dt/ds there.
func (st *step) clock(s float64) (elapsed, slope float64) {
	weights, values := integrals((s - st.s) / st.h)
	for n := range stages {
		elapsed, slope = elapsed+weights[n]*st.rate[n][iT], slope+values[n]*st.rate[n][iT]
	}
	return st.h * elapsed, slope
}

// endTime is t at the start of the following step.
func (st *step) endTime() float64 { return st.start[iT] + (st.lost[iT] + st.h*st.rate[0][iT]) }

// following returns the step of no length at the end of this one. Its sum is compensated, as Kahan's is.
func (st *step) following() step {
	gain := st.lost.plus(st.h, st.rate[0])
	end := st.start.plus(1, gain)
	return step{s: st.s + st.h, start: end, lost: gain.plus(-1, end.plus(-1, st.start)), apsis: unwrap(end, st.apsis), next: st.next, usual: max(st.h, 0.8*st.usual)}
}

// unwrap returns the arg ζ that is nearest to an earlier one.
func unwrap(y state, near float64) float64 {
	return near + math.Remainder(math.Atan2(y[iIm], y[iRe])-near, 2*math.Pi)
}

// A flow is a differential equation for the state, and how well to solve it.
type flow struct {
	rates func(s float64, y state) state
	// The tolerances bound the last Legendre terms of a step's rates, as a share
	// of those rates. The error at the step's end is far smaller.
	elementTol, clockTol float64
	longest              float64
}

var errStalled = errors.New("the integrator's step has shrunk to nothing")

// after takes the step that follows another.
func (f *flow) after(previous *step) (step, error) {
	st := previous.following()
	for h := min(st.next, f.longest); st.s+h > st.s; {
		st.h = (st.s + h) - st.s
		excess, sweeps := f.try(&st)
		// The error goes as h^stages, and a long step also takes more sweeps.
		change := min(0.9*math.Pow(excess, -1.0/stages), math.Pow(0.8*maxSweeps/float64(sweeps), 2), 8)
		if excess <= 1 {
			st.next = st.h * change
			return st, nil
		}
		h *= max(change, 0.3)
	}
	return st, errStalled
}

const maxSweeps = 12

// try solves for the rates of a step. It returns the error over the tolerance,
// which is infinite if the iteration fails.
func (f *flow) try(st *step) (excess float64, sweeps int) {
	var rates [stages]state
	for sweeps = 1; sweeps <= maxSweeps; sweeps++ {
		var changes [stages]state
		for i, x := range rule.nodes {
			rate := f.rates(st.s+x*st.h, st.start.plus(st.h, combine(&rule.integral[i], &rates)))
			changes[i], rates[i] = rate.plus(-1, rates[i]), rate
			for j := i + 1; sweeps == 1 && j < stages; j++ {
				rates[j] = rate
			}
		}
		unsettled := f.excess(changes[:], &rates, st.start)
		if math.IsNaN(unsettled) {
			break
		}
		if sweeps > 1 && unsettled <= 1 {
			for n := range stages {
				st.rate[n] = combine(&rule.coefficients[n], &rates)
			}
			// The force jumps a little between patches, and only a short step gets across.
			return f.excess(st.rate[stages-2:], &rates, st.start) * min(1, st.h/st.usual), sweeps
		}
	}
	return math.Inf(1), maxSweeps
}

// excess measures errors of the rates against the tolerances.
func (f *flow) excess(errs []state, rates *[stages]state, y state) (worst float64) {
	sizes := func(of []state) (elements, t, phi float64) {
		for _, rate := range of {
			elements = max(elements, math.Abs(rate[iP])/y[iP], math.Abs(rate[iRe]), math.Abs(rate[iIm]))
			t, phi = max(t, math.Abs(rate[iT])), max(phi, math.Abs(rate[iPhi]))
		}
		return elements, t, phi
	}
	const least = 1e-100 // there may be no force at all
	errElements, errT, errPhi := sizes(errs)
	elements, t, phi := sizes(rates[:])
	return max(errElements/(f.elementTol*max(elements, least)), errT/(f.clockTol*t), errPhi/(f.clockTol*phi))
}
