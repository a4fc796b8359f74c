package modesum

import (
	"math"

	"gonum.org/v1/gonum/integrate/quad"

	"github.com/selfforce/selfforce/internal/physics/geodesic"
)

// LMax returns the last scalar multipole that the error tol needs.
func LMax(o *geodesic.Orbit, tol float64) int {
	// Each mode is r times the force, so no more of them can get below their rounding.
	r := o.Periastron()
	tol = max(tol, 1e-14*min(r, 1e4))
	// The omitted modes are a geometric series, from about the size of the force.
	// Its estimate is the more cautious, the slower it falls.
	ratio := decay(o)
	radiative := math.Log(tol*(1-ratio)*min(1, 2*(1-ratio)))/math.Log(ratio) + 0.5
	// Far out, radiation is gone after a few modes, and the asymptotic series
	// for the tail is the limit. Its terms shrink with M/r, up to a point.
	asymptotic := (0.5 - math.Log10(tol*min(r, 1e4))) / 0.8
	return int(math.Ceil(max(4, radiative, asymptotic)))
}

// decay is the factor by which the part of a mode that is not local falls
// with each ℓ. The wave m = ℓ emitted at periastron has the frequency ℓΩ, and
// must tunnel out to where f/r² = Ω², so the factor is exp(−2∫√(f/r² − Ω²) dr*).
// An eccentric orbit also radiates somewhat above that frequency.
func decay(o *geodesic.Orbit) float64 {
	at := o.State(0)
	omega := at.Omega()
	exponent := quad.Fixed(func(logR float64) float64 {
		r := math.Exp(logR)
		f := 1 - 2/r
		return 2 * math.Sqrt(max(0, f/(r*r)-omega*omega)) * r / f
	}, math.Log(at.R), math.Log(1/omega), 200, nil, 0)
	return math.Exp(-exponent * (1 - 0.1*o.Ecc))
}
