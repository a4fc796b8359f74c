package lightcone

import (
	"context"
	"math"

	"github.com/selfforce/selfforce/internal/physics/field"
	"github.com/selfforce/selfforce/internal/physics/multipole"
	"github.com/selfforce/selfforce/internal/solver/band"
)

// A past is what the first end of the path means to the solver.
type past interface {
	// retarded finds the lap that has no incoming waves, and fills in its first node.
	retarded(ctx context.Context, c *course, t, earlier *trial) (lap, error)
	// scout improves on the first guess, where a cheaper solution can.
	scout(ctx context.Context, k field.Source, guess resolution) (resolution, error)
	// shares is what the tolerance is divided by, for each of so many modes.
	shares(modes int) float64
	// stretch is how many times as long as the particle the field gets for the step n.
	stretch(n int, res resolution) float64
	// record keeps in the trial what lies beyond the lead's steps.
	record(t *trial, l lap, lead int)

	// powers chooses the maps of the two sides, so that no layer is left which every size would miss.
	powers(k multipole.Mode) (out, in int)
	// seesLayer reports whether a layer that only a steeper map reduces may still matter to an outer side.
	seesLayer(k multipole.Mode, out side) bool
	// waviness guesses the speed that sets the waves of a mode, their share of those of m = ℓ,
	// and the factor by which they crowd toward x = 0 under a map of that power.
	waviness(k multipole.Mode, power int) (speed, share, zoom float64)
	// firstSteps guesses the edges of the steps.
	firstSteps() []float64
	// monopoleRoom is how many times the usual polynomials the monopole needs inside.
	monopoleRoom() int
	// seconds estimates the time of all the modes, from that of one lap at the first resolution.
	seconds(first resolution, lap, modes float64, loud int) float64
}

// The path has always gone round, has always stayed as it is, or comes from far away.
type (
	periodicPast struct{ stepping }
	steadyPast   struct{ periodicPast }
	distantPast  struct{ stepping }
)

// stepping has the rules of every past in which the field changes.
type stepping struct{ *solver }

func (s *solver) pastAndGuards() (past, []guard) {
	switch {
	case s.path.Steady:
		return steadyPast{periodicPast{stepping{s}}}, periodicGuards
	case s.path.Repeats():
		return periodicPast{stepping{s}}, periodicGuards
	}
	return distantPast{stepping{s}}, distantGuards
}

// The errors of the steps add in quadrature. A circle has no steps, and those of its sides add up.
func (stepping) shares(modes int) float64   { return math.Sqrt(float64(modes)) }
func (steadyPast) shares(modes int) float64 { return float64(modes) }

// If there is a lead, its first step finds the state that would stay as it is, were the particle's r and ṙ held fixed.
func (stepping) stretch(n int, res resolution) float64 {
	if n == 0 && res.lead > 0 {
		return settling / frozenStep
	}
	return 1
}

func (steadyPast) stretch(int, resolution) float64 { return math.Inf(1) }

func (s stepping) record(t *trial, l lap, lead int) {
	t.History = History{Edges: t.edges, Nodes: l.nodes[band.Stages*lead:]}
	t.errors = s.goal.stepErrors(t, l.ripples[t.in.size*lead:])
}

func (steadyPast) record(t *trial, l lap, _ int) { t.Nodes = l.nodes[:1] }

func (steadyPast) retarded(ctx context.Context, c *course, t, _ *trial) (lap, error) {
	l, err := c.run(ctx, t.start, true, 0)
	l.nodes[0] = l.nodes[len(l.nodes)-1]
	return l, err
}

func (distantPast) retarded(ctx context.Context, c *course, t, _ *trial) (lap, error) {
	c.settle(t.start)
	l, err := c.run(ctx, t.start, true, 0)
	if err == nil {
		l.nodes[0] = l.nodes[1]
	}
	return l, err
}

// retarded finds the lap that repeats itself, and leaves its starting state in the trial.
func (s periodicPast) retarded(ctx context.Context, c *course, t, earlier *trial) (lap, error) {
	reach := &s.coldReach
	if earlier != nil && earlier.out.power == t.out.power {
		copy(t.start[t.out.size-earlier.out.size:], earlier.start)
		reach = &s.warmReach
	}
	c.keep = int(math.Ceil(*reach * float64(len(c.steps))))
	var size float64 // of the field, which its source sets
	for i, jump := range c.jumps {
		size = max(size, norm([]complex128{jump.U, scale(c.states[i].R/float64(t.mode.L+1), jump.Us)}))
	}
	// A finer trial inherits what is left of the mismatch, so their distance does not show it,
	// and it must be negligible. Its effect at the particle was measured to be a tenth of its
	// norm, or a hundredth if the polynomials are crowded at infinity, where it then is.
	allowed := size * math.Pow(10, -s.goal.digits) / 60
	if s.Waves && t.mode.M == 0 {
		allowed /= 10 // see unseen
	} else if t.out.power > 1 && s.L > 0 {
		allowed *= 30
	}
	t.mismatch = allowed
	l, err := c.steady(ctx, t.start, allowed)
	*reach = float64(c.reach) / float64(len(c.steps))
	l.nodes[0] = l.nodes[len(l.nodes)-1]
	return l, err
}
