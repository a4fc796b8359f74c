package frequency

import (
	"math"
	"math/cmplx"

	"github.com/selfforce/selfforce/internal/physics/field"
)

// The two ends of spacetime that waves leave by.
const (
	infinity = iota
	horizon
)

// An amplitude is Z at one end, with its errors.
type amplitude struct {
	z          complex128
	quadrature float64 // the distance from the sum over every second node, beyond what rounding explains
	noise      float64 // the rounding that differs from one harmonic to the next
	bias       float64 // the rounding that may not
}

// A batch is neighbouring harmonics of one mode, from n = first on.
type batch struct {
	first, count int
	omega        lanes
	at           [width][2]amplitude
}

// A projector finds the amplitudes of one mode at a time.
type projector struct {
	course
	radial radial
	source field.Source
	terms  map[*grid][]term // of this mode
	spare  []term           // storage for them

	in, out  wave // X⁻ at periastron, and X⁺ at apastron
	moving   [2]sweep
	turns    []complex128
	loads    []load
	matrices []matrix
}

func (p *projector) choose(source field.Source) {
	p.source, p.terms, p.spare = source, map[*grid][]term{}, p.spare[:0]
	p.radial.ell = float64(source.L)
	p.radial.lambda, p.radial.curvature = spread(source.Lambda()), spread(source.Sector.Equation().Curvature())
}

// partner is κ = L μ/12 for Zerilli's equation, and 0 for the others. Its solutions X^∓ are
//
//	(g X + X_*)/(κ ∓ iω)      g = κ + 6f/(r (μ r + 6))
//
// for X = X^∓ of Regge and Wheeler's, and have the same Wronskian. That is Chandrasekhar's transformation.
func (p *projector) partner() float64 {
	if lambda := p.source.Lambda(); p.source.Sector.Equation().Zerilli {
		return lambda * (lambda - 2) / 12
	}
	return 0
}

// termsOn returns the source at each node: what multiplies X and X_* in the package's formula for Z.
func (p *projector) termsOn(g *grid) []term {
	if terms := p.terms[g]; terms != nil {
		return terms
	}
	kappa, mu := p.partner(), p.source.Lambda()-2
	for j, at := range g.nodes {
		jump, w := p.source.Jump(at.State).Scale(g.weights[j], g.weights[j]), at.W()
		x0, x1, p0 := jump.Us+scale(w, jump.Ut), complex(0, -w)*jump.U, -jump.U
		t := term{[3]complex128{x0, x1}, [2]complex128{p0}}
		if kappa != 0 {
			// The slope of g X + X_* is (g² − κ² − ω²) X + g X_*.
			excess := 6 * at.F() / (at.R * (mu*at.R + 6))
			g := kappa + excess
			t = term{[3]complex128{scale(g, x0) + scale(excess*(g+kappa), p0), scale(g, x1), -p0}, [2]complex128{x0 + scale(g, p0), x1}}
		}
		p.spare = append(p.spare, t)
	}
	p.terms[g] = p.spare[len(p.spare)-len(g.nodes):]
	return p.terms[g]
}

// begin brings the two radial solutions of a batch to the orbit.
func (p *projector) begin(b *batch) {
	for i := range width {
		b.omega[i] = p.omega(p.source.M, b.first+min(i, b.count-1))
	}
	nodes := p.grid(fewestSteps).nodes
	p.radial.omega, p.radial.live = b.omega, b.count
	p.radial.ingoing(&p.in, nodes[0].R)
	p.radial.outgoing(&p.out, nodes[len(nodes)-1].R)
}

