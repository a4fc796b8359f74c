package forcemodel

import (
	"math"
	"strings"

	"gonum.org/v1/gonum/floats"

	"github.com/selfforce/selfforce/internal/physics/geodesic"
)

// MaxDegree bounds the degree of a patch in each coordinate.
const MaxDegree = 32

// Term is the series that multiplies T_I(x) T_J(y), where T is Chebyshev's
// polynomial. It ends at its last harmonic that matters.
type Term struct {
	I, J   int
	Series Series
}

// Patch is the acceleration on one cell. With each term it has all those of lower degree.
type Patch struct {
	Cell
	Terms []Term
	Err   float64 // the largest error of a part, over its leeway, as a share of the mean drag

	x0, y0 float64 // the origin of the terms' x and y, which only Near moves
}

// series sums the terms at (x, y), in the storage of s.
func (patch *Patch) series(x, y float64, s Series) Series {
	var tx, ty [MaxDegree + 1]float64
	x, y = x-patch.x0, y-patch.y0
	tx[0], tx[1], ty[0], ty[1] = 1, x, 1, y
	for n := 2; n <= min(MaxDegree, len(patch.Terms)); n++ {
		tx[n], ty[n] = 2*x*tx[n-1]-tx[n-2], 2*y*ty[n-1]-ty[n-2]
	}
	s = s[:0]
	for _, term := range patch.Terms {
		s = s.plus(tx[term.I]*ty[term.J], term.Series)
	}
	return s
}

// plus adds a multiple of another series to s, which grows if it is the shorter.
func (s Series) plus(factor float64, other Series) Series {
	if missing := len(other) - len(s); missing > 0 {
		s = append(s, make(Series, missing)...)
	}
	floats.AddScaled(s[:len(other)], factor, other)
	return s
}

// Model is the acceleration on the cells of its patches.
type Model []Patch

// locate returns the patch in which (p, e) lies deepest, and its coordinates
// there. Outside all of them it returns the nearest.
func (m Model) locate(p, e float64) (patch *Patch, x, y float64) {
	for i := range m {
		if u, v := m[i].coordinates(p, e); i == 0 || max(math.Abs(u), math.Abs(v)) < max(math.Abs(x), math.Abs(y)) {
			patch, x, y = &m[i], u, v
		}
	}
	return patch, x, y
}

// Covers reports whether the geodesic (p, e) is in one of the model's cells.
func (m Model) Covers(p, e float64) bool {
	patch, x, y := m.locate(p, e)
	return patch != nil && math.Abs(x) <= 1 && math.Abs(y) <= 1
}

// Covariant returns a_t, a_r and a_φ on the geodesic (p, e), at the anomaly χ.
func (m Model) Covariant(p, e, chi float64) ([3]float64, error) {
	o, err := geodesic.New(p, e)
	if err != nil {
		return [3]float64{}, err
	}
	at, v := o.State(chi), Evaluator{Model: m}
	a, u := v.At(p, e, math.Cos(chi), math.Sin(chi)), velocity(at)
	radial := a.R / at.F()
	return [3]float64{-(radial*u[1] + a.Phi*u[2]) / u[0], radial, a.Phi}, nil
}

// String lists the model's cells.
func (m Model) String() string {
	var cells []string
	for _, patch := range m {
		cells = append(cells, patch.String())
	}
	return strings.Join(cells, "; ")
}

// Err is the largest error of a patch.
func (m Model) Err() (worst float64) {
	for _, patch := range m {
		worst = max(worst, patch.Err)
	}
	return worst
}

// An Evaluator evaluates a model, and extrapolates where it has no patch. It
// remembers the last geodesic, so each goroutine needs its own.
type Evaluator struct {
	Model Model
	// Dissipative leaves out the conservative parts.
	Dissipative bool
	// Biased adds the model's error to the acceleration, in each way that holds
	// the phase back: less drag, a push along dr/dτ, and a push outwards.
	Biased bool

	p, e   float64
	patch  *Patch
	series Series
}

// Series returns the series of the geodesic (p, e). It is valid until the next call.
func (v *Evaluator) Series(p, e float64) Series {
	if v.patch == nil || p != v.p || e != v.e {
		patch, x, y := v.Model.locate(p, e)
		v.p, v.e, v.patch, v.series = p, e, patch, patch.series(x, y, v.series)
	}
	return v.series
}

// At returns the acceleration on the geodesic (p, e), at the anomaly with that cosine and sine.
func (v *Evaluator) At(p, e, cos, sin float64) Acceleration {
	s := v.Series(p, e)
	sum := s.parts(p, e, cos, sin)
	if v.Biased {
		bias := v.patch.Err * s.scale() * leeway(e, cos)
		sum[AzimuthalDissipative] += bias
		sum[RadialDissipative] += bias * sin * e / v.patch.EccMax
		sum[RadialConservative] += bias
	}
	if v.Dissipative {
		sum[RadialConservative], sum[AzimuthalConservative] = 0, 0
	}
	return combine(sum, p, e, cos)
}

// Near returns an evaluator of the model's Taylor polynomial about (p, e), of
// degree 1 or 2. It is much the quicker for many geodesics that are close to that one.
func (v *Evaluator) Near(p, e float64, degree int) Evaluator {
	patch, x, y := v.Model.locate(p, e)
	inX, inY := taylor(x), taylor(y)
	local := Patch{Cell: patch.Cell, Err: patch.Err, x0: x, y0: y}
	for i := range degree + 1 {
		for j := range degree + 1 - i {
			var s Series
			for _, term := range patch.Terms {
				s = s.plus(inX[term.I][i]*inY[term.J][j], term.Series)
			}
			if i == 2 || j == 2 { // u² = (T₂(u) + 1)/2
				floats.Scale(0.5, s)
				local.Terms[0].Series.plus(1, s)
			}
			local.Terms = append(local.Terms, Term{i, j, s})
		}
	}
	return Evaluator{Model: Model{local}, Dissipative: v.Dissipative, Biased: v.Biased}
}

// taylor returns the coefficients of 1, u and u² in each T_n(x + u).
func taylor(x float64) (t [MaxDegree + 1][3]float64) {
	t[0], t[1] = [3]float64{1}, [3]float64{x, 1}
	for n := 2; n <= MaxDegree; n++ {
		a, b := t[n-1], t[n-2]
		t[n] = [3]float64{2*x*a[0] - b[0], 2*(x*a[1]+a[0]) - b[1], 2*(x*a[2]+a[1]) - b[2]}
	}
	return t
}
