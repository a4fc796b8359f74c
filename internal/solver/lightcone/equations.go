package lightcone

import (
	"slices"

	"github.com/selfforce/selfforce/internal/physics/geodesic"
	"github.com/selfforce/selfforce/internal/physics/multipole"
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

// equations is the Galerkin form of the wave equation for one ℓ. The unknowns
// are the coefficients of q outside, highest first, then b, then those of q
// inside, lowest first: the two sides meet only through b.
//
// Each equation is written as Σ weight(t)·term = 0, with the time derivatives
// in the Mass terms. With T_j q = (x^j u_x)_x·dx/dη, and likewise in y:
//
//	outside:  q' + (r₀'/r₀) T₁q + (1−w)/(2r₀) [T₂q − L u dx/dη − (2/r₀) T₃q] = 0
//	inside:   r² [q' − (r₀'/d) T₁q] + (1+w) T₁q + (1+w)(d/2) [y T₁q − y q − L u dy/dη] = 0
//	vertex:   b' + (1+w)/2 (f u_x/r₀ + [u]') + (1−w)/2 f u_y/d + (1−w²)/2 [u_*] = 0
//
// The inner one is multiplied by r² = 4 + 4dy + d²y² to make it polynomial.
type equations struct {
	out, in side
	rows    []band.Row
	system  *band.System
}

func newEquations(o *geodesic.Orbit, l int, out, in side, known images, level simd.Level) *equations {
	lambda := multipole.Mode{L: l}.Lambda()
	eq := &equations{out: out, in: in}
	eq.rows = known.project(out, outside, func(q, u series) terms {
		return terms{
			mass:  [3]series{q},
			stiff: [4]series{out.transport(1, q), minus(out.transport(2, q), out.potential(lambda, u)), out.transport(3, q)},
		}
	})[:out.size]
	slices.Reverse(eq.rows)
	for i := range eq.rows {
		row := &eq.rows[i]
		slices.Reverse(row.Entries)
		row.First = eq.b() - row.First - len(row.Entries) + 1
	}

	eq.rows = append(eq.rows, band.Row{First: eq.b() - 1, Group: vertex, Entries: []band.Entry{
		{Stiff: [4]float64{1 / float64(out.power)}},   // u_x
		{Mass: [3]float64{1}},                         // b'
		{Stiff: [4]float64{0, 1 / float64(in.power)}}, // u_y
	}})

	inner := known.project(in, inside, func(q, u series) terms {
		y := func(p series) series { return p.timesEta(in.power) }
		t1 := in.transport(1, q)
		return terms{
			mass:  [3]series{q, y(q), y(y(q))},
			stiff: [4]series{t1, y(t1), y(y(t1)), minus(y(minus(t1, q)), in.potential(lambda, u))},
		}
	})
	if couldGrow(o) {
		in.overRadiusSquared(inner, o.Apastron())
	}
	for _, row := range inner[:in.size] {
		row.First += eq.b()
		eq.rows = append(eq.rows, row)
	}
	eq.system = band.NewSystem(eq.rows, level)
	return eq
}

// couldGrow reports whether the inner equation must be divided by r² again to be
// stable. Near the black hole it is stable as it stands. On a wide orbit the steps
// are so long that they damp the unstable waves, and dividing only adds rounding.
func couldGrow(o *geodesic.Orbit) bool {
	return !o.Circular() && o.Apastron() > 20 && o.Periastron() < 500
}

// weigh sets lane i of the weights of the terms above, for the particle's state.
func weigh(weights []band.Weights, i int, at geodesic.State) {
	r, d, f, w, drdt := at.R, at.R-2, at.F(), at.W(), at.DrDt()

	o := &weights[outside]
	o.Mass[0][i] = 1
	o.Stiff[0][i] = drdt / r
	o.Stiff[1][i] = (1 - w) / (2 * r)
	o.Stiff[2][i] = -(1 - w) / (r * r)

	v := &weights[vertex]
	v.Mass[0][i] = 1
	v.Stiff[0][i] = (1 + w) / 2 * f / r
	v.Stiff[1][i] = (1 - w) / 2 * f / d

	n := &weights[inside]
	for k, c := range [3]float64{4, 4 * d, d * d} {
		n.Mass[k][i] = c
		n.Stiff[k][i] = -drdt / d * c
	}
	n.Stiff[0][i] += 1 + w
	n.Stiff[3][i] = (1 + w) * d / 2
}

// b is the index of the unknown b, the field just inside the particle.
func (eq *equations) b() int { return eq.out.size }

// vertexSource is what the jumps add to b'.
func vertexSource(at geodesic.State, jump multipole.Field) complex128 {
	w := at.W()
	alongWorldLine := jump.Ut + scale(w, jump.Us)
	return -scale((1+w)/2, alongWorldLine) - scale((1-w*w)/2, jump.Us)
}

// drive sets lane i of the source. Outside, u is b + [u] at the vertex, so [u]
// enters the potential term wherever b does.
func (eq *equations) drive(source []band.Vec, i int, weights []band.Weights, at geodesic.State, jump multipole.Field) {
	b := eq.b()
	source[b].Set(i, vertexSource(at, jump))
	for k := b - eq.out.power; k < b; k++ {
		row := &eq.rows[k]
		source[k].Set(i, scale(-weights[outside].Stiff[1][i]*row.Entries[b-row.First].Stiff[1], jump.U))
	}
}

// observe reads lane i of a solution. With b' from the vertex equation,
// u_* = (f u_y/d + b')/(1+w) and u_t = b' − w u_* just inside the particle.
func (eq *equations) observe(z []band.Vec, i int, at geodesic.State, jump multipole.Field) Node {
	k, w := eq.b(), at.W()
	b, qOut, qIn := z[k].At(i), z[k-1].At(i), z[k+1].At(i)
	outer := scale(at.F()/(at.R*float64(eq.out.power)), qOut)
	inner := scale(1/(at.R*float64(eq.in.power)), qIn)
	dbdt := vertexSource(at, jump) - scale((1+w)/2, outer) - scale((1-w)/2, inner)
	us := scale(1/(1+w), inner+dbdt)
	// The integral of q over a side is its coefficient of φ₀ less that of φ₁.
	return Node{
		Inside:   multipole.Field{U: b, Ut: dbdt - scale(w, us), Us: us},
		Infinity: b + jump.U - (qOut - z[k-2].At(i)),
		Horizon:  b - (qIn - z[k+2].At(i)),
	}
}

func scale(a float64, z complex128) complex128 { return complex(a*real(z), a*imag(z)) }
