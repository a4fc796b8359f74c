package lightcone

import (
	"math/cmplx"

	"github.com/selfforce/selfforce/internal/physics/multipole"
	"github.com/selfforce/selfforce/internal/physics/path"
	"github.com/selfforce/selfforce/internal/solver/band"
	"github.com/selfforce/selfforce/internal/solver/simd"
)

// A partner solves Zerilli's equation, whose potential would double the bands,
// through Regge and Wheeler's. Chandrasekhar's transformation links a solution Z
// of the first to a solution X of the second. With Δ = Z − X, μ = L − 2,
// κ = L μ/12 and γ = 6 f/(r (μ r + 6)), it is
//
//	Z_t = X_* + γ X − κ Δ      Z_* = X_t + γ Z + κ Δ
//
// Along the world line either field therefore gives the other, by one ordinary
// differential equation for Δ. With a = (1−w) κ − w γ,
//
//	Δ' = −a Δ + (1+w) γ X + (1−w) (X_* − X_t) = a Δ + (1+w) γ Z + (1−w) (Z_t − Z_*)
//
// The second form, which is stable backwards in time, turns the jumps of Z into
// those of X. The first, which is stable forwards, turns the solution X into Z.
type partner struct {
	*track
	path      *path.Traits
	m         int
	mu, kappa float64
	system    *band.System
}

func newPartner(o *path.Traits, t *track, k multipole.Mode, level simd.Level) partner {
	mu := k.Lambda() - 2
	row := band.Row{Entries: []band.Entry{{Mass: [3]float64{1}, Stiff: [5]float64{1}}}}
	return partner{t, o, k.M, mu, k.Lambda() * mu / 12, band.NewSystem([]band.Row{row}, level)}
}

func (p partner) gamma(at path.State) float64 { return 6 * at.F() / (at.R * (p.mu*at.R + 6)) }

func (p partner) rate(at path.State) float64 { return (1-at.W())*p.kappa - at.W()*p.gamma(at) }

// toReggeWheeler turns the jumps of Z at each node into those of X.
func (p partner) toReggeWheeler(jumps []multipole.Field) {
	delta := p.relax(true, func(i int, at path.State) (float64, complex128) {
		z, w := jumps[i], at.W()
		return p.rate(at), -scale((1+w)*p.gamma(at), z.U) - scale(1-w, z.Ut-z.Us)
	})
	for i, z := range jumps {
		x, gamma, pull := z.U-delta[i], p.gamma(p.states[i]), scale(p.kappa, delta[i])
		jumps[i] = multipole.Field{U: x, Ut: z.Us - scale(gamma, z.U) - pull, Us: z.Ut - scale(gamma, x) + pull}
	}
}

// toZerilli turns X at each node into Z. On the horizon the two are equal. At
// infinity their sum S obeys (κ + ∂_u) S = 2κ X, in the retarded time u.
func (p partner) toZerilli(nodes []Node) {
	delta := p.relax(false, func(i int, at path.State) (float64, complex128) {
		x, w := nodes[i].Inside, at.W()
		return p.rate(at), scale((1+w)*p.gamma(at), x.U) + scale(1-w, x.Us-x.Ut)
	})
	sum := p.relax(false, func(i int, at path.State) (float64, complex128) {
		rate := (1 - at.W()) * p.kappa
		return rate, scale(2*rate, nodes[i].Infinity)
	})
	for i := range nodes {
		x := nodes[i].Inside
		z, gamma, pull := x.U+delta[i], p.gamma(p.states[i]), scale(p.kappa, delta[i])
		nodes[i].Inside = multipole.Field{U: z, Ut: x.Us + scale(gamma, x.U) - pull, Us: x.Ut + scale(gamma, z) + pull}
		nodes[i].Infinity = sum[i] - nodes[i].Infinity
	}
}

// relax solves ±y' + a y = s at the nodes, with − if backwards, for a co-rotating
// y. Since a ≳ 1, it soon forgets where it started. It starts from the y that would
// stay as it is, and if the orbit repeats, goes round until nothing changes.
func (p partner) relax(backwards bool, coefficients func(node int, at path.State) (a float64, s complex128)) []complex128 {
	y, a, s := make([]complex128, len(p.states)), make([]float64, len(p.states)), make([]complex128, len(p.states))
	first, last, direction := 0, len(y)-1, 1
	if backwards {
		first, last, direction = last, first, -1
	}
	spin := func(node int) float64 { return -float64(direction*p.m) * p.states[node].Omega() }
	for i, at := range p.states {
		a[i], s[i] = coefficients(i, at)
		y[i] = s[i] / complex(a[i], spin(i))
	}
	if p.path.Steady {
		return y
	}

	const mostLaps = 20
	storage, weights, z := make([]band.Vec, p.system.Footprint()), make([]band.Weights, 1), make([]band.Vec, 1)
	for range mostLaps {
		for start := first; start != last; start += direction * band.Stages {
			// The lanes are the step's nodes other than its start, by rising time.
			n, lowest := min(start, start+direction*band.Stages)/band.Stages, max(0, direction)
			var d band.Derivative
			for i := range band.Stages {
				node, rate := band.Stages*n+lowest+i, float64(direction)/p.duration(n, lowest+i)
				weights[0].Mass[0][i], weights[0].Stiff[0][i], d.Omega[i] = 1, a[node], spin(node)
				z[0].Set(i, s[node])
				for j := range band.Stages {
					d.D[j][i] = rate * radauSlope[lowest+i][lowest+j]
				}
			}
			p.system.Factor(storage, weights, &d).Advance(y[start:], z)
			for i := range band.Stages {
				y[band.Stages*n+lowest+i] = z[0].At(i)
			}
		}
		if !p.path.Repeats() {
			break
		}
		change := cmplx.Abs(y[last] - y[first])
		if y[first] = y[last]; change <= 1e-14*cmplx.Abs(y[last]) {
			break
		}
	}
	return y
}
