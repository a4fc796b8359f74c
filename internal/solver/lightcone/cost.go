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
	r := s.firstResolution()
	lap := 4e-7 * float64(len(r.edges)-1+len(r.leadEdges())) * (r.out.work() + r.in.work())
	return s.seconds(r, lap, modes, loud)
}

func (steadyPast) seconds(_ resolution, lap, modes float64, _ int) float64 { return 1.6 * lap * modes }

func (s periodicPast) seconds(first resolution, lap, modes float64, loud int) float64 {
	if first.out.power > 2 || s.L <= 1 {
		lap *= 5 // for the laps that the tails take
	}
	return s.allModes(lap, modes, loud)
}

// The inner side grows beyond the first guess on a fast passage, and again if the black hole rings.
func (s distantPast) seconds(_ resolution, lap, modes float64, loud int) float64 {
	v := s.path.Speed
	fast := max(1.2, 0.55*(1+v)/(1-v))
	return s.allModes(lap*(fast+2e3*v*math.Pow(s.path.Nearest, -3)*min(1, float64(s.L)/8)), modes, loud)
}

// allModes is the time of the modes that are not left to Problem.Local, given that of one.
func (s stepping) allModes(seconds, modes float64, loud int) float64 {
	if s.Local == nil || s.seesLayer(multipole.Mode{L: s.L}, side{power: 2}) {
		return seconds * modes
	}
	if s.L > loud {
		return seconds * 2 * (1 + float64(s.L)/60)
	}
	return seconds * min(modes, 7)
}
