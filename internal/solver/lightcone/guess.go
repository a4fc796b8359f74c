package lightcone

import (
	"math"

	"github.com/selfforce/selfforce/internal/physics/multipole"
)

// Refinement measures the error of a resolution against a finer one, so a poor guess in this file costs
// only time. The coefficients were fitted to tables of the error against size and power, for
// ℓ ≤ 16 on (7.2, 0.5), (7.8001, 0.9) and wide orbits, and at v = 0.2, 0.5 and 0.8.

// firstResolution is the guess for the mode m = ℓ.
func (s *solver) firstResolution() resolution {
	r := resolution{edges: s.firstSteps(), lead: s.path.First.Lead(s.goal.digits)}
	r.out, r.in = s.guessSides(multipole.Mode{L: s.L, M: s.L})
	return r
}

func (s stepping) firstSteps() []float64   { return firstEdges(s.Orbit, s.goal.digits) }
func (s steadyPast) firstSteps() []float64 { return []float64{s.path.From, s.path.To} }

// guessSides chooses the polynomials. A static field is x^ℓ or y^(ℓ+1), whose Legendre
// coefficients fall as exp(−k²/ℓ). The error at the vertex is the square of the last, so
// ln(10)/2 = 1.15 of ℓ·digits is k². Radiation, which grows with m and with the speed at
// periastron, needs more.
func (s *solver) guessSides(k multipole.Mode) (out, in side) {
	o, digits, l := s.path, s.goal.digits, float64(k.L)
	out.power, in.power = s.powers(k)
	speed, wavy, zoom := s.waviness(k, out.power)
	static := func(s side) float64 { return 1.5 + math.Sqrt(1.15*float64(s.power)*l*digits) }
	least, power := 3+digits*math.Sqrt(speed), float64(out.power)
	radiation := 0.55 * digits * speed * min(power, 3) * wavy
	out.size = int(math.Ceil(max(static(out)+radiation, zoom*least*min(2.5, (power+1)/2), 5*power)))
	in.size = int(math.Ceil(max(static(in), least)))
	if k.L >= 2 { // ringing, as it was needed on (7.8001, 0.9)
		depth := 4 * wavy / o.Nearest
		in.size += int(1.2 * digits * math.Pow(min(1, o.Ecc), 4) * (depth * depth))
	}
	if k.L == 0 {
		in.size *= s.monopoleRoom()
	}
	return out, in
}

// No barrier keeps the waves of the monopole from the black hole. On a circle it has none.
func (stepping) monopoleRoom() int   { return 2 }
func (steadyPast) monopoleRoom() int { return 1 }

func (s periodicPast) waviness(k multipole.Mode, power int) (speed, share, zoom float64) {
	if speed, zoom = math.Sqrt(4/s.path.Nearest), 1; power > 1 {
		zoom = 1.1 + 0.3*s.path.Ecc*s.path.Ecc*speed // far from periastron
	}
	if power == 2 {
		zoom *= 1 + 0.2*max(0, s.layer(k)-2.5) // and the layer takes what a steeper map would spare
	}
	return speed, float64(k.M) / float64(max(k.L, 1)), zoom
}

// A single passage sends waves into every m.
func (s distantPast) waviness(multipole.Mode, int) (speed, share, zoom float64) {
	return min(1, max(math.Sqrt(4/s.path.Nearest), 2*s.path.Speed)), 1, 1
}

// forNextMode proposes a resolution for the mode k: the guess for it, and part of what
// refinement added to the guess for the last one, since radiation falls with m.
func (s *solver) forNextMode(t *trial, k multipole.Mode) resolution {
	out, in := s.guessSides(t.mode.Mode)
	next := t.resolution
	next.out, next.in = s.guessSides(k)
	next.lead = s.path.First.Lead(s.goal.digits)
	next.out.size += (t.out.size - out.size) * 7 / 8 / (1 + t.out.power - out.power)
	next.in.size += (t.in.size - in.size) * 3 / 4
	if t.errors != nil {
		next.edges = t.errors.remesh(s.Orbit, t.edges, thinning)
	}
	return next
}
