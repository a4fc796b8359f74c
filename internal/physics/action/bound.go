package action

import (
	"math"

	"github.com/selfforce/selfforce/internal/physics/geodesic"
)

// Periods is what the force does to an eccentric orbit, at fixed E and J.
type Periods struct {
	W     Number
	Time  Number // the change of the radial period, δT_r = ∂W/∂E
	Angle Number // the change of the azimuth that passes in it, δΦ_r = −∂W/∂J
}

// Periods differentiates W along p and along e².
func (f Family) Periods(p, e float64) Periods {
	o, err := geodesic.New(p, e)
	if err != nil {
		return Periods{none, none, none}
	}
	alongP := newCurve(f.around(sizes(e), p, 2*f.Width+1), sample.action)
	byP, byE2 := alongP.derivative(1).times(1/(p-6-2*e)), f.byEccentricity(p, e)

	// The inverse of the Jacobian of E² = ((p − 2)² − 4e²)/(p d) and J² = p²/d, with d = p − 3 − e².
	// Its determinant vanishes on the separatrix.
	e2, d := e*e, p-3-e*e
	det := (p - 6 - 2*e) * (p - 6 + 2*e)
	byE := byP.times(-p).plus(p-6-2*e2, byE2).times(2 * o.E * p * d / det)
	byJ := byP.times(p*(p-4)*(p-4)).plus((e2-1)*((p-6)*(p-2)+4*e2), byE2).times(2 * o.J * d / (p * p * det))
	return Periods{W: alongP.values[0].blurred(o.Blur.Clock), Time: byE.blurred(o.Blur.Turning), Angle: byJ.times(-1).blurred(o.Blur.Turning)}
}

// byEccentricity is ∂W/∂e² at fixed p.
func (f Family) byEccentricity(p, e float64) Number {
	l, most := eccentricities(p, eccentricityStep), mostEccentric(p)
	y := l.coordinate(e)
	// Near a circle, the mirror images of the neighbours serve as well as they do.
	n := min(2*f.Width+1, f.Width+3+int(math.Round(y/l.step)))
	stretch := 1 / most // y/e
	if y > 1e-8 {
		stretch = y / e
	}
	c := newEvenCurve(f.around(l, e, n), sample.action, func(s sample) float64 { return s.coordinate }, smoothness)
	return c.derivative(1).times(stretch * most / ((most - e) * (most + e)))
}

// clocks returns the radial period T_r of a stable orbit, and 1/U₀: the proper period as a share of it.
func (s sample) clocks() (period, slowing float64) {
	if s.Ecc == 0 {
		return 2 * math.Pi * s.P * s.P / math.Sqrt(s.P-6), math.Sqrt((s.P - 3) / s.P)
	}
	o, err := geodesic.New(s.P, s.Ecc)
	if err != nil {
		return math.NaN(), math.NaN()
	}
	apastron := o.At(math.Pi)
	return o.Period, apastron.Tau / apastron.T
}

// hamiltonian is the change h = −W/T_r of the Hamiltonian, which every circle has too.
func (s sample) hamiltonian() Number {
	_, slowing := s.clocks()
	return s.integral.times(-slowing * slowing / 2)
}

// action is W on a stable bound orbit.
func (s sample) action() Number {
	period, slowing := s.clocks()
	return s.integral.times(period * slowing * slowing / 2)
}
