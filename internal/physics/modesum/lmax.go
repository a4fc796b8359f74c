package modesum

import (
	"math"

	"gonum.org/v1/gonum/integrate/quad"

	"github.com/selfforce/selfforce/internal/physics/field"
	"github.com/selfforce/selfforce/internal/physics/path"
	"github.com/selfforce/selfforce/internal/physics/rounding"
)

// Attainable is tol, or a larger error if working for less would be in vain: because
// of rounding, or because of the multipoles beyond lmax.
func Attainable(f field.Field, o path.Path, tol float64, lmax int) float64 {
	return max(AboveRounding(f, o, tol), Omitted(o, lmax))
}

// Omitted is about the least relative error that the multipoles beyond lmax leave.
func Omitted(o path.Path, lmax int) float64 { return min(1e-3, 0.03*math.Pow(Decay(o), float64(lmax))) }

// AboveRounding raises tol to where rounding begins. The regularized field is a small part of
// each multipole. It stops at 1e-7,
// for the sake of the values that rounding spoils less than the worst.
func AboveRounding(f field.Field, o path.Path, tol float64) float64 {
	return max(tol, min(1e-7, rounding.Multipole*math.Pow(10, field.NewScale(f, o).Digits(1))))
}

// LMax guesses the last multipole that the error tol needs. If the guess falls
// short, the error shows it, and MoreMultipoles says how many to add.
func LMax(f field.Field, o path.Path, tol float64) int {
	tol = AboveRounding(f, o, tol)
	// The omitted modes are a geometric series, from about the size of the force.
	// Its estimate is the more cautious, the slower it falls.
	ratio, scale := Decay(o), field.NewScale(f, o)
	radiative := math.Log(scale.Weakness()*tol*(1-ratio)*min(1, 2*(1-ratio)))/math.Log(ratio) + 0.5
	if t := f.Traits(); t.Force && t.Spread == 0 {
		radiative += 0.15 // no multipole beyond the last is solved, and the estimate of the rest is a little larger
	}
	return withTail(f, o, tol, radiative)
}

// IntegralLMax is LMax for the change of a scattering angle, whose last terms are extrapolated.
func IntegralLMax(f field.Field, o path.Path, tol float64) int {
	tol = AboveRounding(f, o, tol)
	return withTail(f, o, tol, math.Log(tol/0.5)/math.Log(IntegralDecay(o)))
}

// withTail raises the ℓmax that radiation needs. Far out, that is gone after a few modes, and the asymptotic series
// for the tail is the limit. Its terms shrink with M/r, up to a point, and each multipole gains 0.8 digits.
func withTail(f field.Field, o path.Path, tol, radiative float64) int {
	digits := min(15, field.NewScale(f, o).Digits(tol)) - 2*math.Log10(min(o.Traits().Nearest, 1e4))
	return int(math.Ceil(max(4, radiative, (digits+0.3)/0.8))) + max(0, f.Traits().Lowest-1)
}

// FluxLMax is LMax for the total radiation alone. Its multipoles fall from the lowest that radiates, and it has no tail in powers of ℓ.
func FluxLMax(f field.Field, o path.Path, tol float64) int {
	ratio := Decay(o)
	return max(1, f.Traits().Lowest) + max(2, int(math.Ceil(math.Log(tol*(1-ratio)/2)/math.Log(ratio))))
}

// MoreMultipoles is how many more would divide the error of the tail by factor, with some to spare.
func MoreMultipoles(decay, factor float64) int {
	return int(math.Ceil(math.Log(2*factor) / -math.Log(max(0.3, decay))))
}

// IntegralDecay is Decay for the change of a scattering angle, as measured up to v = 0.9. The high
// multipoles of a fast passage change their sign along it, so their integrals fall faster than they do.
func IntegralDecay(o path.Path) float64 {
	return math.Pow(Decay(o), 1.1*math.Pow(o.State(o.Traits().Closest).E, 1.5))
}

// Decay is the factor by which the part of a mode that is not local falls
// with each ℓ. The wave m = ℓ emitted at periastron has the frequency ℓΩ, and
// must tunnel out to where f/r² = Ω², so the factor is exp(−2∫√(f/r² − Ω²) dr*).
// The measured exponent of an eccentric orbit is up to a tenth smaller, since it
// also radiates somewhat above that frequency. That of a fast passage is larger, since
// the particle keeps that frequency for less than a turn.
func Decay(o path.Path) float64 {
	t := o.Traits()
	if t.Decay != 0 {
		return t.Decay
	}
	at := o.State(t.Closest)
	omega := at.Omega()
	// The turning point is the outer root of f/r² = Ω².
	turn := 2 / (math.Sqrt(3) * omega) * math.Cos(math.Acos(-math.Sqrt(27)*omega)/3)
	exponent := quad.Fixed(func(logR float64) float64 {
		r := math.Exp(logR)
		f := 1 - 2/r
		return 2 * math.Sqrt(max(0, f/(r*r)-omega*omega)) * r / f
	}, math.Log(at.R), math.Log(turn), 48, nil, 0)
	return math.Exp(-exponent * (1 - 0.1*min(t.Ecc, 1) + 0.45*t.Speed))
}
