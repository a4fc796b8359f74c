package lightcone

import (
	"context"
	"fmt"
	"math"

	"github.com/selfforce/selfforce/internal/physics/geodesic"
	"github.com/selfforce/selfforce/internal/physics/multipole"
)

// maxRounds bounds each loop of refinement on a mode that will not converge.
// Its two solutions then stay apart, and the force's error shows it.
const maxRounds = 8

// compareLocal says whether a trial agrees with the local approximation, and if
// so returns that on the trial's steps.
func (s *solver) compareLocal(t *trial) (local History, agrees bool) {
	if s.Local == nil || t.radiated.Infinity.E > s.goal.infinity {
		return local, false
	}
	mean := s.Local(t.mode)
	inside := func(sigma float64, at geodesic.State) multipole.Field {
		return mean.At(sigma, at).Minus(t.mode.Jump(at).Scale(0.5, 0.5))
	}
	if !(s.goal.distance(t, Radiation{}, inside) <= 1) {
		return local, false
	}
	local = History{t.Edges, make([]Node, len(t.Nodes))}
	for n := range local.Nodes {
		local.Nodes[n].Inside = inside(t.track.sigma[n], t.track.states[n])
	}
	return local, true
}

// refine improves on a first trial until two resolutions agree within the goal.
func (s *solver) refine(ctx context.Context, first *trial) (main, check *trial, err error) {
	k := first.mode
	if check, err = s.fitSteps(ctx, first); err != nil {
		return nil, nil, err
	}
	for round, last := 1, math.Inf(1); ; round++ {
		if main, err = s.solve(ctx, k, check.finer(s.Orbit), check); err != nil {
			return nil, nil, err
		}
		gap := s.goal.between(main, check)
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
		res.edges = t.errors.remesh(s.Orbit, t.edges)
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
			if s.goal.between(larger, t) < 0.5 {
				break
			}
			if t, err = s.fitSteps(ctx, larger); err != nil {
				return nil, err
			}
		}
	}
	return t, nil
}

// forNextMode proposes a resolution for the mode k: the guess for it, and part
// of what refinement added to the guess for the last one.
func (s *solver) forNextMode(t *trial, k multipole.Mode) resolution {
	out, in := s.guessSides(t.mode.Mode)
	next := t.resolution
	next.out, next.in = s.guessSides(k)
	next.lead = s.firstLead()
	next.out.size += (t.out.size - out.size) * 7 / 8
	next.in.size += (t.in.size - in.size) * 2 / 3
	if !s.Orbit.Circular() {
		next.edges = t.errors.remesh(s.Orbit, t.edges)
	}
	return next
}
