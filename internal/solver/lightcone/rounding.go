package lightcone

import (
	"math"

	"github.com/selfforce/selfforce/internal/physics/field"
	"github.com/selfforce/selfforce/internal/physics/path"
)

// rounding is the relative error below which refining a mode of ℓ gains nothing.
// It is the measured distance between two solutions that are both fully resolved.
func rounding(l int) float64 { return 4e-15 * float64(l+4) }

// mostDigits is how many digits of a mode of ℓ lie above that rounding.
func mostDigits(l int) float64 { return -math.Log10(rounding(l)) }

// worstRounding is how many times as large rounding has been seen, with a steep map or very short steps.
// A particle that recedes fast makes more of it: at v = 0.8, it has been seen at 2000 times.
func worstRounding(o *path.Traits) float64 { return 300 * (1 + o.Speed) / (1 - o.Speed) }

// HorizonRounding is the share of the flux into the horizon that may be rounding. The unknown of the
// lowest multipole is far smaller there than at the particle, and a flux has twice its relative error.
func HorizonRounding(f field.Field, o path.Path) float64 {
	lowest := f.Sectors()[0].Equation().Spin
	return min(1, 2*rounding(lowest)*power(o.Traits().Nearest, newOperator(Problem{Field: f, Orbit: o, L: lowest}).excess()))
}

// OnlyRounding reports whether the error that the multipoles up to lmax left is rounding. It is, if
// the tolerance already asked for more digits than they have, and the error is no more than rounding has been.
func OnlyRounding(f field.Field, o path.Path, lmax int, tol, left float64) bool {
	scale, most := field.NewScale(f, o), mostDigits(lmax)
	return scale.Digits(allotted(tol)) >= most && scale.Digits(left/worstRounding(o.Traits())) >= most
}
