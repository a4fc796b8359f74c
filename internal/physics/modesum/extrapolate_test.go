package modesum

import (
	"math"
	"testing"
)

// The multipoles of radiation fall as a power of ℓ times qˡ, and two such series can compete. Without
// the extrapolation, the bar would be the margin times the whole rest.
func TestTheExtrapolationCoversItsErrorAndGains(t *testing.T) {
	for _, q := range []float64{0.1, 0.45, 0.75} {
		for _, power := range []float64{-1.5, 0, 2} {
			for _, rival := range []float64{0, 30, -30} {
				term := func(l int) float64 {
					x := float64(l)
					return math.Pow(x, power) * math.Pow(q, x) * (1 + rival*math.Pow(0.7, x))
				}
				for lmax := 22; lmax < 40; lmax++ {
					var terms lastTerms
					var want float64
					for n := range terms {
						terms[n] = term(lmax + 1 - len(terms) + n)
					}
					for l := lmax + 1; l < 400; l++ {
						want += term(l)
					}
					if rest, err := terms.extrapolate(); !(math.Abs(rest-want) <= err && err < tailMargin*want) {
						t.Errorf("q = %v, power %v, rival %v, lmax %d: %g ± %g, want %g", q, power, rival, lmax, rest, err, want)
					}
				}
			}
		}
	}
}

func TestTermsThatDoNotFallAreNotExtrapolated(t *testing.T) {
	for _, terms := range []lastTerms{{8, 4, -2, 1, 0.5}, {8, 4, 2, 1, 1}, {}, {8, 4, 2, 1, math.NaN()}} {
		if rest, err := terms.extrapolate(); rest != 0 || !math.IsInf(err, 1) {
			t.Errorf("%v: %g ± %g", terms, rest, err)
		}
	}
}
