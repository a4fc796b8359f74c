package em

import (
	"fmt"
	"math"
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/integrate/quad"

	"github.com/selfforce/selfforce/internal/physics/field"
	"github.com/selfforce/selfforce/internal/physics/multipole"
	"github.com/selfforce/selfforce/internal/physics/path"
	"github.com/selfforce/selfforce/internal/reference"
)

// harmonic is Y_ℓm(θ, 0) by the textbook recurrence.
func harmonic(l, m int, theta float64) float64 {
	if m < 0 {
		return math.Pow(-1, float64(m)) * harmonic(l, -m, theta)
	}
	if l < m {
		return 0
	}
	previous, y := 0.0, 1/math.Sqrt(4*math.Pi)
	for k := 1; k <= m; k++ {
		y *= -math.Sqrt(1+1/float64(2*k)) * math.Sin(theta)
	}
	for k := m; k < l; k++ {
		previous, y = y, (math.Cos(theta)*y-epsilon(k-1, m)*previous)/epsilon(k, m)
	}
	return y
}

func epsilon(l, m int) float64 {
	return math.Sqrt(math.Abs(float64((l+m+1)*(l-m+1)) / float64((2*l+1)*(2*l+3))))
}

// slope is ∂_θ Y_ℓm(θ, 0).
func slope(l, m int, theta float64) float64 {
	return (float64(l)*epsilon(l, m)*harmonic(l+1, m, theta) - float64(l+1)*epsilon(l-1, m)*harmonic(l-1, m, theta)) / math.Sin(theta)
}

func TestEquatorialHarmonics(t *testing.T) {
	for _, l := range []int{0, 1, 2, 7, 30, 399} {
		for m := 0; m <= l; m++ {
			reference.Near(t, fmt.Sprint("Y", l, m), multipole.Mode{L: l, M: m}.Y(), harmonic(l, m, math.Pi/2), 1e-13)
			reference.Near(t, fmt.Sprint("∂Y", l, m), multipole.Mode{L: l, M: m}.DY(), slope(l, m, math.Pi/2), 1e-13*float64(l+1))
		}
	}
}

// tetradOnSphere builds F_(0)(+) and F_(+)(−) of one vector mode at (θ, φ = 0),
// from the definitions of the harmonics and of the tetrad.
func tetradOnSphere(l, m int, u multipole.Field, at path.State, theta float64) (zeroPlus, plusMinus complex128) {
	c := func(x float64) complex128 { return complex(x, 0) }
	r, f, s, sin, cos, lambda := c(at.R), c(at.F()), c(math.Sqrt(at.F())), c(math.Sin(theta)), c(math.Cos(theta)), c(float64(l*(l+1)))
	y, yTheta := c(harmonic(l, m, theta)), c(slope(l, m, theta))
	yPhi := complex(0, float64(m)) * y

	var faraday [4][4]complex128 // above the diagonal, in t, r, θ, φ
	if (l+m)%2 == 0 {
		chiHat, xi := -u.Ut/lambda, -u.Us/lambda
		faraday[0] = [4]complex128{1: u.U * y / (r * r), 2: -xi * yTheta, 3: -xi * yPhi}
		faraday[1] = [4]complex128{2: -chiHat / f * yTheta, 3: -chiHat / f * yPhi}
	} else {
		xTheta, xPhi := yPhi/sin, -sin*yTheta
		faraday[0] = [4]complex128{2: u.Ut * xTheta, 3: u.Ut * xPhi}
		faraday[1] = [4]complex128{2: u.Us / f * xTheta, 3: u.Us / f * xPhi}
		faraday[2][3] = lambda * u.U * sin * y
	}
	zero := [4]complex128{1 / s}
	plus, minus := [4]complex128{0, s * sin, cos / r, 1i / (r * sin)}, [4]complex128{0, s * sin, cos / r, -1i / (r * sin)}
	for a := range 4 {
		for b := range 4 {
			zeroPlus += faraday[a][b] * (zero[a]*plus[b] - zero[b]*plus[a])
			plusMinus += faraday[a][b] * (plus[a]*minus[b] - plus[b]*minus[a])
		}
	}
	return zeroPlus, plusMinus
}

