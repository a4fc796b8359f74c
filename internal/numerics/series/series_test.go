package series

import (
	"math"
	"math/cmplx"
	"math/rand/v2"
	"testing"
)

// random has a leading term well away from 0, so that it can divide.
func random(source *rand.Rand, length int) Taylor {
	a := make(Taylor, length)
	for k := range a {
		a[k] = complex(source.Float64()-0.5, source.Float64()-0.5)
	}
	a[0] += 2
	return a
}

func (a Taylor) at(x float64) (sum complex128) {
	for k, c := range a {
		sum += c * complex(math.Pow(x, float64(k)), 0)
	}
	return sum
}

func (a Local) at(lambda, t float64) (sum complex128) {
	for power := a.Top; power >= a.Top-a.ring.Order; power-- {
		sum += a.Coefficient(power).at(t) * complex(math.Pow(lambda, float64(power)), 0)
	}
	return sum
}

func near(t *testing.T, what string, got, want complex128, share float64) {
	t.Helper()
	if !(cmplx.Abs(got-want) <= share*cmplx.Abs(want)) {
		t.Errorf("%s is %v, want %v", what, got, want)
	}
}

// Products go two terms at a time, so both odd and even lengths count.
func TestProductsAreConvolutions(t *testing.T) {
	source := rand.New(rand.NewPCG(1, 2))
	for length := 1; length <= 8; length++ {
		sum, a, b := random(source, length), random(source, length+1), random(source, length+2)
		want := sum.Times(1)
		for k := range want {
			for i := 0; i <= k; i++ {
				want[k] -= 3 * a[i] * b[k-i]
			}
		}
		sum.AddProduct(-3, a, b)
		for k := range want {
			near(t, "a coefficient", sum[k], want[k], 1e-14)
		}
	}
}

func TestTaylorSeriesComputeAsTheirValuesDo(t *testing.T) {
	const x, h = 0.1, 1e-5
	source := rand.New(rand.NewPCG(3, 4))
	for range 20 {
		a, b := random(source, 17), random(source, 17)
		u, v := a.at(x), b.at(x)
		near(t, "a b", a.Mul(b).at(x), u*v, 1e-14)
		near(t, "a/b", a.Div(b).at(x), u/v, 1e-14)
		near(t, "√a", a.Sqrt().at(x), cmplx.Sqrt(u), 1e-14)
		near(t, "a + 2i b", a.Plus(2i, b).at(x), u+2i*v, 1e-14)
		near(t, "Re a + i Im a", a.Re().Plus(1i, a.Im()).at(x), u, 1e-14)
		near(t, "a'", a.Derivative().at(x), (a.at(x+h)-a.at(x-h))/(2*h), 1e-8)
	}
}

func TestLocalSeriesComputeAsTheirValuesDo(t *testing.T) {
	const lambda, time, h = 40, 0.03, 1e-5
	source, ring := rand.New(rand.NewPCG(5, 6)), Ring{Order: 12, Timed: true}
	draw := func(top int) Local {
		return ring.OfLambda(random(source, 13), top).Mul(ring.OfTime(random(source, 13))).Plus(ring.Power(1i, top-3))
	}
	for range 10 {
		a, b := draw(2), draw(-1)
		u, v := a.at(lambda, time), b.at(lambda, time)
		near(t, "a b b", a.Mul(b, b).at(lambda, time), u*v*v, 1e-13)
		near(t, "a/b", a.Div(b).at(lambda, time), u/v, 1e-13)
		near(t, "b − 2a + 5", b.Minus(a.Times(2)).Add(5).at(lambda, time), v-2*u+5, 1e-13)
		near(t, "b + 0", b.Plus(ring.Zero()).at(lambda, time), v, 1e-15)
		near(t, "conj a", a.Conj().at(lambda, time), cmplx.Conj(u), 1e-15)
		near(t, "da/dt", a.Rate().at(lambda, time), (a.at(lambda, time+h)-a.at(lambda, time-h))/(2*h), 1e-8)
		near(t, "a at Λ − 1", a.Shift(-1).at(lambda, 0), a.at(lambda-1, 0), 1e-13)
		near(t, "a, by its coefficients at t = 0", a.Now(3).at(1.0/lambda)*lambda*lambda*lambda, a.at(lambda, 0), 1e-13)
		near(t, "an operand afterwards", a.at(lambda, time), u, 0)
	}
}
