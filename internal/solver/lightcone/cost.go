package lightcone

import (
	"math"

	"github.com/selfforce/selfforce/internal/physics/field"
	"github.com/selfforce/selfforce/internal/physics/multipole"
	"github.com/selfforce/selfforce/internal/solver/simd"
)

// Seconds estimates the processor time of a problem, without solving it. Of Problem.Local
// it only asks whether there is one. loud is the last multipole whose radiation matters.
//
// A solve takes a time in proportion to its steps, polynomials and the square of their
// bandwidth. The factors for the trials and laps of a mode were fitted to runs with ℓ up to
// 400, on one core of a Zen 5 with AVX-512. Most are good to a factor of two. A low
// multipole of a ringing black hole can take nine times as long, but it is a small part of a run.
func Seconds(p Problem, loud int) float64 {
	modes := float64(len(field.Sources(p.Field, min(p.L, 1))) * max(1, (p.L+1)/2))
	s := newSolver(p, int(modes), simd.Plain, nil)
	r, o := s.firstResolution(), s.path
	seconds := 4e-7 * float64(len(r.edges)-1+len(r.leadEdges())) * (r.out.work() + r.in.work())
	switch {
	case o.Steady:
		return 1.6 * seconds * modes
	case !o.Repeats():
		// The inner side grows beyond the first guess on a fast passage, and again if the black hole rings.
		fast := max(1.2, 0.55*(1+o.Speed)/(1-o.Speed))
		seconds *= fast + 2e3*o.Speed*math.Pow(o.Nearest, -3)*min(1, float64(p.L)/8)
	case r.out.power > 2 || p.L <= 1:
		seconds *= 5 // for the laps that the tails take
	}
	if p.Local == nil || s.seesLayer(multipole.Mode{L: p.L}, side{power: 2}) {
		return seconds * modes
	}
	if p.L > loud {
		return seconds * 2 * (1 + float64(p.L)/60)
	}
	return seconds * min(modes, 7)
}
