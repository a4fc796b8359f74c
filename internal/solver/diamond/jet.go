package diamond

import (
	"github.com/selfforce/selfforce/internal/physics/geodesic"
	"github.com/selfforce/selfforce/internal/physics/multipole"
	"github.com/selfforce/selfforce/internal/physics/path"
)

// Jet is a function along the world line: its Taylor series in t, to the cube.
type Jet [4]complex128

// Plus returns a + c·b.
func (a Jet) Plus(c float64, b Jet) Jet {
	for i := range a {
		a[i] += Scale(c, b[i])
	}
	return a
}

// Scaled returns c·a.
func (a Jet) Scaled(c complex128) Jet { return Jet{c * a[0], c * a[1], c * a[2], c * a[3]} }

// Times returns a·b.
func (a Jet) Times(b Jet) Jet {
	return Jet{a[0] * b[0], a[0]*b[1] + a[1]*b[0], a[0]*b[2] + a[1]*b[1] + a[2]*b[0], a[0]*b[3] + a[1]*b[2] + a[2]*b[1] + a[3]*b[0]}
}

// Rate returns da/dt, which is known to one order less.
func (a Jet) Rate() Jet { return Jet{a[1], Scale(2, a[2]), Scale(3, a[3])} }

// integral returns the function with rate a and the given value.
func (a Jet) integral(value float64) Jet {
	return Jet{complex(value, 0), a[0], Scale(1.0/2, a[1]), Scale(1.0/3, a[2])}
}

// inverse returns 1/a for a real a.
func (a Jet) inverse() Jet {
	c := 1 / real(a[0])
	b := Jet{complex(c, 0)}
	b[1] = Scale(-c, a[1]*b[0])
	b[2] = Scale(-c, a[1]*b[1]+a[2]*b[0])
	b[3] = Scale(-c, a[1]*b[2]+a[2]*b[1]+a[3]*b[0])
	return b
}

// Motion is the particle's motion around one instant.
type Motion struct {
	InverseR, F Jet // 1/r and f
	W, Omega    Jet // dr*/dt and dφ/dt
	Boost       Jet // 1/(1 − w²)
}

func newMotion(s path.State) *Motion {
	var u, w [len(Jet{})]float64
	geodesic.Taylor(s, u[:], w[:])
	m := &Motion{}
	for k := range u {
		m.InverseR[k], m.W[k] = complex(u[k], 0), complex(w[k], 0)
	}
	m.F = Jet{1}.Plus(-2, m.InverseR)
	m.Omega = m.F.Times(m.InverseR.Times(m.InverseR)).Scaled(complex(s.J/s.E, 0))
	m.Boost = Jet{1}.Plus(-1, m.W.Times(m.W)).inverse()
	return m
}

// Phase returns exp(−imφ), with φ counted from the instant.
func (m *Motion) Phase(mode multipole.Mode) Jet {
	phase, rate := Jet{1}, m.Omega.Scaled(complex(0, -float64(mode.M)))
	for range len(phase) - 1 {
		phase = rate.Times(phase).integral(1)
	}
	return phase
}

// Extend continues the series Σ dₙ ζⁿ, in ζ = r* − r₀*(t), of a solution of
// −x_tt + x_** = s. Given dₙ, dₙ₊₁ and the coefficient sₙ, it returns dₙ₊₂:
//
//	(n+1)(n+2)(1−w²) dₙ₊₂ = sₙ + dₙ″ − (n+1)(2w dₙ₊₁′ + w′ dₙ₊₁)
func (m *Motion) Extend(n int, dn, next, sn Jet) Jet {
	k := float64(n + 1)
	sum := sn.Plus(1, dn.Rate().Rate()).Plus(-2*k, m.W.Times(next.Rate())).Plus(-k, m.W.Rate().Times(next))
	return m.Boost.Times(sum).Scaled(complex(1/(k*(k+1)), 0))
}
