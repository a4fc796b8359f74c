package lightcone

import (
	"slices"

	"github.com/selfforce/selfforce/internal/numerics/legendre"
	"github.com/selfforce/selfforce/internal/physics/multipole"
	"github.com/selfforce/selfforce/internal/physics/path"
	"github.com/selfforce/selfforce/internal/solver/band"
	"github.com/selfforce/selfforce/internal/solver/simd"
)

// offset is how far outside the particle the vertex is: R = r₀ + 1, and r = r₀ + z between them.
const offset = 1

// The groups of equations that an offset slice adds.
const (
	between = groups + iota
	particle
	offsetGroups
)

// offsetEquations is the Galerkin form of an operator on an offset slice. The factor f₀^k of its unknowns would be
// singular on the horizon, so here they are (r₀/r)^k u on the ingoing ray, and (r₀/R)^k u beyond R.
//
// In order they are the coefficients of q beyond the vertex and inside the particle, each highest first; c, the field
// just inside the particle; g, its slope just outside; b, the field at the vertex; and q = u_z between those two,
// lowest first. A prime is d/dt at the particle, so the advanced time passes at the rate p = 1 + w, and the retarded time
// at ϖ = p − 2r₀'/f(R). Beyond the vertex and inside the particle the equations are those of a plain slice, with R and ϖ for r₀
// and 1 − w in the first, and with r₀ for d in the term k M of the second. With M = r² q + k r u and λ = k r₀'/(r₀ R), the rest are
//
//	between:   M' − r₀' (r² q_z + k r q + k M/r₀) + (p/2) [r (r−2) q_z + (2k (r−2) + 2) q + (k² − k − L) u] = 0
//	vertex:    b' − λ b + p f u_x/(2R) + (p f/2 − r₀') (q + k b/R) = 0
//	particle:  c = u(z = 0) − [u]      g = u_y/d + [u_r] − k [u]/r₀
//
// The slope flows outwards, so g enters the first of these at z = 0, as the upwind flux of a discontinuous Galerkin method.
type offsetEquations struct {
	operator
	out, in, mid side
	c, g, b      int // the indices of those unknowns
	system       *band.System
	// ringing is what is left once the inner side has shrunk to nothing.
	ringing *equations
}

func newOffsetEquations(op operator, out, in, mid side, known images, level simd.Level) *offsetEquations {
	c := out.size + in.size
	eq := &offsetEquations{operator: op, out: out, in: in, mid: mid, c: c, g: c + 1, b: c + 2}
	plain, k := newEquations(op, out, in, known, level), float64(op.k)
	rows := make([]band.Row, eq.b+1, eq.b+1+mid.size)
	for j, row := range plain.rows {
		switch {
		case j <= plain.b():
			rows[eq.outer(j)] = placed(row, eq.outer)
		default:
			inner := func(column int) int { return c + plain.b() - column }
			rows[inner(j)] = placed(row, inner)
			for i := range rows[inner(j)].Entries {
				regroup(&rows[inner(j)].Entries[i], k)
			}
		}
	}
	rows[eq.b].Entries[len(rows[eq.b].Entries)-1].Stiff[1] = 1 // the slope at the vertex has no map
	one, minus := band.Entry{Stiff: [5]float64{1}}, band.Entry{Stiff: [5]float64{-1}}
	rows[eq.c] = band.Row{First: eq.c, Group: particle, Entries: []band.Entry{one, {}, minus, one, minus}}
	rows[eq.g] = band.Row{First: eq.c - 1, Group: particle, Entries: []band.Entry{{Stiff: [5]float64{1: -1 / float64(in.power)}}, {}, one}}
	rows = append(rows, eq.betweenRows()...)
	band.Pad(rows)
	eq.system = band.NewSystem(rows, level)

	op.radius = 0
	eq.ringing = newEquations(op, out, mid, known, level)
	return eq
}

// outer is the index of an unknown that a plain slice has beyond the vertex, at it, or next to it.
func (eq *offsetEquations) outer(plain int) int {
	if plain < eq.out.size {
		return plain
	}
	return plain - eq.out.size + eq.b
}

// placed returns a row with its unknowns at other indices.
func placed(row band.Row, index func(int) int) band.Row {
	from, to := index(row.First), index(row.First+len(row.Entries)-1)
	first := min(from, to)
	moved := band.Row{First: first, Group: row.Group, Entries: make([]band.Entry, max(from, to)-first+1)}
	for i, entry := range row.Entries {
		moved.Entries[index(row.First+i)-first] = entry
	}
	return moved
}

