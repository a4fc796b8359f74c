package lightcone

import (
	"context"
	"fmt"
	"math"

	"github.com/selfforce/selfforce/internal/physics/field"
	"github.com/selfforce/selfforce/internal/physics/multipole"
	"github.com/selfforce/selfforce/internal/physics/path"
)

// maxRounds bounds each loop of refinement on a mode that will not converge.
// Its two solutions then stay apart, and the force's error shows it.
const maxRounds = 8

// isLocal reports whether a trial agrees with the local approximation, or is too faint to need one.
func (s *solver) isLocal(t *trial) bool {
	if s.Local == nil && !s.Loud || t.radiated.Infinity.E > s.goal.infinity || s.goal.audible(t) {
		return false
	}
	if s.Loud {
		// A slow wave carries much angular momentum for its energy. The whole of J is at least E/Ω.
		omega, r := s.Orbit.State(s.path.Closest).Omega(), t.radiated
		return omega*(math.Abs(r.Infinity.J)+math.Abs(r.Horizon.J)) <= s.goal.infinity && r.Horizon.E <= s.goal.horizon
	}
	mean := s.Local(t.mode)
	return s.goal.distance(t, Radiation{}, func(sigma float64, at path.State) multipole.Field {
		return mean(sigma, at).Minus(t.mode.Jump(at).Scale(0.5, 0.5))
	}) <= 1
}

// scout improves the steps and the inner side of a guess whose outer side is costly.
// They hardly depend on that, so it works with a cheap one.
func (s distantPast) scout(ctx context.Context, k field.Source, guess resolution) (resolution, error) {
	cheap := guess
	cheap.out = side{min(guess.out.size, 24), min(guess.out.power, 2)}
	t, err := s.solve(ctx, k, cheap, nil)
	if err == nil {
		t, err = s.fitSteps(ctx, t, 3)
	}
	if err == nil {
		t, err = s.fit(ctx, t, growInside)
	}
	if err != nil {
		return guess, err
	}
	guess.in, guess.edges = t.in, t.edges
	return guess, nil
}

func (periodicPast) scout(_ context.Context, _ field.Source, guess resolution) (resolution, error) {
	return guess, nil
}

// refine improves on a first trial until two resolutions agree within the goal.
func (s *solver) refine(ctx context.Context, first *trial) (main, check *trial, err error) {
	k := first.mode
	if check, err = s.fitSteps(ctx, first, 3); err != nil {
		return nil, nil, err
	}
	for round, last := 1, math.Inf(1); ; round++ {
		if main, err = s.solve(ctx, k, s.finer(check.resolution, k.Mode), check); err != nil {
			return nil, nil, err
		}
		gap := s.goal.between(main, check)
		switch {
		case math.IsNaN(gap):
			return nil, nil, fmt.Errorf("the mode ℓ = %d, m = %d is not finite: please report this orbit", k.L, k.M)
		case gap <= 1:
			return main, check, nil
		case s.goal.onlyNoise(main, gap, last):
			s.goal.concede(min(gap, last))
			return main, check, nil
		case round == maxRounds || main.exhausted():
			main.missed = gap
			return main, check, nil
		case gap <= 15 || round > 1: // the next round gains about ten
			check = main
		default:
			if check, err = s.fitAll(ctx, check); err != nil {
				return nil, nil, err
			}
		}
		last = gap
	}
}

// fitSteps adds time steps until none has more than the allowed error. It takes none away, or else a wave that is
// not resolved could chase the steps about. A shorter step makes more of rounding, so if
// that may be what stands out, and does not fall, it keeps the steps that it had.
func (s *solver) fitSteps(ctx context.Context, t *trial, allowed float64) (*trial, error) {
	for round := 0; round < maxRounds && t.errors.worst() > allowed && !t.exhausted(); round++ {
		res := t.resolution
		res.edges = t.errors.remesh(s.Orbit, t.edges, 1)
		next, err := s.solve(ctx, t.mode, res, t)
		if err != nil {
			return nil, err
		}
		// The highest coefficient in time shows rounding about thirty times as large as the field does.
		if unit := s.goal.rougherSteps / 30; s.goal.onlyNoise(next, unit*next.errors.worst(), 1.5*unit*t.errors.worst()) {
			s.goal.concedeSteps(t.errors)
			break
		}
		t = next
	}
	return t, nil
}

// The inside falls short when the black hole rings: those waves cross it with
// many wavelengths, on their way out to a receding particle.
func growInside(r resolution) resolution {
	r.in.size += r.in.size/3 + 1
	return r
}

func growSteps(r resolution) resolution {
	if len(r.edges) > 2 {
		r.edges = moreSteps(r.edges)
	}
	return r
}

// fitAll enlarges each side in turn, and then the steps. The layer that an unbound past
// leaves outside hardly yields to more polynomials, so for that the power rises too.
func (s *solver) fitAll(ctx context.Context, t *trial) (_ *trial, err error) {
	outside := func(r resolution) resolution {
		if s.seesLayer(t.mode.Mode, r.out) {
			r.out = r.out.steeper()
		} else {
			r.out.size += r.out.size/4 + 1
		}
		return r
	}
	for _, grow := range []func(resolution) resolution{growInside, outside, growSteps} {
		if t, err = s.fit(ctx, t, grow); err != nil {
			return nil, err
		}
	}
	return t, nil
}

// fit grows a resolution for as long as that changes the field. A larger side may
// carry shorter waves, so the steps are fitted again each time.
func (s *solver) fit(ctx context.Context, t *trial, grow func(resolution) resolution) (*trial, error) {
	for round, last := 0, math.Inf(1); round < maxRounds && !t.exhausted(); round++ {
		larger, err := s.solve(ctx, t.mode, grow(t.resolution), t)
		if err != nil {
			return nil, err
		}
		gap := s.goal.between(larger, t)
		if !(gap >= 0.7) {
			break
		}
		if s.goal.onlyNoise(larger, gap, last) {
			s.goal.concede(min(gap, last))
			break
		}
		// While the side is still growing, the steps need only be about right.
		if t, err = s.fitSteps(ctx, larger, max(3, gap/10)); err != nil {
			return nil, err
		}
		last = gap
	}
	return s.fitSteps(ctx, t, 3)
}
