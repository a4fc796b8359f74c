package lightcone

import (
	"fmt"
	"math"
	"testing"

	"gonum.org/v1/gonum/mat"

	"github.com/selfforce/selfforce/internal/physics/field/catalog"
	"github.com/selfforce/selfforce/internal/physics/field/gravity"
	"github.com/selfforce/selfforce/internal/physics/multipole"
	"github.com/selfforce/selfforce/internal/physics/path"
	"github.com/selfforce/selfforce/internal/reference"
	"github.com/selfforce/selfforce/internal/solver/band"
	"github.com/selfforce/selfforce/internal/solver/simd"
)

// rates returns the eigenvalues of d/dt, with the particle held at one event.
func rates(t *testing.T, eq *equations, at path.State) []complex128 {
	weights, n := make([]band.Weights, groups), len(eq.rows)
	eq.weigh(weights, 0, at)
	mass, stiff := mat.NewDense(n, n, nil), mat.NewDense(n, n, nil)
	for i, row := range eq.rows {
		for j, entry := range row.Entries {
			for k, x := range entry.Mass {
				mass.RawRowView(i)[row.First+j] += x * weights[row.Group].Mass[k][0]
			}
			for k, x := range entry.Stiff {
				stiff.RawRowView(i)[row.First+j] -= x * weights[row.Group].Stiff[k][0]
			}
		}
	}
	var ddt mat.Dense
	var eigen mat.Eigen
	if ddt.Solve(mass, stiff) != nil || !eigen.Factorize(&ddt, mat.EigenNone) {
		t.Fatal("the equations are singular")
	}
	return eigen.Values(nil)
}

func TestNoWaveGrowsAtTheTurningPoints(t *testing.T) {
	for _, f := range catalog.All {
		for _, c := range [][2]float64{{6.5, 0.02}, {7.2, 0.5}, {17, 0.05}, {19, 0.05}, {12, 0.97}, {44, 0.01}, {60, 0.8}, {400, 0.1}} {
			o, l := orbit(t, c[0], c[1]), f.Traits().Lowest
			s := newSolver(Problem{Field: f, Orbit: o, L: l, Tol: 1e-9 / share}, 1, simd.Plain, nil)
			if s.operator.k > 1 {
				continue // see TestWideOrbitsKeepTheFluxIntoTheHorizon
			}
			for _, size := range []int{8, 14, 30, 60} {
				out, in := s.guessSides(multipole.Mode{L: l, M: l})
				in.size = size
				eq := newEquations(s.operator, out, in, images{}, simd.Plain)
				for _, chi := range []float64{0, math.Pi} {
					for _, rate := range rates(t, eq, o.State(chi)) {
						if !(real(rate) < 0) {
							t.Errorf("%s on %v, %d polynomials, χ = %.0f: a wave has the rate %.2g", f.Traits().Name, c, size, chi, rate)
						}
					}
				}
			}
		}
	}
}

// Here a fine mesh has steps short enough to follow a growing wave.
func TestTheDipoleConvergesAtMiddlingRadii(t *testing.T) {
	for _, c := range [][2]float64{{44.2, 0.013}, {60, 0.82}} {
		s := solve(t, orbit(t, c[0], c[1]), dipole.L, 2e-11)[dipole.M]
		reference.NearComplex(t, fmt.Sprint("u on ", c), s.Main.At(0).Inside.U, s.Check.At(0).Inside.U, 1e-11)
	}
}

var dipole = multipole.Mode{L: 1, M: 1}

// On a wide circle the horizon takes a share v⁸ (1 + 4v² + …) of the gravitational flux. The
// first-order term holds the eccentric orbit too, which shows that no wave has grown there.
func TestWideOrbitsKeepTheFluxIntoTheHorizon(t *testing.T) {
	for _, c := range [][2]float64{{1e4, 0}, {1e4, 1e-4}, {1e3, 1e-4}} {
		solutions, err := Solve(t.Context(), Problem{Field: gravity.Field, Orbit: orbit(t, c[0], c[1]), L: 2, Tol: 1e-9 / share})
		if err != nil {
			t.Fatal(err)
		}
		var absorbed float64
		for _, s := range solutions {
			absorbed += s.Radiated.Horizon.E
		}
		v2 := 1 / c[0]
		reference.Near(t, fmt.Sprint("the share on ", c), absorbed/(6.4*math.Pow(v2, 9)), 1+4*v2, 30*v2*v2+1e-6)
	}
}
