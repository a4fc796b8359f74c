package lightcone

import (
	"slices"

	"github.com/selfforce/selfforce/internal/numerics/legendre"
	"github.com/selfforce/selfforce/internal/physics/multipole"
	"github.com/selfforce/selfforce/internal/physics/path"
	"github.com/selfforce/selfforce/internal/solver/band"
	"github.com/selfforce/selfforce/internal/solver/simd"
)

// A side is the discretization of the slice outside or inside the particle.
// Its coordinate, x or y, is η^power, and q = ∂u/∂η is a sum of size
// polynomials in η. A power above 1 crowds them toward infinity or the
// horizon, where the low multipoles have thin layers.
type side struct{ size, power int }

// The groups of equations.
const (
	outside = iota
	vertex
	inside
	groups
)

// An operator is the wave equation with the potential U = L + κ/r, where κ = 2 (1 − s²).
//
// Inside the particle the term κ/r would widen the bands. It cancels if u is
// r^k times the unknown, with k = 1 ± s. So the unknowns are f₀^k u outside and
// f₀^k (r₀/r)^k u inside, which agree at the vertex. Below, u stands for those.
type operator struct {
	lambda, curvature float64 // L and κ
	k                 int
	// radius, if not 0, is the r₀ for which the inner equation is divided by r again.
	radius float64
}

// newOperator takes k = 1 − s, with which the unknown is smoothest and can be made stable.
// But the unknown of the lowest multipole is then only r^(−2s) at the horizon, and for
// s = 2 on a wide orbit, that is lost in rounding. There it takes k = 1 + s, with which
// it is of order 1. The waves that grow with that k are damped by the long steps.
func newOperator(p Problem) operator {
	equation, o := p.Field.Sectors()[0].Equation(), p.Orbit.Traits()
	op := operator{lambda: multipole.Mode{L: p.L}.Lambda(), curvature: equation.Curvature(), k: 1 - equation.Spin}
	if equation.Spin == 2 && o.Repeats() && o.Nearest > 100 {
		op.k = 1 + equation.Spin
	}
	op.radius = steadyingRadius(o, op)
	return op
}

// excess is the n for which the inner equation, as it stands, bounds ∫ r^n (∂_y of the true u)².
func (op operator) excess() int { return 2 - 2*op.k }

// equations is the Galerkin form of an operator. The unknowns are the
// coefficients of q outside, highest first, then b, then those of q inside,
// lowest first: the two sides meet only through b.
//
// Each equation is written as Σ weight(t)·term = 0, with the time derivatives
// in the Mass terms. With T_j q = (x^j u_x)_x·dx/dη and V = u dx/dη, likewise in
// y, and with λ = k f₀'/f₀ and M = r² q + k r d V:
//
//	outside:  q' − λ q + (r₀'/r₀) T₁q + (1−w)/(2r₀) [T₂q − L V − (2/r₀) (T₃q + κ x V/2)] = 0
//	inside:   M' − (r₀'/d) [r² T₁q + k r d y q + k M]
//	             + (1+w) T₁q + (1+w)(d/2) [y T₁q + (2k−1) y q + (k² − k − L) V] = 0
//	vertex:   b' − λ b + (1+w)/2 (f u_x/r₀ + [u]') + (1−w)/2 f (u_y + k f b)/d + (1−w²)/2 [u_*] = 0
//
// In M' only q and V are differentiated. The inner equation has been multiplied
// by r² = 4 + 4dy + d²y², to make it polynomial.
type equations struct {
	operator
	out, in side
	rows    []band.Row
	system  *band.System
}

func newEquations(op operator, out, in side, known images, level simd.Level) *equations {
	eq, k := &equations{operator: op, out: out, in: in}, float64(op.k)
	eq.rows = known.project(out, outside, func(q, u legendre.Series) terms {
		v := out.volume(u)
		return terms{mass: [3]legendre.Series{q}, stiff: [5]legendre.Series{
			out.transport(1, q),
			legendre.Plus(out.transport(2, q), -op.lambda, v),
			legendre.Plus(out.transport(3, q), op.curvature/2, v.TimesEta(out.power)),
			q,
		}}
	})[:out.size]
	slices.Reverse(eq.rows)
	for i := range eq.rows {
		row := &eq.rows[i]
		slices.Reverse(row.Entries)
		row.First = eq.b() - row.First - len(row.Entries) + 1
	}

	eq.rows = append(eq.rows, band.Row{First: eq.b() - 1, Group: vertex, Entries: []band.Entry{
		{Stiff: [5]float64{1 / float64(out.power)}},       // u_x
		{Mass: [3]float64{1}, Stiff: [5]float64{0, 0, k}}, // b
		{Stiff: [5]float64{0, 1 / float64(in.power)}},     // u_y
	}})

	inner := known.project(in, inside, func(q, u legendre.Series) (t terms) {
		y := func(p legendre.Series) legendre.Series { return p.TimesEta(in.power) }
		// byPowers writes r² a + k r d b as 4 and 4d and d² times three terms.
		byPowers := func(a, b legendre.Series) [3]legendre.Series {
			return [3]legendre.Series{a, legendre.Plus(y(a), k/2, b), y(legendre.Plus(y(a), k, b))}
		}
		t1, v := in.transport(1, q), in.volume(u)
		t.mass = byPowers(q, v)
		for j, moving := range byPowers(t1, y(q)) {
			t.stiff[j] = legendre.Plus(moving, k, t.mass[j])
		}
		t.stiff[3], t.stiff[4] = t1, legendre.Plus(y(legendre.Plus(t1, 2*k-1, q)), k*k-k-op.lambda, v)
		return t
	})
	if op.radius > 0 {
		in.overRadius(inner, op.radius, op.excess())
	}
	for _, row := range inner[:in.size] {
		row.First += eq.b()
		eq.rows = append(eq.rows, row)
	}
	eq.system = band.NewSystem(eq.rows, level)
	return eq
}

