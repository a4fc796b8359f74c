package geodesic

import (
	"github.com/selfforce/selfforce/internal/physics/path"
	"github.com/selfforce/selfforce/internal/physics/rounding"
)

// blurred follows the rounding of the input through an orbit whose clock is laid.
//
// Near the separatrix, and near capture, all turns on the small g = p − 4 − 2p/r at periastron, which is
// gap and is known only to within doubt. The rate dφ/dσ goes as 1/√g, so the whirl is longer or shorter,
// and with it all that the whirl radiates. The change of a scattering angle grows as 1/gap².
func (o *Orbit) blurred(gap, doubt float64) path.Blur {
	var slip float64
	for i, to := range o.clock[1:] {
		from := o.clock[i]
		g := max(gap, o.P-4-2*o.P/o.State(from.sigma).R)
		slip += (to.phi - from.phi) * doubt / (2 * g)
	}
	clock := rounding.Clock + slip/o.clock.end().phi
	if o.Ecc < 1 {
		clock += 1.5 * rounding.Input / (1 - o.Ecc) // the period goes as (1 − e)^(−3/2)
	}
	// A mean over a nearly circular orbit hardly depends on how long the whirl lasts.
	return path.Blur{Clock: clock, Totals: 2 * clock * min(1, 10*o.Ecc), Turning: 2.5 * doubt / gap}
}
