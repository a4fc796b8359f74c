package lightcone

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/mat"

	"github.com/selfforce/selfforce/internal/numerics/legendre"
	"github.com/selfforce/selfforce/internal/solver/band"
)

// terms is an equation applied to one trial function.
type terms struct {
	mass  [3]legendre.Series
	stiff [5]legendre.Series
}

// transport is T_j q = (x^j u_x)_x·dx/dη, for x = η^power and q = u_η.
func (s side) transport(j int, q legendre.Series) legendre.Series {
	return q.TimesEta(s.power*(j-1) + 1).Derivative().Times(1 / float64(s.power))
}

// volume is V = u dx/dη.
func (s side) volume(u legendre.Series) legendre.Series {
	return u.TimesEta(s.power - 1).Times(float64(s.power))
}

// basis is φ₀ = 1 and φ_k = P_k − P_(k−1), which vanishes at η = 1. In it the
// Galerkin matrices are banded, and the value at the vertex is coefficient 0.
func basis(k int) legendre.Series {
	p := legendre.P(k)
	if k > 0 {
		p[k-1] = -1
	}
	return p
}

// images holds one multipole's equations applied to the trial functions so far, as rows, by
// group and power. They do not depend on the size, so resolutions share them.
type images map[[2]int][]band.Row

// addColumn enters the image of trial function k into the rows that it reaches.
func addColumn(rows []band.Row, k, power, group int, image terms) []band.Row {
	for len(rows) < k+2*power {
		rows = append(rows, band.Row{First: k, Group: group, Entries: make([]band.Entry, 0, 4*power+2)})
	}
	for j := max(0, k-2-2*power); j < len(rows); j++ {
		rows[j].Entries = append(rows[j].Entries, image.entry(j))
	}
	return rows
}

// entry holds the coefficient of P_j in each term.
func (image *terms) entry(j int) (e band.Entry) {
	for t, p := range image.mass {
		e.Mass[t] = p.At(j)
	}
	for t, p := range image.stiff {
		e.Stiff[t] = p.At(j)
	}
	return e
}

// project returns an equation's Legendre coefficients, as rows. Column 0 is b,
// for which u = 1 and q = 0, and column k+1 is q = φ_k. Every term raises the
// degree by at most 2·power, and has a factor that vanishes at both ends, so it
// lowers the degree by at most one more. Galerkin's method sets the first
// s.size rows to zero, and neglects the last 2·power.
func (known images) project(s side, group int, equation func(q, u legendre.Series) terms) []band.Row {
	key := [2]int{group, s.power}
	if known[key] == nil {
		known[key] = addColumn(nil, 0, s.power, group, equation(legendre.Series{0}, legendre.Series{1}))
	}
	for k := len(known[key]) - 2*s.power; k < s.size; k++ {
		known[key] = addColumn(known[key], k+1, s.power, group, equation(basis(k), basis(k).Integral()))
	}
	rows := slices.Clone(known[key][:s.size+2*s.power])
	all := make([]band.Entry, 0, len(rows)*(4*s.power+2))
	for j, row := range rows {
		start := len(all)
		all = append(all, row.Entries[:min(len(row.Entries), s.size+1-row.First)]...)
		rows[j].Entries = slices.Clip(all[start:])
	}
	return rows
}

// overRadius turns the Legendre coefficients R of an inner equation into the
// conditions that the first s.size coefficients of R/r^n vanish, where
// r = 2 + (r₀ − 2) y.
//
// The inner equation is multiplied by powers of r to make it polynomial.
// Projecting it as it stands would bound ∫ r^n u_y², which grows as a wave moves
// outwards, and the shortest waves would be unstable. Dividing again bounds
// ∫ u_y², which only falls. Dividing by the r of a larger r₀ does so too.
//
// It keeps the bands. If R = r^n c, and c has only high coefficients, then all
// but the last n·power of the first s.size rows vanish as before. Those few
// equal fixed shares of the neglected rows, found by eliminating c.
func (s side) overRadius(rows []band.Row, r0 float64, n int) {
	few := min(n*s.power, s.size)
	high := few + int(float64(n)/2*min(40, math.Sqrt(r0))) // the coefficients of 1/r^n fall as k^n exp(−k √(8/r₀))
	products := mat.NewDense(high, few+high, nil)
	for k := range high {
		product := legendre.P(s.size + k)
		for range n {
			product = legendre.Plus(product.Times(2), r0-2, product.TimesEta(s.power))
		}
		for j := range few + high {
			products.Set(k, j, product.At(s.size-few+j))
		}
	}
	var shares mat.Dense
	_ = shares.Solve(products.Slice(0, high, few, few+high), products.Slice(0, high, 0, few)) // regular, since r > 0
	for j := range few {
		for k, neglected := range rows[s.size:] {
			if k < high {
				subtract(&rows[s.size-few+j], shares.At(k, j), neglected)
			}
		}
	}
}

// subtract takes c times another row from one that starts no later.
func subtract(row *band.Row, c float64, other band.Row) {
	for i, entry := range other.Entries {
		for other.First+i >= row.First+len(row.Entries) {
			row.Entries = append(row.Entries, band.Entry{})
		}
		from := &row.Entries[other.First-row.First+i]
		for t, x := range entry.Mass {
			from.Mass[t] -= c * x
		}
		for t, x := range entry.Stiff {
			from.Stiff[t] -= c * x
		}
	}
}
