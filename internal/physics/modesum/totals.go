package modesum

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/selfforce/selfforce/internal/physics/field"
	"github.com/selfforce/selfforce/internal/physics/path"
	"github.com/selfforce/selfforce/internal/physics/rounding"
	"github.com/selfforce/selfforce/internal/physics/singular"
	"github.com/selfforce/selfforce/internal/physics/worldline"
)

// Totals is the ℓ-modes of an integral whose integrand is known only up to a derivative along the
// world line. Its modes then take their form at large ℓ only once they are integrated, legs and all.
// Each slice of numbers holds every point's share of an integral.
type Totals struct {
	Orbit  path.Path
	Points []worldline.Point
	// Modes holds ℓ = 0 … ℓmax, less B. Changes holds their distance from the check.
	Modes, Changes [][]float64
	Terms          [][]float64 // D₁, D₂, …
	Known          []float64   // is added as it is; it may be nil
	Conceded       []float64   // as in Problem
	// Size is the integral of the size of one multipole, which sets that of rounding.
	Size float64
}

// Sum regularizes and sums the modes.
func (t Totals) Sum() (x Integral) {
	mesh, lmax := worldline.NewMesh(t.Orbit, t.Points), len(t.Modes)-1
	whole := func(shares []float64) float64 {
		before, after, _ := mesh.Beyond(shares)
		return floats.Sum(shares) + before + after
	}
	terms := make([]float64, min(len(t.Terms), max(3, lmax-2)))
	for n := range terms {
		terms[n] = whole(t.Terms[n])
	}
	// The series is only asymptotic, so it stops at its smallest pair of terms: one integral may vanish by accident.
	beyond := func(n int) float64 { return math.Abs(terms[n] * singular.ShapeTail(n+1, lmax)) }
	last := func(keep int) float64 { return beyond(keep-1) + beyond(keep-2)/10 }
	keep := 2
	for n := 3; n <= len(terms); n++ {
		if last(n) < last(keep) {
			keep = n
		}
	}

	shares := make([]float64, len(t.Points))
	copy(shares, t.Known)
	remainder := func(l int) field.Values {
		rest := whole(t.Modes[l])
		for n, d := range terms[:keep] {
			rest -= d * singular.Shape(n+1, l)
		}
		return field.Values{rest}
	}
	j := newJudge(Problem{Orbit: t.Orbit, Conceded: t.Conceded}, lmax, keep-1)
	e := evidence{last: remainder(lmax), before: remainder(lmax - 1), doubt: field.Values{termDoubt * last(keep)}}
	var scatter, conceded float64
	for l, changes := range t.Changes {
		floats.Add(shares, t.Modes[l])
		e.changes = append(e.changes, field.Values{whole(changes)})
		scatter, conceded = math.Hypot(scatter, floats.Norm(changes, 2)), math.Hypot(conceded, j.conceded[l]*floats.Norm(changes, 2))
	}
	for n := range keep {
		floats.AddScaled(shares, singular.ShapeTail(n+1, lmax), t.Terms[n])
	}
	errors := j.errors(e)
	sampled, rest := rounding.Blame(scatter/2, conceded/2)
	x.Value, x.Tail, x.Discretization = whole(shares), errors.Tail[0], errors.Discretization[0]+rest
	x.Rounding, x.Mesh = errors.Rounding[0]+sampled+j.rounding*t.Size/10, mesh.SumError(shares)
	_, _, x.Ends = mesh.Beyond(shares)
	return x
}
