package lightcone

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/cmplx"
	"slices"
	"testing"

	"github.com/selfforce/selfforce/internal/physics/field"
	"github.com/selfforce/selfforce/internal/physics/field/em"
	"github.com/selfforce/selfforce/internal/physics/geodesic"
	"github.com/selfforce/selfforce/internal/physics/multipole"
	"github.com/selfforce/selfforce/internal/reference"
	"github.com/selfforce/selfforce/internal/solver/band"
	"github.com/selfforce/selfforce/internal/solver/simd"
)

func orbit(t *testing.T, p, e float64) *geodesic.Orbit {
	t.Helper()
	o, err := geodesic.New(p, e)
	if err != nil {
		t.Fatal(err)
	}
	return o
}

func solve(t *testing.T, o *geodesic.Orbit, l int, accuracy float64) []Solution {
	t.Helper()
	solutions, err := Solve(t.Context(), Problem{Field: em.Field, Orbit: o, L: l, Tol: accuracy / share})
	if err != nil {
		t.Fatal(err)
	}
	return solutions
}

func TestMasterFieldMatchesTheReference(t *testing.T) {
	for _, rows := range reference.Group(reference.Load(t, "master_field.csv"), "p", "e", "l") {
		o := orbit(t, rows[0]["p"], rows[0]["e"])
		solutions := solve(t, o, int(rows[0]["l"]), 1e-10)
		for _, want := range rows {
			phi := 0.0
			if !o.Circular() {
				phi = o.AtChi(want["chi"]).Phi
			}
			got := solutions[int(want["m"])].Main.At(o.Fold(want["chi"])).Inside.Times(cmplx.Rect(1, -want["m"]*phi))
			what := fmt.Sprint(want["p"], want["e"], want["l"], want["m"], want["chi"], " ")
			// The reference is good to about 1e-10.
			reference.NearComplex(t, what+"u", got.U, want.Complex("u"), 3e-10)
			reference.NearComplex(t, what+"u_t", got.Ut, want.Complex("u_t"), 3e-10)
			reference.NearComplex(t, what+"u_*", got.Us, want.Complex("u_rstar"), 3e-10)
		}
	}
}

// fixedSolve solves one mode at a resolution that does not adapt.
func fixedSolve(t *testing.T, level simd.Level, limit int) []Node {
	t.Helper()
	o := orbit(t, 9, 0.6)
	s := newSolver(Problem{Field: em.Field, Orbit: o, L: 2, Tol: 1e-8 / share}, 1, level, make([]band.Vec, limit))
	res := s.firstResolution()
	s.goal.digits = 13 // for the periodic state alone
	result, err := s.solve(t.Context(), field.NewSource(em.Field, multipole.Mode{L: 2, M: 2}), res, nil)
	if err != nil {
		t.Fatal(err)
	}
	return result.Nodes
}

func TestVectorAndPlainPathsAgree(t *testing.T) {
	want := fixedSolve(t, simd.Plain, band.StorageSize)
	for _, level := range simd.Supported()[1:] {
		for n, got := range fixedSolve(t, level, band.StorageSize) {
			reference.NearComplex(t, level.String(), got.Inside.U, want[n].Inside.U, 1e-13)
		}
	}
}

func TestStepsThatAreNotKeptGiveTheSameField(t *testing.T) {
	if !slices.Equal(fixedSolve(t, simd.Active(), band.StorageSize), fixedSolve(t, simd.Active(), 10000)) {
		t.Error("the field depends on how much storage there is")
	}
}

func TestTheLargestSystemFitsTheStorage(t *testing.T) {
	largest := side{2 * maxPolynomials, maxPower}
	if need := newEquations(operator{lambda: 6, curvature: -6, k: -1, radius: 60}, largest, side{largest.size, 3}, images{}, simd.Plain).system.Footprint(); need > band.StorageSize {
		t.Errorf("one step needs %d Vecs of %d", need, band.StorageSize)
	}
}

func TestHistorySurvivesItsTable(t *testing.T) {
	h := solve(t, orbit(t, 9, 0.6), 3, 1e-5)[1].Main
	var chi []float64
	for n := range h.Nodes {
		chi = append(chi, h.Sigma(n))
	}
	if back := NewHistory(chi, h.Nodes); !slices.Equal(back.Edges, h.Edges) {
		t.Errorf("edges %v came back as %v", h.Edges, back.Edges)
	}
	reference.NearComplex(t, "u across apastron", h.At(math.Pi).Inside.U, h.At(-math.Pi+1e-12).Inside.U, 1e-11)
}

func TestCancellation(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	for _, e := range []float64{0, 0.5} {
		if _, err := Solve(ctx, Problem{Field: em.Field, Orbit: orbit(t, 8, e), L: 5, Tol: 1e-9 / share}); !errors.Is(err, context.Canceled) {
			t.Errorf("e = %v: got %v", e, err)
		}
	}
}

// At these speeds the steady equations of the dipole, if solved at once, have a zero pivot.
func TestNoSpeedSpoilsTheStartOfAPassage(t *testing.T) {
	for power := 3; power < maxPower; power++ {
		o, err := geodesic.NewScattering(1/float64(power), 50, 1e5)
		if err != nil {
			t.Fatal(err)
		}
		s := newSolver(Problem{Field: em.Field, Orbit: o, L: 1, Tol: 1e-7}, 1, simd.Active(), make([]band.Vec, 1<<17))
		var energy [2]float64
		for i := range energy {
			res := s.firstResolution()
			res.out = side{50, power + i}
			result, err := s.solve(t.Context(), field.NewSource(em.Field, multipole.Mode{L: 1, M: 1}), res, nil)
			if err != nil {
				t.Fatal(err)
			}
			energy[i] = result.radiated.Infinity.E
		}
		reference.Near(t, fmt.Sprint("the energy at v = 1/", power), energy[0]/energy[1], 1, 1e-6)
	}
}
