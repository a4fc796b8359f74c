package worldline

import (
	"math"

	"github.com/selfforce/selfforce/internal/physics/path"
)

// ringing models how a deep, fast passage rings the black hole. Those waves overtake the
// particle on its way out, and are far shorter than the orbit would suggest. It only
// guides the mesh: Mesh.Roughness measures the outcome.
//
// The multipole ℓ rings at the frequency (ℓ+½)/√27 and fades as exp(−u/(2√27)), in the
// retarded time u. To excite it the particle must tunnel from periastron to the turning point
// inside, which takes an imaginary time T and angle Φ, and leaves exp(ℓΦ − (ℓ+½) T/√27).
type ringing struct {
	time, angle float64 // T and Φ
	start       float64 // the u at which the particle leaves periastron, or the whirl
}

const lightRing = 5.196152422706632 // √27

func retarded(p path.Point) float64 { return p.T - path.Tortoise(p.R) }

func newRinging(o path.Path) ringing {
	t := o.Traits()
	_, leaving := path.Within(o, 1.1*t.Nearest)
	return ringing{t.Tunnel.Time, t.Tunnel.Angle, retarded(leaving)}
}

// missed is the share of the peak force that a panel between two points would miss.
// In runs with a fine mesh the exponent above is too large by about a seventh, and the
// ringing is loudest up to 50 M after the start.
func (r ringing) missed(from, to path.Point) (share float64) {
	const steepness, delay, multipoles = 0.85, 50, 60
	if retarded(to) < r.start {
		return 0
	}
	span, fading := retarded(to)-retarded(from), max(0, retarded(from)-r.start-delay)/(2*lightRing)
	for l := 1.0; l <= multipoles; l++ {
		frequency := (l + 0.5) / lightRing
		// A wave's Chebyshev coefficient n is 2 (ω Δu/4)ⁿ/n!.
		unresolved := min(1, 2*math.Pow(frequency*span/4, PanelNodes-1)/math.Gamma(PanelNodes))
		share += math.Exp(steepness*(l*r.angle-frequency*r.time)-fading) * unresolved
	}
	return share
}
