package lightcone

import (
	"context"
	"fmt"
	"math"
	"math/cmplx"
	"slices"

	"github.com/selfforce/selfforce/internal/physics/field"
	"github.com/selfforce/selfforce/internal/physics/multipole"
	"github.com/selfforce/selfforce/internal/physics/path"
	"github.com/selfforce/selfforce/internal/physics/rounding"
	"github.com/selfforce/selfforce/internal/solver/band"
	"github.com/selfforce/selfforce/internal/solver/simd"
)

// Outgoing rays from a particle near the horizon linger there, and polynomials in x cannot follow them. So an
// offset slice has its vertex a little outside the particle, and three sides: the outgoing ray beyond the vertex, and
// the ingoing ray from the vertex to the particle and from there to the horizon. The last shrinks to nothing
// as the particle crosses. The vertex then stays at r = 3, and the other two ring down (ringing.go).

// A Wave is one mode at null infinity, on the slices that Cone describes.
type Wave struct {
	field.Source
	// History has the co-rotating master field, and Err bounds its error at all times.
	History
	Err float64
	// Radiated is what the modes m and −m send there. Change is its distance from a cruder
	// solution, and Rounding is as much of its error as no finer one would remove.
	Radiated, Change, Rounding Flux
	// RingingErr holds for each amplitude.
	Ringing              Ringing
	OmegaErr, RingingErr float64
}

// Radiate returns the waves of a multipole by rising m ≥ 0, on a path from infinity through the horizon. With Problem.Loud
// the lowest may be left out. It finds nothing at the particle.
func Radiate(ctx context.Context, p Problem) ([]Wave, error) {
	storage, giveBack := band.Borrow(p.Scratch)
	defer giveBack()
	s, err := newOffsetSolver(ctx, p, storage)
	if err != nil {
		return nil, err
	}
	var waves []Wave
	var last *record
	quiet := 0
	for _, k := range slices.Backward(field.Sources(p.Field, p.L)) {
		if s.radial && last != nil {
			waves = append(waves, waves[0].along(k))
			continue
		}
		var wave Wave
		if wave, last, err = s.refine(ctx, k, last); err != nil {
			return nil, err
		}
		waves = append(waves, wave)
		if quiet++; !p.Loud || s.audible(last) {
			quiet = 0
		} else if quiet == 2 && !s.radial {
			break
		}
	}
	slices.Reverse(waves)
	return waves, nil
}

// An offsetSolver holds what the modes of one multipole share.
type offsetSolver struct {
	Problem
	path      *path.Traits
	level     simd.Level
	storage   []band.Vec
	images    map[int]images // by ℓ
	equations map[[4]side]*offsetEquations

	// The loudest mode, roughly solved, gives the sizes of which the tolerance is a share.
	total     Flux
	loudest   float64
	radial    bool    // the particle does not turn
	noise     float64 // the relative error of the field at the vertex that is laid to rounding
	extra     float64 // the digits by which the guesses of the sides have fallen short
	mostSteps int
}

func newOffsetSolver(ctx context.Context, p Problem, storage []band.Vec) (*offsetSolver, error) {
	s := &offsetSolver{
		Problem: p, path: p.Orbit.Traits(), level: simd.Active(), storage: storage, noise: 10 * rounding.Mode(p.L),
		images: map[int]images{}, equations: map[[4]side]*offsetEquations{},
	}
	l := max(1, p.Field.Traits().Lowest)
	k := field.NewSource(p.Field, multipole.Mode{L: l, M: l})
	r, err := s.record(ctx, k, s.guess(k.Mode, roughly, nil))
	if err != nil {
		return nil, err
	}
	s.total = Flux{r.flux.E / (1 - s.path.Decay), math.Abs(r.flux.J) / (1 - s.path.Decay)}
	s.loudest, s.mostSteps = r.peak*cmplx.Abs(field.WaveFactor(p.Field, k.Mode)), maxSteps+30*len(r.edges)
	s.radial = !slices.ContainsFunc(r.rates, func(rate [2]float64) bool { return rate[1] != 0 })
	return s, nil
}

func (s *offsetSolver) equationsOf(g grid, k multipole.Mode) *offsetEquations {
	key := [4]side{g.out, g.in, g.mid, {size: k.L}}
	if s.equations[key] == nil {
		if len(s.equations) > 8 {
			clear(s.equations)
		}
		if s.images[k.L] == nil {
			s.images[k.L] = images{}
		}
		op := newOperator(Problem{Field: s.Field, Orbit: s.Orbit, L: k.L})
		s.equations[key] = newOffsetEquations(op, g.out, g.in, g.mid, s.images[k.L], s.level)
	}
	return s.equations[key]
}

