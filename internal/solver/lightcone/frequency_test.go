package lightcone

import (
	"fmt"
	"math"
	"math/cmplx"
	"testing"

	"github.com/selfforce/selfforce/internal/physics/field"
	"github.com/selfforce/selfforce/internal/physics/field/em"
	"github.com/selfforce/selfforce/internal/physics/geodesic"
	"github.com/selfforce/selfforce/internal/physics/multipole"
	"github.com/selfforce/selfforce/internal/physics/path"
	"github.com/selfforce/selfforce/internal/reference"
)

// This file is a frequency-domain solver that shares nothing with the
// light-cone method but the orbit and the jumps.

// A radial is a homogeneous solution R = exp(σr*/2)·g(r), with σ = ±2iω and
// r(r−2) g” + (2 + σr²) g' − L g = 0, known at one radius.
type radial struct {
	sigma, lambda, g, dg complex128
	r                    float64
}

// taylor moves the wave by z. At the horizon the series is the regular one.
func (w *radial) taylor(z float64) {
	r := complex(w.r, 0)
	c := append(make([]complex128, 0, 64), 0, w.g, w.dg) // c[k+1] is the coefficient of z^k
	if w.r == 2 {
		c = c[:2]
	}
	terms := 60
	if small := math.Abs(z) * max(cmplx.Abs(w.sigma), 1/(w.r-2)); small < 0.02 {
		terms = 12
	}
	for n := range terms {
		k := complex(float64(n), 0)
		known := (k*(k-1)+2*w.sigma*r*k-w.lambda)*c[n+1] + w.sigma*(k-1)*c[n]
		next := (k + 1) * ((2*r-2)*k + 2 + w.sigma*r*r)
		if w.r == 2 {
			c = append(c, -known/next)
		} else {
			c = append(c, -(known+next*c[n+2])/(r*(r-2)*(k+2)*(k+1)))
		}
	}
	w.g, w.dg, w.r = 0, 0, w.r+z
	for n := len(c) - 1; n >= 1; n-- {
		w.g, w.dg = w.g*complex(z, 0)+c[n], w.dg*complex(z, 0)+w.g
	}
}

// at moves the wave to r, and returns R and dR/dr* there.
func (w *radial) at(r float64) (value, slope complex128) {
	for math.Abs(r-w.r) > 1e-15*r {
		reach := min((w.r-2)/3, 2/cmplx.Abs(w.sigma)*(1-2/w.r))
		w.taylor(max(-reach, min(reach, r-w.r)))
	}
	phase := cmplx.Exp(w.sigma * complex(path.Tortoise(r)/2, 0))
	return phase * w.g, phase * (w.sigma/2*w.g + complex(1-2/r, 0)*w.dg)
}

func ingoing(lambda, omega float64) *radial {
	w := &radial{sigma: complex(0, -2*omega), lambda: complex(lambda, 0), g: 1, r: 2}
	w.taylor(0.2)
	return w
}

func outgoing(lambda, omega float64) *radial {
	w := &radial{sigma: complex(0, 2*omega), lambda: complex(lambda, 0), r: (50 + lambda) / math.Abs(omega)}
	r := complex(w.r, 0)
	previous, term := complex128(0), complex128(1) // of the series in 1/r
	for n := range 40 {
		k := complex(float64(n), 0)
		w.g, w.dg = w.g+term, w.dg-k*term/r
		previous, term = term, ((k*(k+1)-w.lambda)*term-2*(k*k-1)*previous/r)/(w.sigma*(k+1)*r)
	}
	return w
}

