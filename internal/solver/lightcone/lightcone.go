// Package lightcone solves the wave equation of one multipole on the future
// light cones of the world line.
//
// A slice, labelled by the time t at its vertex r = r₀, is the outgoing ray
// outside the particle and the ingoing ray inside. So the particle is always at
// the edge of two smooth domains,
//
//	x = r₀/r outside      y = (r − 2)/(r₀ − 2) inside,
//
// which reach null infinity and the horizon at 0 and need no boundary
// condition there. Space is spectral (equations.go). Time is stepped by Radau
// IIA collocation in χ, with no CFL limit (period.go), to the solution that
// repeats itself (steady.go). The unknown is the co-rotating field u·exp(imφ₀),
// which changes only as fast as r₀ does, so the cost does not grow with m or
// with the number of turns in a period.
package lightcone

import (
	"context"
	"math"

	"github.com/selfforce/selfforce/internal/physics/geodesic"
	"github.com/selfforce/selfforce/internal/physics/multipole"
	"github.com/selfforce/selfforce/internal/solver/band"
	"github.com/selfforce/selfforce/internal/solver/simd"
)

// Solution is one mode at two resolutions. Check is the cruder in both space
// and time, so that its distance from Main bounds the error of Main.
type Solution struct{ Main, Check History }

// Solve returns the retarded modes m = 0, …, ℓ of the multipole ℓ ≥ 1. It
// refines each until together they are good to about accuracy, as a share of
// the peak of the self-force, or until only rounding is left.
func Solve(ctx context.Context, o *geodesic.Orbit, l int, accuracy float64) ([]Solution, error) {
	storage, giveBack := band.Borrow()
	defer giveBack()
	s := &solver{
		orbit: o, goal: newGoal(o, l, accuracy/float64(l+1)), level: simd.Active(), storage: storage,
		images: images{}, equations: map[[2]side]*equations{}, coldReach: 1, warmReach: 1,
	}

	// The mode m = ℓ is the hardest. Each mode starts from what the last one needed.
	solutions := make([]Solution, l+1)
	next := firstResolution(o, l, s.goal.digits)
	for m := l; m >= 0; m-- {
		main, check, err := s.refine(ctx, multipole.Mode{L: l, M: m}.Source(), next)
		if err != nil {
			return nil, err
		}
		solutions[m], next = Solution{main.History, check.History}, s.forNextMode(check)
	}
	return solutions, nil
}

// A solver holds what the modes of one multipole share.
type solver struct {
	orbit     *geodesic.Orbit
	goal      goal
	level     simd.Level
	storage   []band.Vec
	images    images
	equations map[[2]side]*equations
	// The share of its steps that the last period took again, from no guess and from one.
	coldReach, warmReach float64
}

// A trial is one mode at one resolution.
type trial struct {
	resolution
	History
	mode   multipole.Source
	start  []complex128 // the state at apastron
	errors stepErrors
}

// solve finds the steady field of one mode at one resolution. An earlier
// trial of the same mode, if there is one, gives the first guess.
func (s *solver) solve(ctx context.Context, k multipole.Source, res resolution, earlier *trial) (*trial, error) {
	sides := [2]side{res.out, res.in}
	if s.equations[sides] == nil {
		if len(s.equations) > 8 {
			clear(s.equations)
		}
		s.equations[sides] = newEquations(s.orbit, k.L, res.out, res.in, s.images, s.level)
	}
	p := newPeriod(s.orbit, k, s.equations[sides], res.edges, s.storage)
	t := &trial{resolution: res, mode: k, start: make([]complex128, len(p.z))}
	reach := &s.coldReach
	if earlier != nil {
		copy(t.start[res.out.size-earlier.out.size:], earlier.start)
		reach = &s.warmReach
	}
	p.keep = int(math.Ceil(*reach * float64(len(p.steps))))
	if s.orbit.Circular() {
		l, err := p.run(ctx, t.start, true, 0)
		if err != nil {
			return nil, err
		}
		t.Nodes = []Node{l.nodes[0]}
		return t, nil
	}
	l, err := p.steady(ctx, t.start, math.Pow(10, -s.goal.digits-1))
	if err != nil {
		return nil, err
	}
	*reach = float64(p.reach) / float64(len(p.steps))
	t.History = History{Edges: res.edges, Nodes: l.nodes}
	t.errors = s.goal.stepErrors(k, t.History, l.ripples)
	return t, nil
}