// along returns another mode of the same multipole, for a particle that does not turn. Its
// equation and its jumps are then the same but for its harmonic, and it has no odd modes.
func (w Wave) along(k field.Source) Wave {
	size := 0.0
	if k.Even() {
		size = k.Harmonic / w.Harmonic
	}
	energy := func(f Flux) Flux { return Flux{E: f.E * size * size * k.Weight / w.Weight} }
	other := Wave{
		Source: k, History: History{w.Edges, slices.Clone(w.Nodes)}, Err: math.Abs(size) * w.Err,
		Radiated: energy(w.Radiated), Change: energy(w.Change), Rounding: energy(w.Rounding),
		Ringing:  Ringing{w.Ringing.Omega, scale(size, w.Ringing.Direct), scale(size, w.Ringing.Mirror)},
		OmegaErr: w.OmegaErr, RingingErr: math.Abs(size) * w.RingingErr,
	}
	for i, node := range w.Nodes {
		other.Nodes[i] = Node{Infinity: scale(size, node.Infinity)}
	}
	if size == 0 {
		other.History = History{Nodes: make([]Node, 1)}
	}
	return other
}

// A distance is how far apart two records are: at infinity at the worst time, in what they radiate, and in their ringing.
type distance struct {
	wave    float64
	flux    Flux
	ringing float64
}

func (r *record) from(other *record) distance {
	worst := 0.0
	for n, node := range r.Nodes {
		worst = max(worst, squared(node.Infinity-other.At(r.Sigma(n)).Infinity))
	}
	return distance{
		math.Sqrt(worst), Flux{r.flux.E - other.flux.E, r.flux.J - other.flux.J},
		max(modulus(r.ringing.Direct-other.ringing.Direct), modulus(r.ringing.Mirror-other.ringing.Mirror)),
	}
}

// allowance is the distance that is allowed between a record and its check. The worst error of a wave is
// brief, so it may be a few times as large a share as that of its energy.
func (s *offsetSolver) allowance(r *record) distance {
	accuracy := allotted(s.Tol) / math.Sqrt(float64(min(s.L+1, 4)))
	flux := Flux{accuracy * s.total.E, accuracy * s.total.J}
	wave := r.peak * min(1e-3, 5*flux.E/r.flux.E)
	if s.Waves {
		wave = min(wave, s.allowedWave(r.mode))
	}
	least := s.noise * r.near
	return distance{
		wave: max(wave, least),
		flux: Flux{max(flux.E, r.flux.E*least/r.peak), max(flux.J, math.Abs(r.flux.J)*least/r.peak, math.SmallestNonzeroFloat64)},
	}
}

// allowedWave is the error of a master field at infinity that the tolerance of the waves allows: see allowedWaves.
func (s *offsetSolver) allowedWave(k field.Source) float64 {
	allowed := allotted(s.Tol) * s.loudest / cmplx.Abs(field.WaveFactor(s.Field, k.Mode))
	if field.HasStrain(s.Field) {
		return allowed / 20
	}
	return allowed
}

// audible reports whether a mode radiates more than may be left out.
func (s *offsetSolver) audible(r *record) bool {
	least := allotted(s.Tol) / 200
	return r.flux.E > least*s.total.E || math.Abs(r.flux.J) > least*s.total.J || s.Waves && r.peak > s.allowedWave(r.mode)
}

// refine solves a mode at finer and finer resolutions, until two agree within the allowance. It starts from what the
// mode before needed, if there is one, and also returns the cruder of the two for the mode after.
func (s *offsetSolver) refine(ctx context.Context, k field.Source, before *record) (Wave, *record, error) {
	check, err := s.firstRecord(ctx, k, before)
	if err != nil {
		return Wave{}, nil, err
	}
	if check, err = s.fitSteps(ctx, check, s.allowance(check).wave); err != nil {
		return Wave{}, nil, err
	}
	for round, last := 1, math.Inf(1); ; round++ {
		main, err := s.record(ctx, k, s.finer(check, round))
		if err != nil {
			return Wave{}, nil, err
		}
		d, allowed := main.from(check), s.allowance(main)
		gap := max(d.wave/allowed.wave, math.Abs(d.flux.E)/allowed.flux.E, math.Abs(d.flux.J)/allowed.flux.J)
		noisy := gap > max(1, 0.6*last) && d.wave < worstNoise*main.near
		switch {
		case math.IsNaN(gap):
			return Wave{}, nil, fmt.Errorf("the mode ℓ = %d, m = %d is not finite: please report this orbit", k.L, k.M)
		case noisy:
			s.noise = max(s.noise, d.wave/main.near)
			fallthrough
		case gap <= 1 || round == maxRounds || s.exhausted(main.grid):
			return s.wave(main, check, d), check, nil
		}
		check, last, s.extra = main, gap, min(s.extra+0.4, 2)
	}
}

