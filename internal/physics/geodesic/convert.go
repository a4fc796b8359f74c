package geodesic

import (
	"fmt"
	"math"
)

// FromTurningPoints returns p and e of the orbit that swings between two radii.
// Check says whether that is a geodesic.
func FromTurningPoints(periastron, apastron float64) (p, e float64, err error) {
	switch {
	case !(periastron > 3 && periastron < math.Inf(1)):
		return 0, 0, fmt.Errorf("no orbit has the periastron %v: give a finite radius outside the light ring at 3", periastron)
	case !(apastron < math.Inf(1)):
		return 0, 0, fmt.Errorf("the apastron is %v: give a finite radius, or name a scattering orbit by its speed and impact parameter", apastron)
	case apastron < periastron:
		return 0, 0, fmt.Errorf("the apastron %v is below the periastron %v: it is the greatest radius, and equals the periastron on a circle", apastron, periastron)
	}
	near, far := widen(periastron), widen(apastron)
	return two.times(near).times(far).over(far.plus(near)).rounded(), far.minus(near).over(far.plus(near)).rounded(), nil
}

// blur is the relative change of E² that the rounding of E and J to float64 may account for.
const blur = 1e-15

// checkConstants says why there can be no orbit of this energy and angular momentum, whatever the potential.
func checkConstants(energy, momentum float64) error {
	switch {
	case !(energy > 0 && energy < math.Inf(1)):
		return fmt.Errorf("the energy E = %v is out of range: it is per unit mass and includes the rest mass, so give √(8/9) ≤ E < 1 for a bound orbit, or E > 1 for a scattering one", energy)
	case !(momentum > 0 && momentum < math.Inf(1)):
		return fmt.Errorf("the angular momentum J = %v is out of range: give its size per unit mass, which is finite and at least √12 = 3.4641", momentum)
	case energy == 1:
		return fmt.Errorf("the energy E = 1 gives a parabolic orbit, which neither returns nor keeps a speed at infinity: give E < 1 for a bound orbit, or E > 1 for a scattering one")
	}
	return nil
}

// PassageFromConstants returns the speed at infinity and the impact parameter of the orbit with
// E > 1: v = √(E² − 1)/E and b = J/√(E² − 1). CheckScattering says whether it escapes.
func PassageFromConstants(energy, momentum float64) (v, b float64, err error) {
	if err := checkConstants(energy, momentum); err != nil {
		return 0, 0, err
	}
	if energy < 1 {
		return 0, 0, fmt.Errorf("the energy E = %v is below 1, so the particle cannot reach infinity", energy)
	}
	e := widen(energy)
	linear := e.times(e).minus(one).root()
	return linear.over(e).rounded(), widen(momentum).over(linear).rounded(), nil
}

// ElementsFromConstants returns p and e of the bound orbit with the energy E < 1 and the angular
// momentum J. The particle moves where E² exceeds the potential V = (1 − 2/r)(1 + J²/r²), so E² must
// lie between the floor of its well and the top of its barrier. Since e grows as the root of the height
// above the floor, an energy that is on the floor but for rounding gives a circle.
func ElementsFromConstants(energy, momentum float64) (p, e float64, err error) {
	if err := checkConstants(energy, momentum); err != nil {
		return 0, 0, err
	}
	if energy > 1 {
		return 0, 0, fmt.Errorf("the energy E = %v is above 1, so the orbit is not bound", energy)
	}
	e2, j2 := widen(energy).times(widen(energy)), widen(momentum).times(widen(momentum))
	depth := one.minus(twelve.over(j2))
	if math.Abs(depth.rounded()) <= blur && math.Abs(energy*energy-8./9) <= blur {
		return 6, 0, nil
	} else if depth.Sign() <= 0 {
		return 0, 0, fmt.Errorf("a particle with J = %v plunges into the black hole at any energy: bound orbits need J ≥ √12 = %.10g", momentum, math.Sqrt(12))
	}
	// The radii of the floor and the top are the roots of r² − J² r + 3J².
	stable := half.times(j2).times(one.plus(depth.root()))
	unstable := widen(3).times(j2).over(stable)
	potential := func(r wide) wide { return one.minus(two.over(r)).times(one.plus(j2.over(r.times(r)))) }
	floor, top := potential(stable), potential(unstable)
	switch above, below := e2.minus(floor).rounded(), top.minus(e2).rounded(); {
	case math.Abs(above) <= blur:
		return stable.rounded(), 0, nil
	case above < 0:
		return 0, 0, fmt.Errorf("no orbit has E = %v with J = %v: the least energy is %v, on the circle p = %.12g; give more digits, or name a circle by p",
			energy, momentum, floor.root().rounded(), stable.rounded())
	case math.Abs(below) <= blur:
		return 0, 0, fmt.Errorf("a particle with E = %v and J = %v lies on the separatrix, where the radial period is infinite: give a lower energy, or name the unstable circle by p = %.12g",
			energy, momentum, unstable.rounded())
	case below < 0:
		return 0, 0, fmt.Errorf("a particle with E = %v and J = %v plunges into the black hole: with this J, bound orbits need %.12g ≤ E < %.12g",
			energy, momentum, floor.root().rounded(), top.root().rounded())
	}
	semiLatus, ecc := turningRoots(one.minus(e2), one.over(j2))
	return semiLatus.rounded(), ecc.rounded(), nil
}

// turningRoots finds p and e, given 1 − E² and 1/J². With U = 1/r, the roots of (dU/dφ)² are (1 ± e)/p
// and ½ − 2/p. The sum s = 2/p of the first two is the least root of s (½ − s)² = (½ − s − ½ (1 − E²))/J²,
// and their product is ½ (1 − E²)/(J² (½ − s)). That function is concave, so Newton's method climbs to the root
// from 0. Near the separatrix the root is nearly double, and near a circle e² is a small difference.
func turningRoots(binding, perJ2 wide) (p, e wide) {
	s := widen(0)
	for {
		third := half.minus(s)
		excess := third.minus(half.times(binding)).times(perJ2).minus(s.times(third).times(third))
		step := excess.over(third.times(third.minus(two.times(s))).plus(perJ2))
		if s = s.plus(step); !(step.over(s).rounded() > 1e-35) {
			break
		}
	}
	product := half.times(binding).times(perJ2).over(half.minus(s))
	p = two.over(s)
	return p, one.minus(product.times(p).times(p)).root()
}

// PassageElements returns p and e of the scattering orbit (v, b), without following it.
func PassageElements(v, b float64) (p, e float64) {
	h := newHyperbola(v, b)
	return h.p, h.e
}