// weigh sets lane i of the weights of the terms above, for the particle's state.
func (op operator) weigh(weights []band.Weights, i int, at path.State) {
	r, d, f, w := at.R, at.R-2, at.F(), at.W()
	u := 1 / r

	o := &weights[outside]
	o.Mass[0][i] = 1
	o.Stiff[0][i] = f * w * u
	o.Stiff[1][i] = (1 - w) * u / 2
	o.Stiff[2][i] = -(1 - w) * u * u
	o.Stiff[3][i] = -2 * float64(op.k) * w * u * u

	v := &weights[vertex]
	v.Mass[0][i] = 1
	v.Stiff[0][i] = (1 + w) / 2 * f * u
	v.Stiff[1][i] = (1 - w) / 2 * u
	v.Stiff[2][i] = ((1-w)/2*f - 2*w*u) * u

	n := &weights[inside]
	for j, c := range [3]float64{4, 4 * d, d * d} {
		n.Mass[j][i] = c
		n.Stiff[j][i] = -w * u * c
	}
	n.Stiff[3][i] = 1 + w
	n.Stiff[4][i] = (1 + w) * d / 2
}

// b is the index of the unknown b, the field just inside the particle.
func (eq *equations) b() int { return eq.out.size }

// vertexSource is what the jumps add to b'.
func vertexSource(at path.State, jump multipole.Field) complex128 {
	w := at.W()
	alongWorldLine := jump.Ut + scale(w, jump.Us)
	return -scale((1+w)/2, alongWorldLine) - scale((1-w*w)/2, jump.Us)
}

// drive sets lane i of the source. Outside, u is b + [u] at the vertex, so [u]
// enters the potential's terms wherever b does.
func (eq *equations) drive(source []band.Vec, i int, weights []band.Weights, at path.State, jump multipole.Field) {
	b, size, w := eq.b(), power(at.F(), eq.k), &weights[outside]
	source[b].Set(i, scale(size, vertexSource(at, jump)))
	for j := b - 1; j >= max(0, b-2*eq.out.power); j-- {
		row := &eq.rows[j]
		entry := &row.Entries[b-row.First]
		source[j].Set(i, scale(-size*(w.Stiff[1][i]*entry.Stiff[1]+w.Stiff[2][i]*entry.Stiff[2]), jump.U))
	}
}

// observe reads the field itself from lane i of a solution. With b' from the vertex
// equation, u_* = (f u_y/d + b')/(1+w) and u_t = b' − w u_* just inside the particle.
func (eq *equations) observe(z []band.Vec, i int, at path.State, jump multipole.Field) Node {
	j, w, f := eq.b(), at.W(), at.F()
	size := power(f, -eq.k)
	b, qOut, qIn := z[j].At(i), z[j-1].At(i), z[j+1].At(i)
	outer := scale(size*f/(at.R*float64(eq.out.power)), qOut)
	inner := scale(size/at.R, scale(1/float64(eq.in.power), qIn)+scale(float64(eq.k)*f, b))
	dbdt := vertexSource(at, jump) - scale((1+w)/2, outer) - scale((1-w)/2, inner)
	us := scale(1/(1+w), inner+dbdt)
	// The integral of q over a side is its coefficient of φ₀ less that of φ₁.
	return Node{
		Inside:   multipole.Field{U: scale(size, b), Ut: dbdt - scale(w, us), Us: us},
		Infinity: scale(size, b-(qOut-z[j-2].At(i))) + jump.U,
		Horizon:  scale(power(2/(at.R-2), eq.k), b-(qIn-z[j+2].At(i))),
	}
}

func scale(a float64, z complex128) complex128 { return complex(a*real(z), a*imag(z)) }

// power is x^n, for a small n.
func power(x float64, n int) float64 {
	if n < 0 {
		return 1 / power(x, -n)
	}
	product := 1.0
	for range n {
		product *= x
	}
	return product
}