// worstNoise is the largest share of the field at the vertex that rounding has been seen to add to a wave, with a steep map.
const worstNoise = 3e-8

// firstRecord solves a mode at the resolution that it is guessed to need. That depends on its
// own size, so it is solved again if the mode before was a poor guide.
func (s *offsetSolver) firstRecord(ctx context.Context, k field.Source, before *record) (*record, error) {
	guessed, edges := roughly, []float64(nil)
	if before != nil {
		guessed = s.digits(before)
		edges = s.stepErrors(before.History, before.mode, s.allowance(before).wave).remesh(s.Orbit, before.edges, thinning)
	}
	r, err := s.record(ctx, k, s.guess(k.Mode, guessed, edges))
	for round := 0; err == nil && round < 3; round++ {
		needed := s.digits(r)
		if needed.near < guessed.near+0.3 && needed.wave < guessed.wave+0.3 {
			break
		}
		guessed = needed
		r, err = s.record(ctx, k, s.guess(k.Mode, guessed, edges))
	}
	return r, err
}

// fitSteps adds steps until none has much more than the allowed error, or until that stops helping.
func (s *offsetSolver) fitSteps(ctx context.Context, r *record, allowed float64) (_ *record, err error) {
	for round, last := 0, math.Inf(1); round < maxRounds && !s.exhausted(r.grid); round++ {
		span, lead := s.stepErrors(History{r.edges, r.Nodes}, r.mode, allowed), s.leadErrors(r, allowed)
		worst := max(span.worst(), lead.worst())
		if !(worst > 2 && worst < last/1.5) {
			break
		}
		g := r.grid
		g.edges, g.lead, last = span.remesh(s.Orbit, g.edges, 1), lead.remesh(s.Orbit, g.lead, 1), worst
		if r, err = s.record(ctx, r.mode, g); err != nil {
			return nil, err
		}
	}
	return r, nil
}

// stepErrors estimates the error of each step before the crossing, as a share of the highest Chebyshev coefficient of
// the wave. The field at the vertex counts as far as the barrier lets it out.
func (s *offsetSolver) stepErrors(h History, k field.Source, allowed float64) (errors stepErrors) {
	for n := 0; n+1 < len(h.Edges) && h.Edges[n] < s.path.To; n++ {
		top, reach := h.combine(n, radauTop), power(3/(s.Orbit.State(h.Edges[n]).R+offset), k.L)
		errors = append(errors, (0.3*modulus(top.Infinity)+0.03*reach*modulus(top.Inside.U))/allowed)
	}
	return errors
}

// leadErrors counts for less and less before the span, since the field forgets them as it does its start.
func (s *offsetSolver) leadErrors(r *record, allowed float64) stepErrors {
	errors, first := s.stepErrors(r.before, r.mode, allowed), r.lead[0]
	for n := range errors {
		errors[n] *= math.Pow(allowed/r.near, 1.5*(s.path.From-r.lead[n+1])/(s.path.From-first))
	}
	return errors
}

// wave gives a finished mode its errors. Two resolutions may agree by chance, so it counts a share of the allowance too.
func (s *offsetSolver) wave(main, check *record, d distance) Wave {
	blur := s.noise * main.near / main.peak
	conceded := func(value, change float64) float64 {
		found, _ := rounding.Blame(math.Abs(change), blur*math.Abs(value))
		return max(found, rounding.Wave(s.L)*main.near/main.peak*math.Abs(value))
	}
	w := Wave{
		Source: main.mode, History: main.History, Radiated: main.flux, Change: d.flux, Ringing: main.ringing,
		Rounding: Flux{conceded(main.flux.E, d.flux.E), conceded(main.flux.J, d.flux.J)},
		Err:      1.5*d.wave + s.allowance(main).wave/5 + main.near*(2*s.layerError(main.mode.Mode, main.out)+rounding.Mode(s.L)),
	}
	w.OmegaErr, w.RingingErr = 2*modulus(main.ringing.Omega-check.ringing.Omega)+1e-12, 2*d.ringing+w.Err
	return w
}
