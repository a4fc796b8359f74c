package lightcone

import (
	"reflect"
	"slices"
	"testing"

	"github.com/selfforce/selfforce/internal/physics/field"
	"github.com/selfforce/selfforce/internal/physics/field/em"
	"github.com/selfforce/selfforce/internal/physics/field/scalar"
	"github.com/selfforce/selfforce/internal/physics/geodesic"
	"github.com/selfforce/selfforce/internal/physics/multipole"
	"github.com/selfforce/selfforce/internal/solver/band"
	"github.com/selfforce/selfforce/internal/solver/simd"
)

func passage(t *testing.T, v, b, far float64) *geodesic.Orbit {
	t.Helper()
	o, err := geodesic.NewScattering(v, b, far)
	if err != nil {
		t.Fatal(err)
	}
	return o
}

// A bench solves the mode m = ℓ of a problem at resolutions that do not adapt.
type bench struct {
	*solver
	t *testing.T
	k multipole.Mode
}

func newBench(t *testing.T, p Problem) bench {
	return bench{newSolver(p, 1, simd.Active(), make([]band.Vec, 1<<17)), t, multipole.Mode{L: p.L, M: p.L}}
}

func (b bench) at(r resolution) *trial {
	result, err := b.solve(b.t.Context(), field.NewSource(b.Field, b.k), r, nil)
	if err != nil {
		b.t.Fatal(err)
	}
	return result
}

// ample is a resolution that leaves far less than the allowed error.
func (b bench) ample() resolution {
	r := b.finer(b.finer(b.finer(b.firstResolution(), b.k), b.k), b.k)
	r.in.size += 20
	return r
}

// shortfall is the true error of the finer solution, in units of its distance from the crude one.
func (b bench) shortfall(crude resolution, truth *trial) float64 {
	fine := b.at(b.finer(crude, b.k))
	return b.goal.between(fine, truth) / b.goal.between(fine, b.at(crude))
}

// Each case is ample in all but one respect. With every guard the error must be a small
// share of the distance, as the error bars assume, and without the case's own it must not be.
func TestEachGuardIsNeeded(t *testing.T) {
	cases := []struct {
		name    string
		guard   guard
		problem Problem
		starve  func(r *resolution)
	}{
		{"an unbound past", guardUnboundPast, Problem{Field: em.Field, Orbit: passage(t, 0.5, 40, 1e5), L: 2, Tol: 1e-7}, func(r *resolution) { r.out = side{44, 1} }},
		{"the wave zone", guardWaveZone, Problem{Field: em.Field, Orbit: orbit(t, 3000, 0), L: 2, Tol: 1e-10}, func(r *resolution) { r.out = side{16, 1} }},
		{"ringing", guardRinging, Problem{Field: em.Field, Orbit: orbit(t, 7.81, 0.9), L: 8, Tol: 1e-8}, func(r *resolution) { r.in.size = 14 }},
		{"the horizon", guardHorizon, Problem{Field: scalar.Field, Orbit: orbit(t, 1000, 0), L: 1, Tol: 1e-7}, func(r *resolution) { r.in.size = 15 }},
		{"the start", guardStart, Problem{Field: em.Field, Orbit: passage(t, 0.3, 40, 1e4), L: 2, Tol: 1e-6}, func(r *resolution) { r.lead = 1 }},
	}
	if guards := len(periodicGuards) + len(distantGuards) - 1; len(cases) != guards { // that of ringing is in both
		t.Fatalf("%d guards have %d cases", guards, len(cases))
	}
	for _, c := range cases {
		b := newBench(t, c.problem)
		crude := b.ample()
		truth := b.at(b.finer(crude, b.k))
		c.starve(&crude)
		with := b.shortfall(crude, truth)
		b.guards = slices.DeleteFunc(slices.Clone(b.guards), func(g guard) bool {
			return reflect.ValueOf(g).Pointer() == reflect.ValueOf(c.guard).Pointer()
		})
		if without := b.shortfall(crude, truth); !(with < 0.2 && without > 0.5) {
			t.Errorf("%s: the error is %.2g of the distance with the guard, and %.2g without", c.name, with, without)
		}
	}
}

// Plain polynomials stall on these layers, even when there are more of them than the map needs.
func TestEachMapIsNeeded(t *testing.T) {
	for name, c := range map[string]struct {
		problem Problem
		side    func(r *resolution) *side
	}{
		"the tails":       {Problem{Field: em.Field, Orbit: orbit(t, 7.2, 0.5), L: 1, Tol: 1e-10}, func(r *resolution) *side { return &r.out }},
		"an unbound past": {Problem{Field: em.Field, Orbit: passage(t, 0.5, 40, 1e5), L: 2, Tol: 1e-6}, func(r *resolution) *side { return &r.out }},
		"the horizon":     {Problem{Field: scalar.Field, Orbit: orbit(t, 1e4, 0), L: 1, Tol: 1e-9}, func(r *resolution) *side { return &r.in }},
	} {
		b := newBench(t, c.problem)
		mapped := b.ample()
		truth, plain := b.at(b.finer(mapped, b.k)), mapped
		c.side(&plain).power = 1
		if with, without := b.goal.between(b.at(mapped), truth), b.goal.between(b.at(plain), truth); !(with < 1 && without > 1) {
			t.Errorf("%s: the error is %.2g of the allowance with the map, and %.2g without", name, with, without)
		}
	}
}
