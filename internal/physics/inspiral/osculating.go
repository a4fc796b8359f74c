package inspiral

import (
	"math"
	"math/cmplx"

	"github.com/selfforce/selfforce/internal/physics/inspiral/forcemodel"
	"github.com/selfforce/selfforce/internal/physics/orbitfit"
)

// A state is the geodesic that osculates the motion, and the particle's t and φ.
//
// The anomaly χ is no good variable where e is as small as the coupling. So the
// motion is followed in s, which advances as χ would with no force, and the
// eccentricity is the complex number ζ = e exp(i(χ − s)). With no force p and ζ
// are constant, and nothing is singular on a circle.
type state [5]float64

// The components of a state.
const (
	iP = iota
	iRe
	iIm
	iT
	iPhi
)

func (y state) zeta() complex128 { return complex(y[iRe], y[iIm]) }
func (y state) ecc() float64     { return math.Sqrt(y[iRe]*y[iRe] + y[iIm]*y[iIm]) }
func (y state) gap() float64     { return orbitfit.Gap(y[iP], y.ecc()) }

// plus returns y + h·rate.
func (y state) plus(h float64, rate state) state {
	return state{y[0] + h*rate[0], y[1] + h*rate[1], y[2] + h*rate[2], y[3] + h*rate[3], y[4] + h*rate[4]}
}

// turned multiplies ζ by exp(i·angle), which moves the origin of s to that angle.
func (y state) turned(angle float64) state {
	zeta := y.zeta() * cmplx.Rect(1, angle)
	y[iRe], y[iIm] = real(zeta), imag(zeta)
	return y
}

// motion is the forced motion: r̈ = −1/r² + J² (r−3)/r⁴ + ε a^r and J̇ = ε a_φ.
type motion struct {
	force    forcemodel.Evaluator
	coupling float64 // ε
}

// rates returns the derivative of the state by s, given exp(is). It is NaN beyond the separatrix.
//
// With α + iβ = e exp(iχ) and g = p − 6 − 2α, the osculating geodesic has
//
//	r = p/(1 + α)        ṙ = β J √g/p^(3/2)        J² = p²/(p − 3 − e²)
//
// The force changes ṙ and J at fixed r, and these three give its effect on p, α and β.
func (m *motion) rates(y state, turn complex128) state {
	p, e, z := y[iP], y.ecc(), y.zeta()*turn
	if !(y.gap() > 0 && e < 1) {
		return state{math.NaN(), math.NaN(), math.NaN(), math.NaN(), math.NaN()}
	}
	alpha, beta := real(z), imag(z)
	cos, sin := 1.0, 0.0
	if e > 0 {
		cos, sin = alpha/e, beta/e
	}
	r, g, root := p/(1+alpha), p-6-2*alpha, math.Sqrt(p-3-e*e)
	J, E := p/root, math.Sqrt(((p-2)*(p-2)-4*e*e)/p)/root
	dPhi := math.Sqrt(p / g)
	dTau := r * r * dPhi / J

	a := m.force.At(p, e, cos, sin)
	dLogJ := m.coupling * dTau * a.Phi / J
	kick := m.coupling * dTau * a.R * dPhi * root // the change of β, were the rest fixed
	dLogP := 2 * g * ((p-3-alpha*alpha)*dLogJ - beta*kick) / (y.gap() * (p - 6 + 2*e))
	dZeta := complex((1+alpha)*dLogP, kick-beta*(dLogJ+(2/g-1)*dLogP)) * cmplx.Conj(turn)
	return state{p * dLogP, real(dZeta), imag(dZeta), dTau * E / (1 - 2/r), dPhi}
}