// project fills in the amplitudes of the batch that has begun. It fails if the nodes are too far apart for a Taylor step.
func (p *projector) project(b *batch, g *grid) bool {
	r, steps := &p.radial, len(g.nodes)-1
	fastest := max(math.Abs(b.omega[0]), math.Abs(b.omega[width-1]))
	phase := max(fastest*g.tortoise, (r.ell+1)*g.proper)
	if phase > longestPhase || g.share > longestShare {
		return false
	}

	// The matrices have the identity at either end, where a sweep has a load but no step.
	p.turns, p.loads, p.matrices = resize(p.turns, steps+1), resize(p.loads, steps+1), resize(p.matrices, steps+2)
	p.matrices[0] = matrix{xx: spread(1), pp: spread(1)}
	p.matrices[steps+1] = p.matrices[0]
	if steps > 0 {
		r.span(p.matrices[1:steps+1], g.radii)
	}
	for j := range g.nodes {
		at := &g.nodes[j]
		p.turns[j] = cmplx.Rect(1, float64(b.first)*at.mean+float64(p.source.M)*at.lag)
	}
	terms := p.termsOn(g)
	in, out := &p.moving[infinity], &p.moving[horizon]
	*in, *out = p.in.sweep, p.out.sweep
	for i := 0; i < b.count; i += r.lanes {
		r.drive(&p.loads[0].x[i], &g.phasors[0].re[i], &r.omega[i], &terms[0], &p.turns[0], steps+1)
		r.outward(&in.x.re[i], &p.matrices[1].xx[i], &p.loads[0].x[i], steps+1)
		r.inward(&out.x.re[i], &p.matrices[steps].xx[i], &p.loads[steps].x[i], steps+1)
	}

	kappa := p.partner()
	for i, omega := range b.omega[:b.count] {
		wronskian := p.in.x.at(i)*out.p.at(i) - out.x.at(i)*p.in.p.at(i)
		noise, bias := p.rounding(b.first+i, omega, steps)
		for end, other := range [2]*wave{&p.out, &p.in} {
			s, below := &p.moving[end], wronskian
			if kappa != 0 {
				below *= complex(kappa, float64(2*end-1)*omega)
			}
			// Each solution's own exponent cancels against the Wronskian's.
			length := cmplx.Abs(below)
			factor := math.Ldexp(1/length, -other.exponent[i])
			a := &b.at[i][end]
			*a = amplitude{z: scale(factor, s.sum.at(i)*scale(1/length, cmplx.Conj(below))), noise: noise * factor * math.Sqrt(s.squares[i])}
			if a.bias = bias * cmplx.Abs(a.z); steps > 0 {
				a.quadrature = max(0, factor*cmplx.Abs(s.zigzag.at(i))-a.noise)
			}
		}
	}
	return true
}

// rounding returns the relative errors of one term of the sum, and of the sum as a whole.
// A term errs by the rounding of its phase, and the radial solutions by that of their steps
// and of their phase far out. The ends of their series count too.
func (p *projector) rounding(n int, omega float64, steps int) (noise, bias float64) {
	const epsilon = 0x1p-52
	ell := p.radial.ell
	noise = 8 + 2*ell + 2*math.Sqrt(float64(steps))
	bias = 8 + ell*(4+ell/4) + 4*math.Sqrt(float64(p.in.steps+p.out.steps+steps))
	if steps > 0 {
		noise += 2 * ((math.Pi+p.stretch)*math.Abs(float64(n)) + float64(p.source.M)*p.orbit.Angle/2)
		// The amplitude goes as ω^ℓ, and ω may be a small difference.
		bias += 2 * (ell + 1) * float64(p.source.M) * p.azimuthal / math.Abs(omega)
	}
	return epsilon*noise + p.radial.accuracy, epsilon*bias + p.radial.accuracy*(2+float64(p.in.steps+p.out.steps)+math.Sqrt(float64(steps)))/2
}

// static returns Z at infinity for ω = 0. That is 0 except for the scalar monopole, where X⁻ = r/2
// and the Wronskian is −1/2: a static multipole falls as r^(−ℓ).
func (p *projector) static(g *grid) (a amplitude) {
	var sum, zigzag float64
	for j, t := range p.termsOn(g) {
		product := -real(t.x[0])*g.nodes[j].R - real(t.p[0])*g.nodes[j].F()
		sum, zigzag = sum+product, product-zigzag
	}
	noise, _ := p.rounding(0, 1, len(g.nodes)-1)
	if a = (amplitude{z: complex(sum, 0), noise: noise * math.Abs(sum)}); len(g.nodes) > 1 {
		a.quadrature = max(0, math.Abs(zigzag)-a.noise)
	}
	return a
}
