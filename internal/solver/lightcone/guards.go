package lightcone

import (
	"math"

	"github.com/selfforce/selfforce/internal/physics/multipole"
	"github.com/selfforce/selfforce/internal/physics/path"
)

// The error bars rest on this file. A mode's error is taken to be its distance from a cruder solution,
// and that fails if the two miss something alike: a thin layer, the ringing, or the far past.
// Each rule here prevents one such failure, and has a test that shows it.

// fewestDigits is what Problem.Slack must leave to a mode: a little more than Loosest leaves on a tight orbit.
const fewestDigits = 6.5

// finer has about a tenth of the error, in space and in time.
func (s *solver) finer(crude resolution, k multipole.Mode) resolution {
	more := func(s side) side {
		if s.power > 1 {
			return side{s.size + max(3, s.size/4), s.power}
		}
		return side{s.size + max(2, s.size/8), s.power}
	}
	fine := growSteps(crude)
	fine.out, fine.in = more(crude.out), more(crude.in)
	for _, guard := range s.guards {
		guard(s, k, crude, &fine)
	}
	return fine
}

// A guard makes the finer resolution finer still, where it would otherwise agree with the crude one by chance.
type guard func(s *solver, k multipole.Mode, crude resolution, fine *resolution)

var (
	periodicGuards = []guard{guardWaveZone, guardRinging, guardHorizon}
	distantGuards  = []guard{guardUnboundPast, guardRinging, guardStart}
)

// guardUnboundPast steepens the map, since more polynomials hardly reduce the layer of an unbound past.
func guardUnboundPast(s *solver, k multipole.Mode, crude resolution, fine *resolution) {
	if s.seesLayer(k, crude.out) {
		fine.out = crude.out.steeper()
	}
}

// guardWaveZone is for wide orbits. The wave zone begins at x = v, the particle's speed, and below v = 1/7
// it is thinner than the first guess resolves. Until it is resolved, the error hardly falls with the size.
func guardWaveZone(s *solver, _ multipole.Mode, crude resolution, fine *resolution) {
	if s.path.Nearest > 50 {
		fine.out.size = max(fine.out.size, crude.out.size+8)
	}
}

// guardRinging allows for ringing, which grows with the eccentricity. What a side does not
// resolve of it is lost, not spoiled, so two sizes that are near miss it alike.
func guardRinging(s *solver, _ multipole.Mode, crude resolution, fine *resolution) {
	more := 2 + int(4*min(1, s.path.Ecc*s.path.Ecc))
	fine.out.size, fine.in.size = max(fine.out.size, crude.out.size+more), max(fine.in.size, crude.in.size+more)
}

// guardHorizon is for the layer at the horizon, on which the flux there rests. Its error
// swings slowly with the size, over about r^(1/4) polynomials.
func guardHorizon(s *solver, _ multipole.Mode, crude resolution, fine *resolution) {
	if crude.in.power > 1 {
		fine.in.size += max(6, int(math.Sqrt(math.Sqrt(s.path.Nearest))))
	}
}

// guardStart starts ten times as far out, so that what it leaves differs too.
func guardStart(_ *solver, _ multipole.Mode, _ resolution, fine *resolution) { fine.lead += math.Ln10 }

// Inside, the black hole makes a layer of width 2/r₀ and of size (2/r₀)^(2ℓ+1).
func (s periodicPast) powers(k multipole.Mode) (out, in int) {
	o, layer := s.path, s.layer(k)
	out, in = 1, 1
	switch {
	case layer > 5.6-2.2*o.Ecc*o.Ecc && k.L > 0 || layer > 7:
		out = 3
	case layer > unseen || k.L <= 1:
		out = 2
	}
	if k.L <= 2 && o.Size > 40 || k.L == 0 && o.Farthest > 40 {
		in = 2
	}
	return out, in
}

func (s distantPast) powers(k multipole.Mode) (out, in int) {
	if in = 1; k.L == 0 {
		in = 3
	}
	return min(maxPower-1, 1+int(math.Ceil(max(0, s.layer(k)-0.3)/perPower))), in
}

// unseen is a layer, in powers of ten of the allowed error, that can be ignored.
const unseen = -1.5

// layer is the error, in powers of ten of the allowed one, that plain polynomials outside the particle
// would be left with however many they were. It is the tail of the waves, which weakens with ℓ and with the speed at periastron.
func (s periodicPast) layer(k multipole.Mode) float64 {
	return s.goal.digits - (3 + 1.6*float64(k.L) - 1.5*math.Log10(4/s.path.Nearest) + 2*(1-s.path.Ecc))
}

// layer is here a term x ln x. Its size follows the multipoles of a charge in uniform
// motion, which fall by v/(1 + √(1 − v²)) each.
func (s distantPast) layer(k multipole.Mode) float64 {
	v := s.path.Speed
	return s.goal.digits + min(-3.2, -1.5+float64(k.L)*math.Log10(v/(1+math.Sqrt(1-v*v))))
}

// perPower is the digits that each further power of the map gains on the layer of an unbound past.
const perPower = 2.3

func (s distantPast) seesLayer(k multipole.Mode, out side) bool {
	return s.layer(k)-perPower*float64(out.power-1) >= unseen-1
}

func (periodicPast) seesLayer(multipole.Mode, side) bool { return false }

// steadyingRadius is the r₀ for which the inner equation is divided by r again
// (see overRadius), or 0. It is one radius for the whole orbit, since a change
// would jolt the part of the field that is not resolved.
//
// Eigenvalues of the undivided equation show growing waves where the weight
// (r₀/2)^n exceeds about 80, and dividing for r₀ = 2000 removes them at every r₀.
// A circle takes no steps, and beyond r = 500 those of a bound orbit are so long
// that they damp such waves. There, dividing would only add rounding.
func steadyingRadius(o *path.Traits, op operator) float64 {
	if o.Steady || power(o.Farthest/2, op.excess()) < 80 || o.Repeats() && o.Nearest > 500 {
		return 0
	}
	return min(o.Farthest, 2000)
}