// frequencyDomain returns the co-rotating field just inside the particle, as a
// sum of ingoing waves continued out to the particle, and their flux of energy
// into the horizon. The source is sampled at that many eccentric anomalies.
// For m = 0 the static part is left out.
func frequencyDomain(o *geodesic.Orbit, k multipole.Mode, at path.Point, harmonics, nodes int) (sum multipole.Field, flux float64) {
	// The source is G δ + H δ', with H = (1−w²)[u] and G = (1−w²)[u_*] + 2w[u]' + w'[u].
	type source struct {
		path.Point
		g, h complex128 // times the share of the period
	}
	var sources []source
	for j := range nodes / 2 { // inward from apastron; the other half is its conjugate
		anomaly := math.Pi * (float64(2*j+1)/float64(nodes) - 1)
		p := o.AtChi(2 * math.Atan(math.Sqrt((1+o.Ecc)/(1-o.Ecc))*math.Tan(anomaly/2)))
		jump, w := em.Jump(k, p.State), complex(p.W(), 0)
		g := (1-w*w)*jump.Us + 2*w*(jump.Ut+w*jump.Us) + complex(p.F()*p.RDDot()/(p.E*p.E), 0)*jump.U
		dt, _ := o.Rates(p.Chi)
		dt *= math.Sqrt(1-o.Ecc*o.Ecc) / (1 - o.Ecc*math.Cos(anomaly))
		share := 2 * math.Pi * dt / (float64(nodes) * o.Period)
		sources = append(sources, source{p, scale(share, g), scale(share, (1-w*w)*jump.U)})
	}
	for n := -harmonics; n <= harmonics; n++ {
		omega := (float64(k.M)*o.Angle + 2*math.Pi*float64(n)) / o.Period
		if omega == 0 {
			continue
		}
		in, out := ingoing(k.Lambda(), omega), outgoing(k.Lambda(), omega)
		var amplitude complex128
		for _, s := range sources {
			value, slope := out.at(s.R)
			phase := cmplx.Rect(1, omega*s.T-float64(k.M)*s.Phi)
			amplitude += scale(2*real(s.g*phase), value) - scale(2*real(s.h*phase), slope)
		}
		value, slope := in.at(at.R)
		outValue, outSlope := out.at(at.R)
		amplitude *= cmplx.Rect(1, float64(k.M)*at.Phi-omega*at.T) / (value*outSlope - slope*outValue)
		sum = sum.Plus(multipole.Field{U: value, Ut: complex(0, -omega) * value, Us: slope}.Times(amplitude))
		flux += math.Pow(omega*cmplx.Abs(amplitude), 2)
	}
	return sum, flux * field.NewSource(em.Field, k).Weight
}

func TestModesAgreeWithTheFrequencyDomain(t *testing.T) {
	for _, c := range []struct {
		p, e      float64
		k         multipole.Mode
		harmonics int
	}{
		{8.3, 0.25, multipole.Mode{L: 1, M: 1}, 26},
		{8.3, 0.25, multipole.Mode{L: 4, M: 3}, 32},
		{6.9, 0.15, multipole.Mode{L: 9, M: 9}, 36},
		{400, 0.3, multipole.Mode{L: 2, M: 2}, 42},
	} {
		o := orbit(t, c.p, c.e)
		solution := solve(t, o, c.k.L, 1e-12)[c.k.M]
		history, horizon := solution.Main, solution.Radiated.Horizon
		for _, chi := range []float64{0, 1.3, -2.2} {
			got := history.At(chi).Inside
			want, flux := frequencyDomain(o, c.k, o.AtChi(chi), c.harmonics, 192)
			what := fmt.Sprintf("(%v, %v) %v at χ = %v: ", c.p, c.e, c.k, chi)
			reference.Near(t, what+"flux into the horizon, relative", horizon.E/flux, 1, 1e-4)
			reference.NearComplex(t, what+"u", got.U, want.U, 2e-12)
			reference.NearComplex(t, what+"u_t", got.Ut, want.Ut, 2e-12*float64(c.k.L)/o.Periastron())
			reference.NearComplex(t, what+"u_*", got.Us, want.Us, 2e-12*float64(c.k.L)/o.Periastron())
		}
	}
}
