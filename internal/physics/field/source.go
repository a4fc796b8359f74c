package field

import (
	"math"

	"github.com/selfforce/selfforce/internal/physics/multipole"
	"github.com/selfforce/selfforce/internal/physics/path"
)

// Source is one mode of a field, with its harmonic worked out for use at many points.
type Source struct {
	multipole.Mode
	Sector   Sector
	Harmonic float64 // Y on the equator if ℓ+m is even, and ∂_θY if it is odd
	// Weight is the sector's c/(4π), doubled if there is a mode −m too.
	Weight float64
}

// Parity is 0 if ℓ+m is even, and 1 if it is odd.
func Parity(k multipole.Mode) int { return (k.L + k.M) % 2 }

// NewSource returns a mode m ≥ 0 that the field's particle sources.
func NewSource(f Field, k multipole.Mode) Source {
	sector := f.Sectors()[Parity(k)]
	return Source{k, sector, k.Harmonic(), pair(k) * sector.Weight(k.Lambda()) / (4 * math.Pi)}
}

// Sources lists the sourced modes of a multipole, by rising m ≥ 0.
func Sources(f Field, l int) (sources []Source) {
	for m := range l + 1 {
		if k := (multipole.Mode{L: l, M: m}); f.Sectors()[Parity(k)] != nil {
			sources = append(sources, NewSource(f, k))
		}
	}
	return sources
}

// pair counts the modes m and −m.
func pair(k multipole.Mode) float64 { return float64(min(k.M+1, 2)) }

// Jump returns the co-rotating jumps across the world line.
func (k Source) Jump(at path.State) multipole.Field {
	return k.Sector.Jumps(k.Mode, at).Scale(k.Harmonic, k.Harmonic)
}

// Jumps completes the jumps of a mode m, given a real [u], its derivative with respect
// to the particle's r, its drift d/dτ as E and J change, and [u_*]. Along the world line,
//
//	[u_t] = d[u]/dt − w [u_*]
func Jumps(m int, at path.State, u, dudr, drift float64, us complex128) multipole.Field {
	w := at.W()
	ut := complex(dudr*at.F()*w-w*real(us)+drift*at.F()/at.E, -float64(m)*at.Omega()*u-w*imag(us))
	return multipole.Field{U: complex(u, 0), Ut: ut, Us: us}
}

// Moments is a sector's multipole at the particle: u, u_t and u_*, each summed
// over m with its harmonic. The real parts hold those sums, and the imaginary
// parts hold −∂/∂φ of them.
type Moments struct {
	multipole.Field
	Potential float64
}

// Plus returns a + b.
func (a Moments) Plus(b Moments) Moments {
	return Moments{a.Field.Plus(b.Field), a.Potential + b.Potential}
}

// Moments returns the share of the modes m and −m, given the co-rotating field
// u of the first and its jumps. The mode −m has the conjugate field.
//
// The potential needs no formula of the field's own. The source that makes the
// jumps comes from the same Lagrangian, so with u_n = u_* + w u_t it is
//
//	−(c/4π) (dt/dτ) Σ_m Re(conj[u_n] u − conj[u] u_n),
//
// up to a derivative along the world line. This is the same on both sides.
func (k Source) Moments(u, jump multipole.Field, at path.State) Moments {
	w, c := at.W(), pair(k.Mode)*k.Harmonic
	dot := func(a, b complex128) float64 { return real(a)*real(b) + imag(a)*imag(b) }
	work := dot(jump.Us, u.U) - dot(jump.U, u.Us) + w*(dot(jump.Ut, u.U)-dot(jump.U, u.Ut))
	return Moments{u.Scale(c, c*float64(k.M)), -k.Weight * at.E / at.F() * work}
}

// Couple returns all that a sector's multipole adds to the parts.
func Couple(sector Sector, l int, sum Moments, at path.State) Coupled {
	coupled := sector.Couple(l, sum, at)
	coupled[Same][Potential] = sum.Potential
	return coupled
}
