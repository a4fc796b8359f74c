package em

import (
	"math"

	"github.com/selfforce/selfforce/internal/physics/field"
	"github.com/selfforce/selfforce/internal/physics/path"
)

// Parameters holds the paper's regularization parameters. A scalar ℓ-mode of P or Q
// is ±A Λ + B + D/(Λ² − 1) + …, with + outside. C is zero.
type Parameters struct{ A, B, D Tetrad }

// ClosedForm returns A, B and D, with the paper's misprints corrected. Here
// s = √f, a² = r² + J², v = ṙ, and 𝓔 and 𝓚 are the complete elliptic
// integrals of parameter J²/a², divided by π.
func ClosedForm(at path.State) Parameters {
	r, v, E, J, f := at.R, at.RDot, at.E, at.J, at.F()
	s, a := math.Sqrt(f), math.Hypot(r, J)
	r2, J2, a2, v2 := r*r, J*J, a*a, v*v
	r4, J4, a3 := r2*r2, J2*J2, a2*a
	r5, r6, r8, J6, J8, a5, a7 := r4*r, r4*r2, r4*r4, J4*J2, J4*J4, a3*a2, a3*a2*a2
	𝓔, 𝓚, gap := field.Elliptic(at)

	q0 := r2*gap - J2*𝓔
	q1 := r2*(J4-14*J2*r2+r4)*𝓔 + r4*(7*J2-r2)*𝓚
	q2 := (2 - s) * r * ((7*r2-J2)*𝓔 - 4*r2*𝓚)
	q3 := (8*J8-14*J6*r2+J4*r4*((4*s-3)*r-80)-J2*r6*(7*r+68)+r8*(4*(1-s)*r-26))*𝓔 -
		2*r2*(2*J6-9*J4*r2-J2*r4*(2*s*r+20)+r6*(2*(1-s)*r-13))*𝓚
	q4 := -(8*s*J6+(38*s-8)*J4*r2+J2*r4*((3*s-2)*r+54*s-16)+r6*((5*s-6)*r+20*s))*𝓔 +
		r2*(4*s*J4+(20*s+8)*J2*r2+r4*((s-2)*r+14*s+12))*𝓚
	q5 := (4*s*J8-7*s*J6*r2+J4*r4*((2*s-1)*r+2-43*s)-s*J2*r6*(7*r+27)+r8*((1-s)*r-2-11*s))*𝓔 -
		r2*(2*s*J6-9*s*J4*r2+J2*r4*((1-5*s)*r-2-14*s)+r6*((1-s)*r-2-11*s))*𝓚
	q6 := (8*s*J8+(30*s-8)*J6*r2+J4*r4*((3*s-2)*r+10*s-24)+J2*r6*((s-2)*r-28*(1+s))-(20*s+12)*r8)*𝓔 -
		r2*(4*s*J6+(4*s-16)*J4*r2-J2*r4*(s*r+18*s+28)-(20*s+12)*r6)*𝓚

	return Parameters{
		A: Tetrad{
			P: complex(-1/r2, v*J/(r*s*a2)),
			Q: 2 * E * J / (a2 * r * s),
		},
		B: Tetrad{
			P: complex((2-s)*𝓔/(a*r), v*q0/(a3*J)) * complex(E/s, 0),
			Q: 2 / J * (v2*q0/(s*a3) - ((2-s)*J2*𝓔+2*(1-s)*r2*gap)/(r2*a)),
		},
		D: Tetrad{
			P: complex(v2*q2/a5+q4/(r6*a3), v2*v*q1/(J*a7)+v*q3/(J*r5*a5)) * complex(E/(8*s), 0),
			Q: (v2*v2*q1/(s*a7) + 2*v2*q5/(f*r5*a5) + q6/(r6*r*a3)) / (4 * J),
		},
	}
}
