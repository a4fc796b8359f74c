package naming

import (
	"fmt"
	"math"

	"github.com/selfforce/selfforce/internal/input/refusal"
	"github.com/selfforce/selfforce/internal/physics/geodesic"
	"github.com/selfforce/selfforce/request"
)

// PlungeFlag is the switch that makes a pair of numbers name a plunge.
const PlungeFlag = "plunge"

// The ways to name a plunge. A plan knows the first.
var (
	PlungeByConstants = &Scheme{
		Flags: ByConstants.Flags, fields: ByConstants.fields, plunge: true,
		Symbols: [2]string{"E", "J"}, Skipped: "do not plunge from infinity", exists: geodesic.CheckPlunge, treated: limitPlunge,
	}
	PlungeBySpeed = &Scheme{Flags: BySpeed.Flags, fields: BySpeed.fields, plunge: true, convert: plungeFromSpeed}
)

// MaxEnergy limits a plunge. It is a little more than that of MaxSpeed.
const MaxEnergy = 3.25

// Plunging returns the scheme in which the same two flags name a plunge.
func (n *Scheme) Plunging() (*Scheme, error) {
	switch n.Flags {
	case ByConstants.Flags:
		return PlungeByConstants, nil
	case BySpeed.Flags:
		return PlungeBySpeed, nil
	}
	return n, refusal.Errorf("a plunge comes from infinity, so %v cannot name it: give %v, or %v", n, ByConstants, BySpeed)
}

// Switches returns the flags that must stand beside the scheme's two.
func (n *Scheme) Switches() []string {
	if n.plunge {
		return []string{"--" + PlungeFlag}
	}
	return nil
}

func plungeFromSpeed(v, b float64) (o request.Orbit, err error) {
	switch {
	case !(v >= 0 && v < 1):
		return o, fmt.Errorf("the speed v = %v is out of range: it is in units of the speed of light, so give 0 ≤ v < 1", v)
	case !(b >= 0 && b < math.Inf(1)):
		return o, fmt.Errorf("the impact parameter b = %v is out of range: give b ≥ 0", b)
	case v == 0 && b > 0:
		return o, fmt.Errorf("at v = 0 the impact parameter says nothing: give --energy 1 and --angular-momentum")
	case v > 0 && b >= geodesic.CriticalImpact(v):
		return o, fmt.Errorf("v = %v, b = %v does not plunge: at this speed the particle is captured only if b is below the critical value %.10g; drop --plunge to scatter it", v, b, geodesic.CriticalImpact(v))
	}
	energy := 1 / math.Sqrt((1-v)*(1+v))
	return request.Orbit{Plunge: true, Energy: energy, AngularMomentum: b * v * energy}, nil
}

func limitPlunge(energy, momentum float64) error {
	switch critical := geodesic.CriticalMomentum(energy); {
	case energy > MaxEnergy:
		return fmt.Errorf("the energy E = %v is beyond the limit: give 1 ≤ E ≤ %g", energy, MaxEnergy)
	case critical-momentum < 0.999*MinEscape: // with room for the rounding of a typed value
		return fmt.Errorf("the angular momentum J = %v is too near the critical value %.12g: stay at least %g below it", momentum, critical, MinEscape)
	}
	return nil
}

// orPlunge points the refusal of an orbit that the black hole captures from infinity to the flag that follows it in.
func (n *Scheme) orPlunge(x, y float64, refused error) error {
	if twin, err := n.Plunging(); err == nil && twin != n {
		if _, err := twin.Orbit(x, y); err == nil {
			return fmt.Errorf("%w; to follow it through the horizon, add --%s", refused, PlungeFlag)
		}
	}
	return refused
}
