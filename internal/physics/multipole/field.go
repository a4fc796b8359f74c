package multipole

import (
	"math"

	"github.com/selfforce/selfforce/internal/physics/geodesic"
)

// Field is the master field u at one event, with ∂u/∂t and ∂u/∂r*. For an even
// mode off the world line, these carry χ̂ = −ψ_t/L and ξ = −ψ_*/L too.
type Field struct{ U, Ut, Us complex128 }

// Plus returns a + b.
func (a Field) Plus(b Field) Field { return Field{a.U + b.U, a.Ut + b.Ut, a.Us + b.Us} }

// Times returns c·a.
func (a Field) Times(c complex128) Field { return Field{c * a.U, c * a.Ut, c * a.Us} }

// Jump returns the co-rotating jumps across the world line, outside minus
// inside. With Ȳ = conj Y_ℓm at the particle,
//
//	even:  [u] = −4π Ȳ    [u_*] = −4π i m Ω w Ȳ/(1−w²)
//	odd:   [u] = 0        [u_*] = 4π Ω ∂_θȲ/(L (1−w²))
//	both:  [u_t] = d[u]/dt − w [u_*]
func (k Mode) Jump(at geodesic.State) Field { return k.Source().Jump(at) }

// Source is a mode with its harmonic worked out, for use at many points.
type Source struct {
	Mode
	y, dy float64
}

// Source evaluates the mode's harmonic on the equator.
func (k Mode) Source() Source { return Source{k, k.Y(), k.DY()} }

// Jump is Mode.Jump.
func (k Source) Jump(at geodesic.State) Field {
	w, omega := at.W(), at.Omega()
	var u, us complex128
	if k.Even() {
		u = complex(-4*math.Pi*k.y, 0)
		us = u * complex(0, float64(k.M)*omega*w/(1-w*w))
	} else {
		us = complex(4*math.Pi*omega*k.dy/(k.Lambda()*(1-w*w)), 0)
	}
	return Field{U: u, Ut: complex(0, -float64(k.M)*omega)*u - complex(w, 0)*us, Us: us}
}
