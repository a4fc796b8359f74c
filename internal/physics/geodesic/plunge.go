package geodesic

import (
	"fmt"
	"math"
	"math/cmplx"
	"slices"

	"github.com/selfforce/selfforce/internal/physics/path"
	"github.com/selfforce/selfforce/internal/physics/rounding"
)

// CriticalMomentum is the J below which a particle from infinity with the energy E ≥ 1 is captured.
func CriticalMomentum(energy float64) float64 {
	r := barrier(energy * energy)
	return r / math.Sqrt(r-3)
}

// barrier is the radius of the unstable circle with E² = (r − 2)²/(r (r − 3)). It has J² = r²/(r − 3).
func barrier(e2 float64) float64 { return 8 / (4 - 3*e2 + math.Sqrt(e2*(9*e2-8))) }

// CheckPlunge says why (E, J) is not a plunge from infinity, if it is not.
func CheckPlunge(energy, momentum float64) error {
	switch {
	case !(energy >= 1 && energy < math.Inf(1)):
		return fmt.Errorf("the energy E = %v is out of range: a plunge comes from infinity, so give E ≥ 1", energy)
	case !(momentum >= 0):
		return fmt.Errorf("the angular momentum J = %v is out of range: give 0 ≤ J < %.10g", momentum, CriticalMomentum(energy))
	case momentum >= CriticalMomentum(energy):
		return fmt.Errorf("a particle with E = %v and J = %v does not plunge: at this energy the particle is captured only if J is below the critical value %.10g", energy, momentum, CriticalMomentum(energy))
	}
	return nil
}

// A Plunge is a geodesic from infinity through the horizon, and a path.Path. Its parameter
// is σ = ln(3/r), and t = φ = 0 at r = 3.
//
// With U = 1/r, ṙ² is a cubic with one real root U₁ ≤ 0. It is kept as
//
//	ṙ² = (U − U₁) (2J² (U − U₂)² + h)      U₂ = ¼ − U₁/2,
//
// which loses no digits far out, or where the particle whirls near U₂ because h is small.
type Plunge struct {
	traits
	E, J         float64
	root, height float64 // U₁ and h
	clock        clock   // whose t is the advanced time, which stays finite
}

// NewPlunge follows the particle from the radius far, and its waves for the time ringing after it has crossed.
func NewPlunge(energy, momentum, far, ringing float64) (*Plunge, error) {
	if err := CheckPlunge(energy, momentum); err != nil {
		return nil, err
	}
	p, j2, excess := &Plunge{E: energy, J: momentum}, momentum*momentum, (energy-1)*(energy+1)
	for range 60 { // Newton's method, which cannot overshoot twice
		u := p.root
		p.root -= (excess + u*(2+j2*u*(2*u-1))) / (2 + j2*u*(6*u-2))
	}
	middle := p.middle()
	if p.height = 2 + j2*(p.root*(2*p.root-1)-2*middle*middle); !(p.height > 0 && far > 100 && ringing > 0) {
		return nil, fmt.Errorf("the plunge E = %v, J = %v cannot be followed from r = %v", energy, momentum, far)
	}

	// The time of the whirl goes as ln h, and h is a difference of terms of this size.
	blur := rounding.Clock + 2*rounding.Input*(2+j2*middle*middle)/p.height
	speed, to := math.Sqrt(excess)/energy, math.Log(1.5)
	p.traits = traits{
		From: math.Log(3 / far), To: to, Period: math.NaN(), Angle: math.NaN(), Blur: path.Blur{Clock: blur, Totals: blur},
		First:   distant{path.Infinity{Radius: far, Speed: speed, Impact: momentum}},
		Closest: to, Nearest: 2, Farthest: far, Size: 2, Ecc: 1, Speed: speed, Decay: PlungeDecay(energy, momentum),
	}
	p.clock = p.marks(p.From)
	slices.Reverse(p.clock)
	p.clock = append(p.clock, p.marks(to)[1:]...)
	p.Last = path.Horizon{V: p.clock.end().t, Phi: p.clock.end().phi, Ringing: ringing}
	return p, nil
}

