package singular

import (
	"fmt"
	"math"
	"math/rand/v2"
	"testing"

	"github.com/selfforce/selfforce/internal/numerics/series"
	"github.com/selfforce/selfforce/internal/physics/field"
	"github.com/selfforce/selfforce/internal/physics/field/catalog"
	"github.com/selfforce/selfforce/internal/physics/field/em"
	"github.com/selfforce/selfforce/internal/physics/geodesic"
	"github.com/selfforce/selfforce/internal/physics/multipole"
	"github.com/selfforce/selfforce/internal/physics/path"
	"github.com/selfforce/selfforce/internal/reference"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func expand(t *testing.T, f field.Field, o *geodesic.Orbit, at path.State, terms int, digits float64) []field.Parts {
	return must(must(newExpander(t.Context(), f, o.State(0), terms, digits)).expand(t.Context(), at)).terms
}

func TestWKBReproducesTheClosedForms(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 6))
	for range 40 {
		e := 0.98 * random.Float64()
		o := must(geodesic.New(6+2*e+math.Pow(10, 7*random.Float64()-3), e))
		at := o.State(7 * random.Float64())
		unit := field.Parts{1 / (at.R * at.R), 1 / (at.R * at.R), max(1, at.J) / (at.R * at.R), 1 / at.R}
		for _, f := range catalog.All {
			got := expand(t, f, o, at, 1, 14)
			for c, want := range f.Singular(at) {
				reference.Near(t, fmt.Sprint(f.Traits().Name, ": B, part ", c), got[0][c], want, 1e-14*unit[c])
			}
		}
		got, want := em.TetradOf(expand(t, em.Field, o, at, 1, 14)[1]), em.ClosedForm(at).D
		reference.NearComplex(t, "D_P", got.P, want.P, 1e-12*unit[0])
		reference.Near(t, "D_Q", got.Q, want.Q, 1e-12*unit[0])
	}
}

// The two forms of each sector's jumps must be the same function.
func TestJumpSeriesSumToTheJumps(t *testing.T) {
	at, ring := must(geodesic.New(8, 0.6)).State(1), series.Ring{Order: 20, Timed: true}
	for _, f := range catalog.All {
		for _, k := range field.Sources(f, 12)[3:6] {
			lambda := float64(k.L) + 0.5
			sum := func(a series.Local) (total complex128) {
				for i, c := range a.Now(a.Top) {
					total += c * complex(math.Pow(lambda, float64(a.Top-i)), 0)
				}
				return total
			}
			x := newBackground(at, ring.Order).symbols(ring, float64(k.M)/lambda)
			u, us, weight := k.Sector.JumpSeries(x)
			want, what := k.Sector.Jumps(k.Mode, at), fmt.Sprint(f.Traits().Name, k.Mode)
			reference.NearComplex(t, what+" [u]", sum(u), want.U, 1e-14)
			reference.NearComplex(t, what+" [u_*]", sum(us), want.Us, 1e-14)
			reference.NearComplex(t, what+" [u_t]", sum(u.Rate().Minus(u.Mul(x.IM, x.Omega)).Minus(us.Mul(x.W))), want.Ut, 1e-14)
			reference.Near(t, what+" weight", real(sum(weight))/k.Sector.Weight(k.Lambda()), 1, 1e-14)
		}
	}
}

func TestAverageIsTheSumOverM(t *testing.T) {
	const l, nodes = 9, 4
	for parity := range 2 {
		var sum, total float64
		for m := -l; m <= l; m++ {
			if k := (multipole.Mode{L: l, M: max(m, -m)}); field.Parity(k) == parity {
				weight := k.Harmonic() * k.Harmonic()
				sum, total = sum+weight*math.Pow(float64(m)/(l+0.5), 6), total+weight
			}
		}
		mean := must(newAverage(t.Context(), nodes, 6, parity)).mean(func(i int) taylor {
			return series.Constant(complex(math.Pow(muAt(i, nodes), 6), 0), 7)
		})
		got := 0.0
		for p, c := range mean {
			got += real(c) * math.Pow(l+0.5, -float64(p))
		}
		reference.Near(t, "⟨μ⁶⟩", got, sum/total, 1e-15)
	}
}

func TestShapesSumToZero(t *testing.T) {
	for n := 1; n <= 6; n++ {
		sum := 0.0
		for l := range 8 {
			sum += Shape(n, l)
		}
		reference.Near(t, "sum", sum+ShapeTail(n, 7), 0, 1e-15*math.Abs(Shape(n, 0)))
	}
}

func TestTableInterpolatesTheExpansion(t *testing.T) {
	for _, o := range []*geodesic.Orbit{must(geodesic.New(8, 0.8)), must(geodesic.NewScattering(0.5, 12, 1e6))} {
		for _, f := range catalog.All {
			terms := NewTerms(f, o, must(Tabulate(t.Context(), f, o, 4, 11)).Terms)
			for _, sigma := range []float64{0, 0.7, -2, 3} {
				at := o.At(sigma)
				want := expand(t, f, o, at.State, 4, 13)[1:]
				for n, got := range terms.At(at) {
					for c := range got {
						weight := ShapeTail(n+1, 20) * o.Periastron() * o.Periastron()
						reference.Near(t, fmt.Sprint(f.Traits().Name, ": D", n+1), weight*got[c], weight*want[n][c], 1e-11)
					}
				}
			}
		}
	}
}
