package singular

import (
	"context"
	"math"
	"runtime"

	"golang.org/x/sync/errgroup"

	"github.com/selfforce/selfforce/internal/physics/geodesic"
	"github.com/selfforce/selfforce/internal/physics/multipole"
)

// Table holds the terms D_n around a whole orbit. Times r², Re P, Q and
// Im P/ṙ are smooth in 1/r, and so short cosine series in χ: a few WKB
// solutions serve any number of samples.
type Table struct {
	orbit     *geodesic.Orbit
	harmonics [][]multipole.Tetrad // by harmonic k, then by term
}

// Tabulate computes D₁ to D_terms, so that their sum is good to about the
// given digits of the Coulomb field.
func Tabulate(ctx context.Context, o *geodesic.Orbit, terms int, digits float64) (*Table, error) {
	x := newExpander(o.State(0), terms, digits)
	count := 1
	if !o.Circular() {
		// In u = 1/r, the nearest singularities are the horizon and r² + J² = 0. The
		// terms are small, but their singularities are strong.
		u, swing := 1/o.P, o.Ecc/o.P
		decay := math.Acosh(max(2, min(0.5-u, math.Hypot(u, 1/o.J))/swing))
		count = int(math.Ceil(digits*math.Ln10/decay)) + 4
	}
	chi := func(j int) float64 { return (float64(j) + 0.5) * math.Pi / float64(count) }

	values := make([][]multipole.Tetrad, count)
	var group errgroup.Group
	group.SetLimit(runtime.GOMAXPROCS(0))
	for j := range values {
		group.Go(func() error {
			if ctx.Err() == nil {
				values[j] = x.expand(o.State(chi(j))).D
			}
			return ctx.Err()
		})
	}
	if err := group.Wait(); err != nil {
		return nil, err
	}

	t := &Table{o, make([][]multipole.Tetrad, count)}
	for k := range t.harmonics {
		t.harmonics[k] = make([]multipole.Tetrad, terms)
		for j, d := range values {
			at := o.State(chi(j))
			weight := min(float64(k+1), 2) * math.Cos(float64(k)*chi(j)) * at.R * at.R / float64(count)
			perRDot := 0.0
			if at.RDot != 0 {
				perRDot = weight / at.RDot
			}
			accumulate(t.harmonics[k], d, weight, perRDot)
		}
	}
	return t, nil
}

// At returns D₁, D₂, … at the anomaly χ.
func (t *Table) At(chi float64) []multipole.Tetrad {
	at := t.orbit.State(chi)
	d := make([]multipole.Tetrad, len(t.harmonics[0]))
	for k, h := range t.harmonics {
		weight := math.Cos(float64(k)*chi) / (at.R * at.R)
		accumulate(d, h, weight, weight*at.RDot)
	}
	return d
}

// accumulate adds terms to sum, with one weight for the parts that are even in
// time and one for Im P, which is odd.
func accumulate(sum, terms []multipole.Tetrad, even, odd float64) {
	for n, d := range terms {
		sum[n].P += complex(even*real(d.P), odd*imag(d.P))
		sum[n].Q += even * d.Q
	}
}