// distant is the first end of a plunge, which may start from rest.
type distant struct{ path.Infinity }

// OutflowError allows for a slow start, where J leaves at a rate that falls as r^(−3/2), and so faster than Outflow has it.
func (e distant) OutflowError(whole float64) float64 {
	return 30 * math.Abs(whole) * math.Pow(e.Radius, -1.5)
}

// PlungeDecay is about the factor by which the energy that a plunge radiates falls with each ℓ. It was
// fitted to gravity's, from ℓ = 10 to 14, and lies between its values head-on and at the critical J.
func PlungeDecay(energy, momentum float64) float64 {
	headOn, critical := 1-0.86/(1+0.33*(energy-1)), 1-0.4*math.Pow(energy, -1.15)
	return headOn + (critical-headOn)*min(1, 1.06*momentum/CriticalMomentum(energy))
}

func (p *Plunge) middle() float64 { return 0.25 - p.root/2 }

// marks tabulates the clock from r = 3 to a σ on either side.
func (p *Plunge) marks(end float64) clock {
	c := clock{{t: path.Tortoise(3)}}
	for last := c[0]; last.sigma != end; {
		next := end
		if step := min(0.5, p.Smoothness(last.sigma)/3); step < math.Abs(end-last.sigma) {
			next = last.sigma + math.Copysign(step, end)
		}
		last = last.to(next, p.regularRates)
		c = append(c, last)
	}
	return c
}

// regularRates has dv/dτ = (1 + J²/r²)/(E − ṙ).
func (p *Plunge) regularRates(sigma, weight float64) (v, phi, tau float64) {
	at := p.State(sigma)
	tau, spin := -weight*at.R/at.RDot, at.J/at.R
	return tau * (1 + spin*spin) / (at.E - at.RDot), tau * spin / at.R, tau
}

// Traits returns what every path says of itself.
func (p *Plunge) Traits() *path.Traits { return &p.traits }

// State implements path.Path.
func (p *Plunge) State(sigma float64) State {
	r := 2 * math.Exp(p.To-sigma)
	off := p.J * (1/r - p.middle())
	return State{E: p.E, J: p.J, R: r, RDot: -math.Sqrt((1/r - p.root) * (2*off*off + p.height))}
}

// Rates implements path.Path.
func (p *Plunge) Rates(sigma float64) (dt, dphi float64) {
	at := p.State(sigma)
	return -at.R / at.RDot * at.E / at.F(), -at.J / (at.R * at.RDot)
}

// Smoothness has the complex roots of ṙ², and the poles of the source at r = ±iJ.
func (p *Plunge) Smoothness(sigma float64) float64 {
	root := cmplx.Log(3 * complex(p.middle(), math.Sqrt(p.height/2)/max(p.J, 1e-3)))
	return min(cmplx.Abs(root-complex(sigma, 0)), math.Hypot(min(0, sigma), math.Pi/2))
}

// At implements path.Path. On the horizon, the time is infinite.
func (p *Plunge) At(sigma float64) Point {
	near := p.clock.before(sigma, func(m mark) float64 { return m.sigma })
	if p.clock[near].sigma < 0 {
		near++ // the mark that is nearer to r = 3 has the smaller rounding
	}
	m, at := p.clock[near].to(sigma, p.regularRates), p.State(sigma)
	return Point{State: at, Sigma: sigma, Chi: math.NaN(), T: m.t - path.Tortoise(at.R), Phi: m.phi, Tau: m.tau}
}

// AtTime implements path.Path. After about t = 80, r is 2 within rounding.
func (p *Plunge) AtTime(t float64) Point {
	at := path.Where(p, t, func(at Point) float64 { return at.T })
	at.T = t
	return at
}

// AtPhi implements path.Path. It returns an end if the particle never has that azimuth.
func (p *Plunge) AtPhi(phi float64) Point {
	return path.Where(p, phi, func(at Point) float64 { return at.Phi })
}
