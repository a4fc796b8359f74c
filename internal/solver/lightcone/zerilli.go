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
	return partner{t, o, k.M, mu, chandrasekhar(k), band.NewSystem([]band.Row{row}, level)}
}

// chandrasekhar is κ = L μ/12.
func chandrasekhar(k multipole.Mode) float64 { return k.Lambda() * (k.Lambda() - 2) / 12 }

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

// A relaxation is ±y' + a y = s at the nodes, with − if it runs backwards, for a co-rotating y.
// Since a ≳ 1, it soon forgets where it started.
type relaxation struct {
	partner
	y, s        []complex128
	a           []float64
	direction   int
	first, last int // the nodes at which it starts and ends
	storage, z  []band.Vec
	weights     []band.Weights
}

// newRelaxation has at each node the y that would stay as it is.
func (p partner) newRelaxation(backwards bool, coefficients func(node int, at path.State) (a float64, s complex128)) *relaxation {
	n := len(p.states)
	r := &relaxation{partner: p, y: make([]complex128, n), s: make([]complex128, n), a: make([]float64, n), direction: 1, last: n - 1}
	r.storage, r.z, r.weights = make([]band.Vec, p.system.Footprint()), make([]band.Vec, 1), make([]band.Weights, 1)
	if backwards {
		r.first, r.last, r.direction = r.last, r.first, -1
	}
	for i, at := range p.states {
		r.a[i], r.s[i] = coefficients(i, at)
		r.y[i] = r.s[i] / complex(r.a[i], r.spin(i))
	}
	return r
}

func (r *relaxation) spin(node int) float64 {
	return -float64(r.direction*r.m) * r.states[node].Omega()
}

// step takes the step that starts at a node. The lanes are its other nodes, by rising time.
func (r *relaxation) step(start int) {
	n, lowest := min(start, start+r.direction*band.Stages)/band.Stages, max(0, r.direction)
	var d band.Derivative
	for i := range band.Stages {
		node, rate := band.Stages*n+lowest+i, float64(r.direction)/r.duration(n, lowest+i)
		r.weights[0].Mass[0][i], r.weights[0].Stiff[0][i], d.Omega[i] = 1, r.a[node], r.spin(node)
		r.z[0].Set(i, r.s[node])
		for j := range band.Stages {
			d.D[j][i] = rate * radauSlope[lowest+i][lowest+j]
		}
	}
	r.system.Factor(r.storage, r.weights, &d).Advance(r.y[start:], r.z)
	for i := range band.Stages {
		r.y[band.Stages*n+lowest+i] = r.z[0].At(i)
	}
}

// lap takes every step, from y at the first node.
func (r *relaxation) lap() []complex128 {
	for start := r.first; start != r.last; start += r.direction * band.Stages {
		r.step(start)
	}
	return r.y
}

// startSmoothly corrects the start of a backward relaxation, so that the equation holds at that node too. Any start
// gives a true solution, but another has a transient that the step would not resolve. One that it does resolve is left.
func (r *relaxation) startSmoothly() {
	end, steps := r.first, r.stepCount()
	residual := func(y complex128) complex128 {
		r.y[end] = y
		r.step(end)
		var slope complex128
		for j, c := range radauSlope[band.Stages] {
			slope += scale(c/r.duration(steps-1, band.Stages), r.y[end-band.Stages+j])
		}
		return complex(r.a[end], r.spin(end))*y - slope - r.s[end]
	}
	guess := r.y[end]
	missed, nudge := residual(guess), modulus(r.y[end-band.Stages])+1e-100
	gain := scale(1/nudge, residual(guess+complex(nudge, 0))-missed)
	r.y[end] = guess - scale(1/(squared(gain)+1e-12*r.a[end]*r.a[end]), missed*cmplx.Conj(gain))
}

// relax solves a relaxation. If the orbit repeats, it goes round until nothing changes.
func (p partner) relax(backwards bool, coefficients func(node int, at path.State) (a float64, s complex128)) []complex128 {
	const mostLaps = 20
	r := p.newRelaxation(backwards, coefficients)
	if backwards && p.path.WavesOnly() {
		r.startSmoothly()
	}
	for lap := 0; lap < mostLaps && !p.path.Steady; lap++ {
		if r.lap(); !p.path.Repeats() {
			break
		}
		change := cmplx.Abs(r.y[r.last] - r.y[r.first])
		if r.y[r.first] = r.y[r.last]; change <= 1e-14*cmplx.Abs(r.y[r.last]) {
			break
		}
	}
	return r.y
}
