package inspiral

import (
	"context"
	"math"

	"github.com/selfforce/selfforce/internal/physics/orbitfit"
)

// Motion is an inspiral as a function of the time, from 0 to End.
type Motion struct {
	Problem
	End        float64
	Separatrix bool // whether it ends there

	main *track
	errs []Sample // evenly spaced in time
}

// A Place is an event, with the numerical errors of its phases.
type Place struct {
	Event
	PhiErr, ChiErr float64
}

// Follow integrates an inspiral as Solve does.
func Follow(ctx context.Context, model orbitfit.Model, problem Problem) (*Motion, error) {
	const samples = 256
	f, err := integrate(ctx, model, problem, false, nil)
	if err != nil {
		return nil, err
	}
	solution, err := f.solve(ctx, evenly(f.main.last.T, samples))
	if err != nil {
		return nil, err
	}
	return &Motion{problem, f.main.last.T, f.main.separatrix, f.main, solution.Samples}, nil
}

// Cursor returns the motion as a function that only one goroutine may call. It is quickest for rising times.
func (m *Motion) Cursor() func(t float64) Place {
	own := newTrack(m.main.motion.force.Model, m.Problem)
	own.strict, own.last = false, m.main.last
	if leg := m.main.mean; leg != nil {
		own.mean = &path{flow: own.meanFlow(), steps: leg.steps, end: leg.end}
	}
	if leg := m.main.direct; leg != nil {
		own.direct = &path{flow: own.directFlow(), steps: leg.steps, end: leg.end}
	}
	own.densely()
	return func(t float64) Place {
		// The only error is that of a step which stalls, and each has been taken once already.
		at, _ := own.event(t)
		at.Phi += m.Phi
		// The errors only grow, and between two samples no faster than twice their mean rate.
		i, share := math.Modf(t / m.End * float64(len(m.errs)-1))
		before, after := &m.errs[int(i)], &m.errs[min(int(i)+1, len(m.errs)-1)]
		between := func(a, b float64) float64 { return a + (b-a)*min(1, 2*share+0.1) }
		return Place{at, between(before.ModelErr+before.IntegrationErr, after.ModelErr+after.IntegrationErr), between(before.ChiErr, after.ChiErr)}
	}
}
