package lightcone

import (
	"context"
	"fmt"
	"math"

	"github.com/selfforce/selfforce/internal/physics/multipole"
)

// maxRounds bounds each loop of refinement on a mode that will not converge.
// Its two solutions then stay apart, and the force's error shows it.
const maxRounds = 8

// refine solves one mode at two resolutions that agree within the goal.
func (s *solver) refine(ctx context.Context, k multipole.Source, guess resolution) (main, check *trial, err error) {
	if check, err = s.solve(ctx, k, guess, nil); err != nil {
		return nil, nil, err
	}
	if check, err = s.fitSteps(ctx, check); err != nil {
		return nil, nil, err
	}
	for round, last := 1, math.Inf(1); ; round++ {
		if main, err = s.solve(ctx, k, check.finer(s.orbit), check); err != nil {
			return nil, nil, err
		}
		gap := s.goal.distance(k, main.History, check.History)
		switch {
		case math.IsNaN(gap):
			return nil, nil, fmt.Errorf("the mode ℓ = %d, m = %d is not finite: please report this orbit", k.L, k.M)
		case gap <= 1 || round == maxRounds || main.exhausted():
			return main, check, nil
		case gap <= 4 && gap > 0.8*last: // only noise is left
			return main, check, nil
		case gap <= 5 || round > 1:
			check = main
		default:
			if check, err = s.fitSides(ctx, check); err != nil {
				return nil, nil, err
			}
		}
		last = gap
	}
}

// fitSteps moves and adds time steps until none stands out.
func (s *solver) fitSteps(ctx context.Context, t *trial) (_ *trial, err error) {
	for round := 0; round < maxRounds && t.errors.worst() > 2 && !t.exhausted(); round++ {
		res := t.resolution
		res.edges = t.errors.remesh(s.orbit, t.edges)
		if t, err = s.solve(ctx, t.mode, res, t); err != nil {
			return nil, err
		}
	}
	return t, nil
}

// fitSides enlarges each side in turn for as long as that changes the field.
// The inside falls short when the black hole rings: those waves cross it with
// many wavelengths, on their way out to a receding particle.
func (s *solver) fitSides(ctx context.Context, t *trial) (*trial, error) {
	for _, grow := range []func(*resolution){
		func(r *resolution) { r.in.size += r.in.size/3 + 1 },
		func(r *resolution) { r.out.size += r.out.size/4 + 1 },
	} {
		for round := 0; round < maxRounds && !t.exhausted(); round++ {
			res := t.resolution
			grow(&res)
			larger, err := s.solve(ctx, t.mode, res, t)
			if err != nil {
				return nil, err
			}
			if s.goal.distance(t.mode, larger.History, t.History) < 0.5 {
				break
			}
			if t, err = s.fitSteps(ctx, larger); err != nil {
				return nil, err
			}
		}
	}
	return t, nil
}

// forNextMode proposes a resolution for the mode m − 1: the guess for it, and
// part of what refinement added to the guess for m.
func (s *solver) forNextMode(t *trial) resolution {
	k := t.mode.Mode
	out, in := guessSides(s.orbit, k, s.goal.digits)
	k.M--
	next := t.resolution
	next.out, next.in = guessSides(s.orbit, k, s.goal.digits)
	next.out.size += (t.out.size - out.size) * 7 / 8
	next.in.size += (t.in.size - in.size) * 2 / 3
	if !s.orbit.Circular() {
		next.edges = t.errors.remesh(s.orbit, t.edges)
	}
	return next
}
