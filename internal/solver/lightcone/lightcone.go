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
// IIA collocation in the orbit's parameter σ, with no CFL limit (course.go): to
// the solution that repeats itself, if the orbit does (steady.go), and otherwise
// once through from the far past. The unknown is the co-rotating field
// u·exp(imφ₀), which changes only as fast as r₀ does, so the cost does not grow
// with m or with the number of turns.
package lightcone

import (
	"context"
	"slices"

	"github.com/selfforce/selfforce/internal/physics/field"
	"github.com/selfforce/selfforce/internal/physics/multipole"
	"github.com/selfforce/selfforce/internal/physics/path"
	"github.com/selfforce/selfforce/internal/solver/band"
	"github.com/selfforce/selfforce/internal/solver/simd"
)

// Problem is one multipole of a field on an orbit.
type Problem struct {
	Field field.Field
	Orbit path.Path
	L     int
	// Tol is the error allowed to the sum of all multipoles, as a share of the field's
	// scale on this orbit. Refinement also stops where only rounding is left.
	Tol float64
	// NearTol, if not 0, replaces Tol at the particle, for a caller that wants only the radiation.
	NearTol float64
	// Slack widens the allowance at the particle by that many times itself, for a caller that wants only integrals.
	Slack float64
	// Loud leaves out the modes that hardly radiate, as Local would, but with nothing in their place.
	Loud bool
	// Waves holds the field at infinity to Tol too, as a share of its peak, and not only its flux.
	Waves bool
	// Local, if not nil, gives a mode by an approximation that ignores radiation.
	// Radiation falls with m. So once that has been good enough for two modes in a
	// row, it is trusted for the rest, and they are not solved.
	Local func(field.Source) Approximation
	// Scratch, if not 0, bounds the bytes in which all solves keep factorizations. It changes only the speed.
	Scratch float64
}

// An Approximation gives the mean of the two sides of one mode along the orbit.
type Approximation func(sigma float64, at path.State) multipole.Field

// Solution is one mode at two resolutions. Check is the cruder in both space and time, so
// that its distance from Main bounds the error of Main. It is empty if Main agrees with
// Problem.Local, which then serves as its check.
type Solution struct {
	field.Source
	Main, Check              History
	Radiated, CheckRadiation Radiation
	Rounding                 Rounding
	unseen                   float64 // the error at infinity that the check may not show
}

// Solve returns the retarded modes of a multipole, by rising m ≥ 0. The lowest
// may be left to Problem.Local.
func Solve(ctx context.Context, p Problem) ([]Solution, error) {
	storage, giveBack := band.Borrow(p.Scratch)
	defer giveBack()
	sources := field.Sources(p.Field, p.L)
	s := newSolver(p, len(sources), simd.Active(), storage)
	s.scratch = scratches.Get().(*scratch)
	defer scratches.Put(s.scratch)

	// The mode m = ℓ is the hardest. Each mode starts from what the last one needed.
	var solutions []Solution
	next, err := s.scout(ctx, sources[len(sources)-1], s.firstResolution())
	if err != nil {
		return nil, err
	}
	quiet := 0
	for i, k := range slices.Backward(sources) {
		check, err := s.solve(ctx, k, next, nil)
		if err != nil {
			return nil, err
		}
		main, local := check, s.isLocal(check)
		if !local {
			if main, check, err = s.refine(ctx, check); err != nil {
				return nil, err
			}
			local = s.isLocal(main)
		}
		solution := Solution{Source: k, Main: main.History, Radiated: main.radiated, unseen: s.goal.unseen(main)}
		if quiet++; !local {
			solution.Check, solution.CheckRadiation, quiet = check.History, check.radiated, 0
		}
		solution.Rounding = s.goal.conceded(main, solution.CheckRadiation)
		solutions = append(solutions, solution)
		if i == 0 || quiet == 2 {
			break
		}
		next = s.forNextMode(check, sources[i-1].Mode)
	}
	slices.Reverse(solutions)
	return solutions, nil
}

// A solver holds what the modes of one multipole share.
type solver struct {
	Problem
	past
	path      *path.Traits
	operator  operator
	goal      goal
	guards    []guard
	level     simd.Level
	storage   []band.Vec
	images    images
	equations map[[2]side]*equations
	// The share of its steps that the last period took again, from no guess and from one.
	coldReach, warmReach float64
	*scratch
}

// share is the part of the tolerance that one multipole may use. The errors
// of different multipoles mostly do not add up. It does not depend on ℓmax,
// so that raising ℓmax keeps the earlier multipoles.
const share = 0.2

// Loosest is the loosest tolerance that the solver heeds. Any coarser, and two
// resolutions could agree by chance.
const Loosest = 1e-4

// allotted is the error that one multipole may have at a tolerance.
func allotted(tol float64) float64 { return share * min(tol, Loosest) }

func newSolver(p Problem, modes int, level simd.Level, storage []band.Vec) *solver {
	s := &solver{
		Problem: p, path: p.Orbit.Traits(), operator: newOperator(p), level: level, storage: storage,
		images: images{}, equations: map[[2]side]*equations{}, coldReach: 1, warmReach: 1, scratch: new(scratch),
	}
	s.past, s.guards = s.pastAndGuards()
	s.goal = newGoal(p, allotted(p.Tol)/s.shares(modes))
	return s
}

// A trial is one mode at one resolution.
type trial struct {
	resolution
	History
	track    *track
	mode     field.Source
	start    []complex128 // the state at the first end, if the path repeats
	radiated Radiation
	blur     Radiation // what rounding is expected to add to that
	errors   stepErrors
	missed   float64 // by what factor refinement fell short of the goal, if it gave up
	mismatch float64 // what was allowed between the states at the two ends of a period
}

// solve finds the retarded field of one mode at one resolution. An earlier
// trial of the same mode, if there is one, gives the first guess.
func (s *solver) solve(ctx context.Context, k field.Source, res resolution, earlier *trial) (*trial, error) {
	o, lead := s.Orbit, res.leadEdges()
	c := s.newCourse(k, res, newTrack(o, append(lead, res.edges...)))
	zerilli := newPartner(s.path, c.track, k.Mode, s.level)
	if k.Sector.Equation().Zerilli {
		zerilli.toReggeWheeler(c.jumps)
	}

	t := &trial{resolution: res, mode: k, track: c.after(len(lead)), start: make([]complex128, len(c.z))}
	l, err := s.retarded(ctx, c, t, earlier)
	if err != nil {
		return nil, err
	}
	if k.Sector.Equation().Zerilli {
		zerilli.toZerilli(l.nodes)
	}

	s.record(t, l, len(lead))
	s.radiate(t)
	return t, nil
}

// newCourse lays the steps.
func (s *solver) newCourse(k field.Source, res resolution, t *track) *course {
	sides := [2]side{res.out, res.in}
	if s.equations[sides] == nil {
		if len(s.equations) > 8 {
			clear(s.equations)
		}
		s.equations[sides] = newEquations(s.operator, res.out, res.in, s.images, s.level)
	}
	eq := s.equations[sides]
	s.steps, s.jumps = s.steps[:0], s.jumps[:0]
	for n := range t.stepCount() {
		s.steps = append(s.steps, step{ddt: t.derivative(n, k.M, s.stretch(n, res))})
		for i := range band.Stages {
			s.operator.weigh(s.steps[n].weights[:], i, t.states[band.Stages*n+i+1])
		}
	}
	for _, at := range t.states {
		s.jumps = append(s.jumps, k.Jump(at))
	}
	return &course{track: t, eq: eq, scratch: s.scratch, storage: s.storage, z: make([]band.Vec, eq.system.Size())}
}
