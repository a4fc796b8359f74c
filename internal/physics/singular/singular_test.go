package singular

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/selfforce/selfforce/internal/physics/geodesic"
	"github.com/selfforce/selfforce/internal/physics/multipole"
	"github.com/selfforce/selfforce/internal/reference"
)

func near(t *testing.T, what string, got, want multipole.Tetrad, tol float64) {
	t.Helper()
	reference.NearComplex(t, what+"_P", got.P, want.P, tol)
	reference.Near(t, what+"_Q", got.Q, want.Q, tol)
}

func TestClosedFormsMatchTheReference(t *testing.T) {
	for _, row := range reference.Load(t, "regularization.csv") {
		got := ClosedForm(geodesic.State{E: row["E"], J: row["J"], R: row["r"], RDot: row["rdot"]})
		for name, term := range map[string]multipole.Tetrad{"A": got.A, "B": got.B, "D": got.D} {
			near(t, name, term, multipole.Tetrad{P: row.Complex(name + "_P"), Q: row[name+"_Q"]}, 1e-16)
		}
	}
}

func TestWKBReproducesTheClosedForms(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 6))
	for range 40 {
		e := 0.98 * random.Float64()
		o, err := geodesic.New(6+2*e+math.Pow(10, 7*random.Float64()-3), e)
		if err != nil {
			t.Fatal(err)
		}
		at := o.State(7 * random.Float64())
		got, want := newExpander(o.State(0), 1, 14).expand(at), ClosedForm(at)
		unit := 1 / (at.R * at.R)
		near(t, "A", got.A, want.A, 1e-14*unit)
		near(t, "B", got.B, want.B, 1e-14*unit)
		near(t, "D", got.D[0], want.D, 1e-12*unit)
	}
}

func TestAverageIsTheSumOverM(t *testing.T) {
	const l = 9
	for _, even := range []bool{true, false} {
		var sum, total float64
		for m := -l; m <= l; m++ {
			if k := (multipole.Mode{L: l, M: max(m, -m)}); k.Even() == even {
				weight := k.Y()*k.Y() + k.DY()*k.DY()
				sum, total = sum+weight*math.Pow(float64(m)/(l+0.5), 6), total+weight
			}
		}
		mean := newAverage(4, 6, even).mean(func(mu float64) local {
			power := constant(complex(math.Pow(mu, 6), 0), 7)
			return local{power, power, power}
		})
		got := 0.0
		for p, c := range mean.u {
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
	o, err := geodesic.New(8, 0.8)
	if err != nil {
		t.Fatal(err)
	}
	table, err := Tabulate(t.Context(), o, 4, 11)
	if err != nil {
		t.Fatal(err)
	}
	for _, chi := range []float64{0, 0.7, -2, 3} {
		want := newExpander(o.State(0), 4, 13).expand(o.State(chi)).D
		for n, got := range table.At(chi)[1:] {
			weight := ShapeTail(n+2, 20) * o.Periastron() * o.Periastron()
			near(t, "D", got.Times(weight), want[n+1].Times(weight), 1e-11)
		}
	}
}
