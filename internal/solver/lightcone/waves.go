package lightcone

import (
	"math"
	"math/cmplx"

	"github.com/selfforce/selfforce/internal/numerics/collocation"
	"github.com/selfforce/selfforce/internal/physics/field"
	"github.com/selfforce/selfforce/internal/physics/path"
)

// Rule has the nodes of a time step: its start, and then its stages.
func Rule() *collocation.Rule { return radau }

// waveShare is the error allowed to one mode of the waves at infinity, per unit of a multipole's tolerance.
// The lowest multipole sets their peak, at about v^ℓ for a speed v. A charge's modes are
// judged one by one, but the errors of some hundreds add up in the strain.
func waveShare(f field.Field, o path.Path) float64 {
	at := o.State(o.Traits().Closest)
	share := math.Pow(math.Hypot(at.R*at.Omega(), at.W()), float64(f.Traits().Lowest))
	if field.HasStrain(f) {
		return share / 20
	}
	return share
}

// allowedWaves is infinite unless the tolerance applies to the waves.
func allowedWaves(p Problem) float64 {
	if !p.Waves {
		return math.Inf(1)
	}
	return allotted(p.Tol) * waveShare(p.Field, p.Orbit)
}

// NearTolOfWaves is the Problem.NearTol of a caller that wants only the waves. It asks as many
// digits of the field at the particle as they need, so that the first guesses and the steps suit them.
func NearTolOfWaves(f field.Field, o path.Path, tol float64) float64 {
	return min(Loosest, min(tol, Loosest)*waveShare(f, o)*math.Pow(10, field.NewScale(f, o).Digits(1)))
}

// sizes returns the peaks of the master field at infinity and at the particle.
func (h History) sizes() (infinity, particle float64) {
	for _, n := range h.Nodes {
		infinity, particle = max(infinity, squared(n.Infinity)), max(particle, squared(n.Inside.U))
	}
	return math.Sqrt(infinity), math.Sqrt(particle)
}

func squared(z complex128) float64 { return real(z)*real(z) + imag(z)*imag(z) }

// apartAtInfinity is the greatest distance between two histories there, at every third node of the first.
func (h History) apartAtInfinity(other History) (worst float64) {
	for n := 0; n < len(h.Nodes); n += 3 {
		worst = max(worst, squared(h.Nodes[n].Infinity-other.At(h.Sigma(n)).Infinity))
	}
	return math.Sqrt(worst)
}

// waveAllowance is the error allowed to a trial's master field at infinity. It concedes the rounding of the field at the particle.
func (g *goal) waveAllowance(t *trial) float64 {
	_, particle := t.sizes()
	return max(g.waves/cmplx.Abs(field.WaveFactor(g.field, t.mode.Mode)), particle*g.rounding*g.rougher)
}

// wavesBetween is the distance of two trials at infinity, in units of the allowance.
func (g *goal) wavesBetween(a, b *trial) float64 {
	if math.IsInf(g.waves, 1) {
		return 0
	}
	return a.apartAtInfinity(b.History) / g.waveAllowance(a)
}

// audible reports whether the waves of a trial are more than may be left out.
func (g *goal) audible(t *trial) bool {
	infinity, _ := t.sizes()
	return infinity > g.waveAllowance(t)
}

// unseen is the error at infinity that a trial may share with its check. That is rounding, and the mismatch
// of a period, which lingers there, and for m = 0 adds up over many periods. Two trials that were
// refined until they agreed may also agree by chance, so a share of the allowance counts too.
func (g *goal) unseen(t *trial) float64 {
	infinity, particle := t.sizes()
	err := (infinity+particle)*g.rounding + 3*t.mismatch
	if t.mode.M == 0 {
		err += 100 * t.mismatch
	}
	if !math.IsInf(g.waves, 1) {
		err += g.waveAllowance(t) / 3
	} else if t.mode.L == 0 {
		// The slow tail of the monopole leaves an offset at infinity, which neither the force nor the flux feels.
		err += 3000*t.mismatch + 3*infinity*g.infinity/g.scale.Infinity
	}
	return err
}

// WaveError bounds the error of the master field at infinity, at all times. A mode without
// a check is too faint to matter. It may be all error, and hide a true one that is larger.
func (s Solution) WaveError() float64 {
	if s.Check.Nodes == nil {
		infinity, _ := s.Main.sizes()
		return s.unseen + 2.5*infinity
	}
	return s.unseen + s.Main.apartAtInfinity(s.Check)
}
