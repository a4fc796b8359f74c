package lightcone

import (
	"context"
	"math"
	"math/cmplx"
	"slices"

	"gonum.org/v1/gonum/cmplxs"
)

// steady returns the lap that repeats itself, and corrects the guess z to its
// starting state, within accuracy. A period takes z to M z + g, so the
// correction solves (1 − M) δ = M z + g − z. There is no initial burst to wait out.
//
// The solver is GMRES. M is zero but for a few slowly decaying tails, and each
// of those costs one more lap with no source.
func (p *course) steady(ctx context.Context, z []complex128, accuracy float64) (lap, error) {
	v := slices.Clone(z)
	driven, err := p.run(ctx, v, true, 0)
	if err != nil {
		return driven, err
	}
	cmplxs.Sub(v, z)
	mismatch := norm(v)
	search := newKrylov(v)
	var free []lap
	for len(free) < len(z) && search.residual() > accuracy {
		v := slices.Clone(search.basis[len(free)])
		l, err := p.run(ctx, v, false, accuracy/mismatch)
		if err != nil {
			return driven, err
		}
		free = append(free, l)
		search.extend(v)
	}
	for k, c := range search.coefficients() {
		driven.add(c, free[k])
		cmplxs.AddScaled(z, c, search.basis[k])
	}
	p.laps = append(p.laps, free...)
	return driven, nil
}

// krylov is the state of GMRES for (1 − M) δ = r.
type krylov struct {
	basis     [][]complex128 // orthonormal
	triangle  [][]complex128 // 1 − M in that basis after the rotations, by columns
	rotations []rotation
	right     []complex128 // r in that basis after the rotations
}

func newKrylov(r []complex128) *krylov {
	size := normalize(r)
	return &krylov{basis: [][]complex128{r}, right: []complex128{complex(size, 0)}}
}

func (s *krylov) residual() float64 { return cmplx.Abs(s.right[len(s.triangle)]) }

// extend takes in v, which is M times the last vector of the basis.
func (s *krylov) extend(v []complex128) {
	k := len(s.triangle)
	column := make([]complex128, k+2)
	for j, q := range s.basis {
		column[j] = -cmplxs.Dot(q, v)
		cmplxs.AddScaled(v, column[j], q)
	}
	column[k]++
	column[k+1] = complex(-normalize(v), 0)
	for j, r := range s.rotations {
		r.apply(column[j:])
	}
	r := newRotation(column[k], column[k+1])
	s.right = append(s.right, 0)
	r.apply(column[k:])
	r.apply(s.right[k:])
	s.basis, s.triangle, s.rotations = append(s.basis, v), append(s.triangle, column), append(s.rotations, r)
}

// coefficients returns the best δ in the basis.
func (s *krylov) coefficients() []complex128 {
	c := slices.Clone(s.right[:len(s.triangle)])
	for k, column := range slices.Backward(s.triangle) {
		c[k] /= column[k]
		cmplxs.AddScaled(c[:k], -c[k], column[:k])
	}
	return c
}

// normalize scales z to unit length, unless it is zero, and returns its old length.
func normalize(z []complex128) float64 {
	size := norm(z)
	if size > 0 {
		cmplxs.ScaleReal(1/size, z)
	}
	return size
}

// A rotation is the Givens rotation that turns (a, b) into (|(a, b)|, 0).
type rotation struct{ c, s complex128 }

func newRotation(a, b complex128) rotation {
	r := 1 / math.Hypot(cmplx.Abs(a), cmplx.Abs(b))
	return rotation{scale(r, a), scale(r, b)}
}

func (r rotation) apply(x []complex128) {
	x[0], x[1] = cmplx.Conj(r.c)*x[0]+cmplx.Conj(r.s)*x[1], r.c*x[1]-r.s*x[0]
}

func norm(z []complex128) float64 {
	sum := 0.0
	for _, c := range z {
		sum += real(c)*real(c) + imag(c)*imag(c)
	}
	return math.Sqrt(sum)
}
