package lightcone

import (
	"math"

	"github.com/selfforce/selfforce/internal/physics/path"
	"github.com/selfforce/selfforce/internal/physics/rounding"
	"github.com/selfforce/selfforce/internal/solver/band"
)

// Flux is the energy and the angular momentum that leave: their mean rates if the
// orbit repeats, and else their totals.
type Flux struct{ E, J float64 }

// Radiation is what the modes m and −m together send to infinity and into the horizon.
type Radiation struct{ Infinity, Horizon Flux }

// radiate integrates a trial's radiation along its track, and estimates what rounding adds to it.
func (s *solver) radiate(t *trial) {
	if len(t.Edges) == 0 {
		s.outflow(t, 0, Node{}, 1, 0, &t.radiated, &t.blur)
		return
	}
	for n := range t.track.stepCount() {
		var blur Radiation
		before := t.radiated.Infinity.J
		for i := 1; i <= band.Stages; i++ {
			dt, slope := t.track.duration(n, i), t.combine(n, radauSlope[i])
			slope.Infinity, slope.Horizon = scale(1/dt, slope.Infinity), scale(1/dt, slope.Horizon)
			s.outflow(t, band.Stages*n+i, slope, radau.Weights[i]*dt/s.path.Duration(), 2*band.Stages/dt, &t.radiated, &blur)
		}
		// Each step rounds on its own.
		t.blur = Radiation{t.blur.Infinity.hypot(blur.Infinity), t.blur.Horizon.hypot(blur.Horizon)}
		switch outer := (path.Stretch{Sum: t.radiated.Infinity.J - before, Width: t.Edges[n+1] - t.Edges[n]}); n {
		case 0:
			t.radiated.Infinity.J += s.path.First.Outflow(outer)
		case t.track.stepCount() - 1:
			t.radiated.Infinity.J += s.path.Last.Outflow(outer)
		}
	}
}

// outflow adds what leaves at node n in a share of the time, given the slopes d/dt of the co-rotating
// field. With u̇ the derivative along t − r* or t + r*, and c the sector's weight,
//
//	dE/dt = c |u̇|²/(4π)      dJ/dt = c m Im(u conj u̇)/(4π)
//
// A wave is found as a difference from the unknown at the particle, so it has the rounding error of that
// however weak it is. On a wide orbit this leaves few digits. The error beats against the wave at the
// pace of the orbit, and has a flux of its own at the rate jitter, which is that of the nodes.
func (s *solver) outflow(t *trial, n int, slope Node, share, jitter float64, total, blur *Radiation) {
	node, at, m := &t.Nodes[n], t.track.states[n], float64(t.mode.M)
	turning, weight := m*at.Omega(), t.mode.Weight*share
	pace := turning + math.Abs(at.DrDt())/at.R
	// The null time advances at rate, per unit t.
	add := func(flux, blur *Flux, u, slope complex128, rate, noise float64) {
		dudt := slope + complex(turning*imag(u), -turning*real(u))
		flux.E += weight * (real(dudt)*real(dudt) + imag(dudt)*imag(dudt)) / rate
		flux.J += weight * m * (imag(u)*real(dudt) - real(u)*imag(dudt))
		beat, own := 2*noise*modulus(dudt), noise*noise*(pace+jitter)
		blur.E += weight * (beat*pace + own*(pace+jitter)) / rate
		blur.J += weight * m * (beat + own)
	}
	// The wave zone begins where x is the particle's speed, and the black hole ends at y = 1/r.
	near := rounding.Wave(s.L) * modulus(node.Inside.U)
	noise := near * t.out.crowding(math.Abs(at.DrDt())+at.R*at.Omega())
	add(&total.Infinity, &blur.Infinity, node.Infinity, slope.Infinity, 1-at.W(), noise)

	noise = near * t.in.crowding(1/at.R) * power(2/at.R, s.operator.k)
	if s.operator.excess() < 0 {
		noise *= 10 // with that unknown, short waves grow for a while before the steps damp them
	}
	if most := s.mostAbsorbed(at); t.mode.Weight*power(noise*(pace+jitter), 2) > most {
		// The noise exceeds any wave that could be there, so none is counted.
		blur.Horizon.E += share * most
		blur.Horizon.J += share * most * m / max(pace, at.Omega())
		return
	}
	add(&total.Horizon, &blur.Horizon, node.Horizon, slope.Horizon, 1+at.W(), noise)
}

// mostAbsorbed bounds the power that the horizon takes from a distant particle. The field's
// estimate is for slow motion: at v = 0.95, gravity's is short by 1.5 E⁶.
func (s *solver) mostAbsorbed(at path.State) float64 {
	return 100 * power(at.E, 6) * s.Field.Estimate(at).Horizon
}

// crowding is the factor by which a side's map magnifies rounding, if the field has a layer of some width.
func (s side) crowding(width float64) float64 {
	if s.power == 1 {
		return 1
	}
	return math.Pow(width, 1/float64(s.power)-1)
}

func (f Flux) hypot(g Flux) Flux { return Flux{math.Hypot(f.E, g.E), math.Hypot(f.J, g.J)} }

// modulus is |z|, without the cost of guarding against overflow.
func modulus(z complex128) float64 { return math.Sqrt(squared(z)) }
