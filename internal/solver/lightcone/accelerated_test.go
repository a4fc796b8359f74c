package lightcone

import (
	"fmt"
	"math"
	"math/cmplx"
	"testing"

	"github.com/selfforce/selfforce/internal/physics/field"
	"github.com/selfforce/selfforce/internal/physics/field/catalog"
	"github.com/selfforce/selfforce/internal/physics/field/em"
	"github.com/selfforce/selfforce/internal/physics/multipole"
	"github.com/selfforce/selfforce/internal/physics/path"
	"github.com/selfforce/selfforce/internal/physics/worldline"
	"github.com/selfforce/selfforce/internal/reference"
)

// lopsided is a periodic path that is no geodesic, has no mirror image, and does not turn at σ = 0.
type lopsided struct{}

const pace, turning = 30.0, 1.3 // dt/dσ, and the mean of dφ/dσ

func (lopsided) Traits() *path.Traits {
	traits := path.Traits{
		From: 1, To: 1 + 2*math.Pi, First: path.Periodic{}, Last: path.Periodic{}, Period: 2 * math.Pi * pace, Angle: 2 * math.Pi * turning,
		Closest: 4.6, Nearest: 8, Farthest: 10, Size: 9, Ecc: 0.1,
	}
	traits.Tunnel.Time = 40
	return &traits
}

func (lopsided) Smoothness(float64) float64 { return 1 }

func (lopsided) Rates(sigma float64) (dt, dphi float64) { return pace, turning + 0.2*math.Cos(sigma+1) }

// motion returns r, ṙ, E and J. It is analytic, so a step in i σ gives their derivatives.
func (lopsided) motion(sigma complex128) (r, rDot, energy, momentum complex128) {
	r = 9 + 0.8*cmplx.Sin(sigma) + 0.2*cmplx.Cos(2*sigma+0.7)
	drdt, omega := (0.8*cmplx.Cos(sigma)-0.4*cmplx.Sin(2*sigma+0.7))/pace, (turning+0.2*cmplx.Cos(sigma+1))/pace
	f := 1 - 2/r
	tDot := 1 / cmplx.Sqrt(f-drdt*drdt/f-r*r*omega*omega)
	return r, drdt * tDot, f * tDot, r * r * omega * tDot
}

func (p lopsided) State(sigma float64) path.State {
	const h = 1e-20
	r, rDot, energy, momentum := p.motion(complex(sigma, h))
	s := path.State{E: real(energy), J: real(momentum), R: real(r), RDot: real(rDot)}
	perTau := s.E / (s.F() * pace * h)
	s.EDot, s.JDot = imag(energy)*perTau, imag(momentum)*perTau
	return s
}

func (p lopsided) At(sigma float64) path.Point {
	return path.Point{State: p.State(sigma), Sigma: sigma, T: pace * sigma, Phi: turning*sigma + 0.2*math.Sin(sigma+1)}
}

func (p lopsided) AtTime(t float64) path.Point { return p.At(t / pace) }

func (p lopsided) AtPhi(phi float64) path.Point {
	return path.Where(p, phi, func(at path.Point) float64 { return at.Phi })
}

func TestJumpsFollowAnAcceleratedPath(t *testing.T) {
	const sigma, h = 2.0, 1e-4
	for _, f := range catalog.All {
		for _, k := range field.Sources(f, 3) {
			jump := func(sigma float64) multipole.Field {
				at := lopsided{}.At(sigma)
				return k.Jump(at.State).Times(cmplx.Rect(1, -float64(k.M)*at.Phi))
			}
			now, slope := jump(sigma), scale(1/(2*h*pace), jump(sigma+h).U-jump(sigma-h).U)
			reference.NearComplex(t, fmt.Sprint(f.Traits().Name, k.Mode, " d[u]/dt"), now.Ut+scale(lopsided{}.State(sigma).W(), now.Us), slope, 1e-7*cmplx.Abs(slope)+1e-15)
		}
	}
}

// The harmonics of the field at infinity are means along the path, for which its mesh must serve too.
func TestAnAcceleratedPathRadiatesAsItsHarmonicsDo(t *testing.T) {
	solutions, err := Solve(t.Context(), Problem{Field: em.Field, Orbit: lopsided{}, L: 2, Tol: 1e-10})
	if err != nil {
		t.Fatal(err)
	}
	points := worldline.Points(lopsided{}, worldline.Sampling{Count: 1, Grid: worldline.GridTime, Digits: 10})
	for _, s := range solutions[1:] {
		flux := 0.0
		for n := -12.0; n <= 12; n++ {
			omega := (float64(s.M)*turning + n) / pace
			in, out := ingoing(s.Lambda(), omega), outgoing(s.Lambda(), omega)
			var amplitude complex128
			for _, at := range points {
				if at.Mirror != worldline.NoMirror {
					t.Fatalf("the point at σ = %v has a mirror image", at.Sigma)
				}
				jump, w := s.Jump(at.State), complex(at.W(), 0)
				value, slope := in.at(at.R)
				source := (jump.Us+w*jump.Ut)*value - jump.U*(slope+complex(0, omega)*w*value)
				amplitude += source * cmplx.Rect(at.Weight, omega*at.T-float64(s.M)*at.Phi)
			}
			value, slope := in.at(9)
			outValue, outSlope := out.at(9)
			flux += s.Weight * math.Pow(omega*cmplx.Abs(amplitude/(value*outSlope-slope*outValue)), 2)
		}
		reference.Near(t, fmt.Sprint(s.Mode, " flux, relative"), s.Radiated.Infinity.E/flux, 1, 1e-8)
	}
}
