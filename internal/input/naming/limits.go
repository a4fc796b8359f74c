package naming

import (
	"fmt"
	"math"

	"github.com/selfforce/selfforce/internal/physics/geodesic"
)

// The limits of an orbit.
const (
	MaxP   = 1e6
	MaxEcc = 0.999
	MinGap = 1e-10 // of p above the separatrix
	// MinCircle keeps away from the light ring, where the energy and the multipoles
	// that matter grow without bound.
	MinCircle = 3.001

	MinSpeed  = 0.01
	MaxSpeed  = 0.95
	MaxImpact = 1e6
	MinEscape = 1e-8 // of b above its critical value
)

func checkBound(p, e float64) error {
	err := geodesic.Check(p, e)
	if err != nil && e >= 1 && !math.IsInf(e, 0) {
		return fmt.Errorf("%w; for a scattering orbit, give --speed and --impact", err)
	}
	return err
}

func limitBound(p, e float64) error {
	switch {
	case p > MaxP:
		return fmt.Errorf("p = %v is beyond the limit: give p ≤ %g", p, MaxP)
	case p < MinCircle:
		return fmt.Errorf("p = %v is too near the light ring at 3, where the multipoles that matter grow without bound: give p ≥ %g", p, MinCircle)
	case e > MaxEcc:
		return fmt.Errorf("e = %v is beyond the limit: give 0 ≤ e ≤ %g", e, MaxEcc)
	case e > 0 && p-6-2*e < MinGap:
		return fmt.Errorf("p = %v is too near the separatrix at 6 + 2e = %.12g: stay at least %g above it", p, 6+2*e, MinGap)
	}
	return nil
}

func limitScattering(v, b float64) error {
	switch {
	case v < MinSpeed || v > MaxSpeed:
		return fmt.Errorf("the speed v = %v is beyond the limits: give %g ≤ v ≤ %g", v, MinSpeed, MaxSpeed)
	case b > MaxImpact:
		return fmt.Errorf("the impact parameter b = %v is beyond the limit: give b ≤ %g", b, MaxImpact)
	case b-geodesic.CriticalImpact(v) < MinEscape:
		return fmt.Errorf("b = %v is too near the critical value %.12g: stay at least %g above it", b, geodesic.CriticalImpact(v), MinEscape)
	}
	return nil
}