// project returns the scalar multipole j, at the particle, of a function that goes as exp(imφ).
func project(j, m int, f func(theta float64) complex128) complex128 {
	part := func(of func(complex128) float64) float64 {
		return quad.Fixed(func(x float64) float64 { return of(f(math.Acos(x))) * harmonic(j, m, math.Acos(x)) }, -1, 1, 24, nil, 0)
	}
	re, im := part(func(z complex128) float64 { return real(z) }), part(func(z complex128) float64 { return imag(z) })
	return complex(re, im) * complex(2*math.Pi*harmonic(j, m, math.Pi/2), 0)
}

func TestCouplingAgreesWithQuadratureOnTheSphere(t *testing.T) {
	random := rand.New(rand.NewPCG(9, 10))
	at := path.State{E: 0.96, J: 3.6, R: 5.5, RDot: 0.1}
	for l := 1; l <= 6; l++ {
		for m := 0; m <= l; m++ {
			draw := func() complex128 { return complex(random.NormFloat64(), float64(min(m, 1))*random.NormFloat64()) }
			u := multipole.Field{U: draw(), Ut: draw(), Us: draw()}
			pair := map[int]multipole.Field{-m: u.Scale(1, -1).Times(complex(math.Pow(-1, float64(m)), 0))}
			pair[m] = u
			k := field.NewSource(Field, multipole.Mode{L: l, M: m})
			c := k.Sector.Couple(l, k.Moments(u, k.Jump(at), at), at)
			for j := range l + 4 {
				var p, q complex128
				for m, u := range pair {
					p += project(j, m+1, func(theta float64) complex128 { z, _ := tetradOnSphere(l, m, u, at, theta); return z })
					q += project(j, m, func(theta float64) complex128 { _, z := tetradOnSphere(l, m, u, at, theta); return z })
				}
				got := TetradOf(map[int]field.Parts{l - 1: c[field.Below], l: c[field.Same], l + 1: c[field.Above]}[j])
				reference.NearComplex(t, fmt.Sprintf("P of (%d, %d) in %d", l, m, j), got.P, p, 1e-13)
				reference.NearComplex(t, fmt.Sprintf("iQ of (%d, %d) in %d", l, m, j), complex(0, got.Q), q, 1e-13)
			}
		}
	}
}

func TestClosedFormsMatchTheReference(t *testing.T) {
	for _, row := range reference.Load(t, "regularization.csv") {
		got := ClosedForm(path.State{E: row["E"], J: row["J"], R: row["r"], RDot: row["rdot"]})
		for name, term := range map[string]Tetrad{"A": got.A, "B": got.B, "D": got.D} {
			reference.NearComplex(t, name+"_P", term.P, row.Complex(name+"_P"), 1e-16)
			reference.Near(t, name+"_Q", term.Q, row[name+"_Q"], 1e-16)
		}
	}
}

// The two sides of an ℓ-mode differ by 2A (ℓ+½) exactly, so only their mean need be computed.
func TestTheJumpsCoupleToA(t *testing.T) {
	at := path.State{E: math.Sqrt(0.01 + (1-2/5.5)*(1+3.6*3.6/(5.5*5.5))), J: 3.6, R: 5.5, RDot: 0.1}
	jumps := map[int]field.Parts{1: Field.Constrained(0, at)[field.Above].Times(2)}
	for l := 1; l <= 9; l++ {
		for _, k := range field.Sources(Field, l) {
			for i, parts := range k.Sector.Couple(l, k.Moments(k.Jump(at), multipole.Field{}, at), at) {
				jumps[l+i-field.Same] = jumps[l+i-field.Same].Plus(parts)
			}
		}
	}
	for l := range 9 {
		got, want := TetradOf(jumps[l].Times(1/float64(2*l+1))), ClosedForm(at).A
		reference.NearComplex(t, fmt.Sprint("A_P at ℓ = ", l), got.P, want.P, 1e-15)
		reference.Near(t, fmt.Sprint("A_Q at ℓ = ", l), got.Q, want.Q, 1e-15)
	}
}
