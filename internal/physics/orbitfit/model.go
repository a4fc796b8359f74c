package orbitfit

import (
	"math"
	"strings"

	"gonum.org/v1/gonum/floats"
)

// MaxDegree bounds the degree of a patch in each coordinate.
const MaxDegree = 32

// Term holds the values that multiply T_I(x) T_J(y), where T is Chebyshev's polynomial.
type Term struct {
	I, J   int
	Values []float64
}

// Patch is the polynomial of one cell. With each term it has all those of lower degree.
type Patch struct {
	Cell
	Terms []Term
	Err   float64 // the largest error, in the norm of its kind

	x0, y0 float64 // the origin of the terms' x and y, which only Near moves
}

// Model is a function on the cells of its patches.
type Model []Patch

// At returns the patch of the geodesic (p, e), and its values there in the storage of s. It extrapolates outside the model.
func (m Model) At(p, e float64, s []float64) (*Patch, []float64) {
	index, x, y := m.Locate(p, e)
	patch := &m[index]
	var tx, ty [MaxDegree + 1]float64
	x, y = x-patch.x0, y-patch.y0
	tx[0], tx[1], ty[0], ty[1] = 1, x, 1, y
	for n := 2; n <= min(MaxDegree, len(patch.Terms)); n++ {
		tx[n], ty[n] = 2*x*tx[n-1]-tx[n-2], 2*y*ty[n-1]-ty[n-2]
	}
	s = s[:0]
	for _, term := range patch.Terms {
		s = plus(s, tx[term.I]*ty[term.J], term.Values)
	}
	return patch, s
}

// plus adds a multiple of other values to s, which grows if it is the shorter.
func plus(s []float64, factor float64, other []float64) []float64 {
	s = append(s, make([]float64, max(0, len(other)-len(s)))...)
	floats.AddScaled(s[:len(other)], factor, other)
	return s
}

// Locate returns the index of the patch in which (p, e) lies deepest, and its coordinates
// there. Outside all of them it returns the nearest.
func (m Model) Locate(p, e float64) (index int, x, y float64) {
	for i := range m {
		if u, v := m[i].coordinates(p, e); i == 0 || max(math.Abs(u), math.Abs(v)) < max(math.Abs(x), math.Abs(y)) {
			index, x, y = i, u, v
		}
	}
	return index, x, y
}

// Covers reports whether the geodesic (p, e) is in one of the model's cells.
func (m Model) Covers(p, e float64) bool {
	_, x, y := m.Locate(p, e)
	return len(m) > 0 && math.Abs(x) <= 1 && math.Abs(y) <= 1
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

// Near returns the model's Taylor polynomial about (p, e), of degree 1 or 2. It is much the quicker for many geodesics close to that one.
func (m Model) Near(p, e float64, degree int) Model {
	index, x, y := m.Locate(p, e)
	patch := &m[index]
	local := Patch{Cell: patch.Cell, Err: patch.Err, x0: x, y0: y}
	for i := range degree + 1 {
		for j := range degree + 1 - i {
			s := patch.Taylor(x, y, i, j)
			if i == 2 || j == 2 { // u² = (T₂(u) + 1)/2
				floats.Scale(0.5, s)
				plus(local.Terms[0].Values, 1, s)
			}
			local.Terms = append(local.Terms, Term{i, j, s})
		}
	}
	return Model{local}
}

// Taylor returns the coefficient of uⁱ vʲ in the patch at (x + u, y + v), for i and j up to 2.
func (patch *Patch) Taylor(x, y float64, i, j int) (s []float64) {
	inX, inY := taylor(x), taylor(y)
	for _, term := range patch.Terms {
		s = plus(s, inX[term.I][i]*inY[term.J][j], term.Values)
	}
	return s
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