// regroup turns the inner terms of a plain slice into those of an offset one. Times r₀ = 2 + d, what
// r₀' multiplies has four powers of d, and the lowest shares its term with the flow of the waves.
func regroup(e *band.Entry, k float64) {
	m := e.Mass
	a0, a1, a2 := e.Stiff[3], e.Stiff[1]-k*m[1], e.Stiff[2]-k*m[2]
	e.Stiff = [5]float64{a0, 4*a0 + 8*a1 + 4*k*m[0], 4*a1 + 2*a2 + 4*k*m[1], a2 + k*m[2], e.Stiff[4]}
}

// betweenRows has the equation between the particle and the vertex, by powers of r₀. Its rows reach back to g, but only three columns ahead.
func (eq *offsetEquations) betweenRows() []band.Row {
	k, z := float64(eq.k), func(p legendre.Series) legendre.Series { return p.TimesEta(1) }
	equation := func(q, u legendre.Series) (t terms) {
		slope := q.Derivative()
		t.mass = [3]legendre.Series{q, legendre.Plus(z(q).Times(2), k, u), z(legendre.Plus(z(q), k, u))}
		flow := legendre.Plus(z(slope), k, q)
		still := legendre.Plus(z(legendre.Plus(z(slope).Times(0.5), k, q)), -1, legendre.Plus(z(slope), 2*k-1, q))
		t.stiff = [5]legendre.Series{
			slope, flow.Times(2), legendre.Plus(z(flow), k, t.mass[1]), t.mass[2].Times(k), legendre.Plus(still, (k*k-k-eq.lambda)/2, u),
		}
		return t
	}
	columns := []terms{equation(legendre.Series{0}, legendre.Series{1})}
	for n := range eq.mid.size {
		columns = append(columns, equation(basis(n), basis(n).Integral()))
	}
	rows := make([]band.Row, eq.mid.size)
	for j := range rows {
		// The flux adds q(0) − g, times this coefficient of δ(z).
		delta := float64((2*j + 1) * (1 - 2*(j%2)))
		entries := []band.Entry{{Stiff: [5]float64{-delta}}}
		for n, column := range columns[:min(len(columns), j+5)] {
			entry := column.entry(j)
			if n > 0 {
				entry.Stiff[0] += delta * float64(min(n, 2)*(2*(n%2)-1))
			}
			entries = append(entries, entry)
		}
		rows[j] = band.Row{First: eq.g, Group: between, Entries: entries}
	}
	return rows
}

// retardedRate is ϖ.
func retardedRate(at path.State) float64 { return 1 + at.W() - 2*at.DrDt()/(1-2/(at.R+offset)) }

// weighOffset sets lane i of the weights of the terms, for the particle's state.
func (op operator) weighOffset(weights []band.Weights, i int, at path.State) {
	r, d, p, drdt, rate := at.R, at.R-2, 1+at.W(), at.DrDt(), retardedRate(at)
	u, f := 1/(r+offset), 1-2/(r+offset)
	set := func(group int, mass []float64, stiff ...float64) {
		for t, x := range mass {
			weights[group].Mass[t][i] = x
		}
		for t, x := range stiff {
			weights[group].Stiff[t][i] = x
		}
	}
	shrink, flow := -drdt/r, p*f/2-drdt
	set(outside, []float64{1}, drdt*u, rate*u/2, -rate*u*u, float64(op.k)*shrink*u)
	set(vertex, []float64{1}, p*f*u/2, flow, (flow+shrink)*u)
	set(between, []float64{r * r, r, 1}, r*(p*d/2-drdt*r), r*(p/2-drdt), -drdt, shrink, p)
	set(particle, nil, 1, 1/d)
	set(inside, []float64{4, 4 * d, d * d}, p+8*shrink/d, shrink, shrink*d, shrink*d*d, p*d/2)
}

// drive sets lane i of the source. On an ingoing ray, f u_r = u_* − u_t.
func (eq *offsetEquations) drive(source []band.Vec, i int, at path.State, jump multipole.Field) {
	source[eq.c].Set(i, -jump.U)
	source[eq.g].Set(i, scale(1/at.F(), jump.Us-jump.Ut)-scale(float64(eq.k)/at.R, jump.U))
}

// observe reads lane i of a solution whose b has the given index, for a particle at r₀. The field "inside" is that at the vertex.
func (eq *offsetEquations) observe(z []band.Vec, b, i int, r0 float64) Node {
	size, atVertex := power(r0/(r0+offset), -eq.k), z[b].At(i)
	return Node{
		Inside:   multipole.Field{U: scale(size, atVertex)},
		Infinity: scale(size, atVertex-(z[eq.out.size-1].At(i)-z[eq.out.size-2].At(i))),
	}
}

// afterCrossing drops from a state what lay inside the particle, and so leaves one of eq.ringing.
func (eq *offsetEquations) afterCrossing(state []complex128) []complex128 {
	return slices.Concat(state[:eq.out.size], state[eq.b:])
}
