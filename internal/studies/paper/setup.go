// Package paper recomputes the figures, the error table and the claims of
// R. Haas, "Time domain calculation of the electromagnetic self-force on
// eccentric geodesics in Schwarzschild spacetime", arXiv:1112.3707.
package paper

import (
	"github.com/selfforce/selfforce/internal/physics/worldline"
	"github.com/selfforce/selfforce/internal/run/plan"
)

// What the paper's clock reads at periastron. It states only the last. The whirl
// lasts from 400 to 800. The mild orbit starts at r = p/(1 − e²), and the paper
// seems to have run it both ways: see clocks.
const (
	outwardClock = 300.0
	inwardClock  = 511.3 // at the second periastron
	whirlClock   = 600.0
	farClock     = 2383.0
)

// The instants, on the paper's clock, at which it shows the ℓ-modes.
const (
	mildInstant  = 500.0
	whirlInstant = 525.0
	zoomInstant  = 1100.0
)

// The times at which its runs end.
const (
	mildEnd  = 600.0
	whirlEnd = 1200.0
)

const (
	paperLMax   = 15
	whirlRadius = 4.1
)

// The paper's steps in the figures about its methods.
const (
	sliceStep       = 1.0 / 512
	constraintStep  = 1.0 / 256
	tensorStep      = 1.0 / 512
	potentialStep   = 1.0 / 96
	byPotentialStep = 1.0 / 8 // divided by ℓ
)

// Setup lists what is computed.
type Setup struct {
	Full bool `json:"full"`

	// The self-force.
	Mild, Whirl, Far, Farthest plan.Request
	Circles                    []plan.Request // the first is at whirlRadius
	ByPotential                plan.Request   // the zoom, by the lorenz method

	// Single modes, by the paper's methods.
	Slice, Constraint plan.ModeRequest
	Regression        [3]plan.ModeRequest // each step is half the last
	Discretization    [3]plan.ModeRequest // likewise
	Tensor, Potential plan.ModeRequest

	ISCO plan.Approach
}

// sampled asks for an orbit at even intervals, from one reading of the paper's clock to another.
func sampled(p, e, clock, from, to, interval float64) plan.Request {
	return plan.Request{P: p, Ecc: e, Grid: worldline.GridTime, Window: &[2]float64{from - clock, to - clock}, Samples: int((to-from)/interval) + 1}
}

func mode(r plan.Request, method string, l, m int, step float64) plan.ModeRequest {
	r.Method, r.Step = method, step
	return plan.ModeRequest{Request: r, L: l, M: m}
}

// Default takes the physics from the lightcone method, and runs the paper's
// methods only for the figures about them, at steps that take seconds.
func Default() Setup {
	whirl := sampled(7.8001, 0.9, whirlClock, 0, whirlEnd, 2)
	s := Setup{
		Mild:        sampled(7.2, 0.5, inwardClock, 200, 825, 25), // also covers 0 to 600 on the other clock
		Whirl:       sampled(7.8001, 0.9, whirlClock, 0, whirlEnd, 25),
		Far:         sampled(78, 0.9, farClock, farClock-1000, farClock+1000, 250),
		Farthest:    sampled(780, 0.9, 0, -12000, 12000, 1500),
		ByPotential: sampled(7.8001, 0.9, whirlClock, zoomInstant, zoomInstant+1, 1),
		Slice:       mode(sampled(7, 0.3, 0, -1, 1, 1), plan.Faraday, 2, 2, 1.0/128),
		Constraint:  mode(whirl, plan.Faraday, 5, 3, 1.0/64),
		Tensor:      mode(whirl, plan.Faraday, 2, 2, 1.0/128),
		Potential:   mode(whirl, plan.Lorenz, 2, 2, 1.0/48),
		ISCO:        plan.DefaultApproach(),
	}
	s.ByPotential.Method, s.ByPotential.Step, s.ByPotential.Refine, s.ByPotential.LMax = plan.Lorenz, 1.0/4, true, 10
	// These two start when the paper's do, so that they show the initial burst.
	s.Slice.Slice, s.Slice.Lead, s.Constraint.Lead = new(0.0), 600, 10
	for i, cells := range []float64{16, 32, 64} {
		s.Regression[i] = mode(sampled(7, 0.3, 0, -170, 170, 1), plan.Faraday, 6, 4, 1/cells)
		s.Discretization[i] = mode(sampled(7.2, 0.5, 0, -200, 200, 4), plan.Faraday, 2, 2, 1/(2*cells))
	}
	for _, r := range []float64{whirlRadius, 4.5, 5, 6, 7, 8, 10, 12, 15, 20, 25, 30, 40, 50} {
		s.Circles = append(s.Circles, plan.Request{P: r})
	}
	return s
}

// Full uses the paper's methods and steps throughout, with its one-term fit to
// the tail. The paper gives no step for the circles or the two large orbits.
func Full() Setup {
	s := Default()
	s.Full = true
	byTensor := func(r *plan.Request, step float64, lmax int, advanced string) {
		r.Method, r.Step, r.LMax, r.FitTerms, r.Advanced = plan.Faraday, step, lmax, 1, advanced
	}
	byTensor(&s.Mild, 1.0/512, paperLMax, "")
	byTensor(&s.Whirl, 1.0/256, paperLMax, plan.Evolve)
	byTensor(&s.Far, 1.0/32, 8, plan.Evolve)
	byTensor(&s.Farthest, 1.0/8, 4, "")
	for i := range s.Circles {
		byTensor(&s.Circles[i], 1.0/256, paperLMax, "")
	}
	s.ByPotential.Step, s.ByPotential.LMax = byPotentialStep, paperLMax
	s.Slice.Step, s.Constraint.Step, s.Tensor.Step, s.Potential.Step = sliceStep, constraintStep, tensorStep, potentialStep
	return s
}
