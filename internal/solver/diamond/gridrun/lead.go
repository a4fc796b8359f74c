package gridrun

import (
	"math"

	"github.com/selfforce/selfforce/internal/physics/geodesic"
	"github.com/selfforce/selfforce/internal/physics/multipole"
	"github.com/selfforce/selfforce/internal/physics/path"
	"github.com/selfforce/selfforce/internal/solver/diamond"
)

// ringDown is the decay rate of the longest-lived quasinormal mode, that of ℓ = 1.
const ringDown = 0.092

// settling is how long the burst from zero initial data takes to fall to a share
// of the field of a particle at a radius.
//
// The burst returns from the light ring after 2r*. A time d later there are left
// a ringing of about r exp(−0.092 d) and a tail of about 30 r^(2ℓ+1)/(d + r)^(2ℓ+2),
// whose amplitudes are measured on circles from r = 3.5 to 150. The tail makes
// ℓ = 1 and 2 the slowest.
func settling(l int, radius, share float64) float64 {
	ringing := math.Log(radius/share) / ringDown
	tail := radius * (math.Pow(30/(radius*share), 1/float64(2*l+2)) - 1)
	return 2*max(0, path.Tortoise(radius)) + max(ringing, tail)
}

// burst is the share of a multipole's field that may be left of its burst. The
// grid's relative errors in the paper's multipoles add up to about as much. Coarse
// grids are cheap, and all wait equally long.
func (r Run) burst(l int, radius float64) float64 {
	most := 1e-6
	if r.isCheck {
		most *= 4
	}
	return min(most, 16*math.Pow(r.StepAt(l)/radius, 2))
}

// lead is how early a plan must start for the burst to have fallen to a share of
// the field, which may depend on the greatest radius that the particle reaches.
func lead(p diamond.Plan, l int, share func(radius float64) float64) float64 {
	first, last := p.Span()
	if p.Backward { // r is even in t
		first, last = -last, -first
	}
	var wait float64
	for range 8 { // an earlier start may find the particle farther out
		radius := farthest(p.Orbit, first-wait, last)
		wait = max(wait, settling(l, radius, share(radius)))
	}
	return wait
}

// farthest is the greatest radius between two times.
func farthest(o *geodesic.Orbit, first, last float64) float64 {
	if math.Round(first/o.Period) != math.Round(last/o.Period) { // or there is no period
		return o.Apastron()
	}
	return max(o.AtTime(first).R, o.AtTime(last).R)
}

// ModeLead is the lead after which one mode's burst is well below its error from
// the grid, which is about (h²V)^(order/2)/10 of its field. It stops at a burst
// of 1e-9, beyond which the tail of ℓ = 1 would take too long.
func (r Run) ModeLead(mode multipole.Mode) float64 {
	p, order := r.plan(mode.L), float64(r.Method.Sector(mode).Order)
	return lead(p, mode.L, func(radius float64) float64 {
		return max(1e-9, math.Pow(p.Step*math.Sqrt(mode.Lambda())/radius, order)/100)
	})
}
