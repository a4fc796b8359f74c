package worldline

import (
	"math"
	"slices"
	"sort"

	"gonum.org/v1/gonum/floats"

	"github.com/selfforce/selfforce/internal/physics/path"
)

// Mesh is the mesh among a list of points. It turns values at those points
// into functions of σ.
type Mesh struct {
	path   *path.Traits
	points []Point
	first  int // the index of the first node; the rest follow
}

// NewMesh finds the mesh in the result of Points.
func NewMesh(o path.Path, points []Point) Mesh {
	first := len(points)
	for first > 0 && points[first-1].Mesh {
		first--
	}
	return Mesh{o.Traits(), points, first}
}

// Whole reports whether the mesh covers the path's whole span.
func (m Mesh) Whole() bool { return m.points[m.first].Weight > 0 }

// Periodic reports whether the mesh covers a whole period.
func (m Mesh) Periodic() bool { return m.Whole() && m.path.Repeats() }

// Reach is the greatest σ that the mesh covers.
func (m Mesh) Reach() float64 {
	if m.Whole() {
		return m.path.To
	}
	last := m.Panel(m.Panels() - 1)
	return last.From + last.Width
}

// Covers reports whether σ lies on the mesh, up to whole periods and rounding.
// One that is not whole is as much shorter than the span at either end.
func (m Mesh) Covers(sigma float64) bool {
	middle := (m.path.From + m.path.To) / 2
	return math.Abs(m.path.Fold(sigma)-middle) <= (m.Reach()-middle)*(1+1e-12)
}

// Panel is a stretch of σ on which values are one polynomial.
type Panel struct {
	First       int // the index of its first point; PanelNodes − 1 more follow
	From, Width float64
}

// Panels counts the panels. A circle has none.
func (m Mesh) Panels() int { return (len(m.points) - m.first) / PanelNodes }

// Panel returns the panels by rising σ.
func (m Mesh) Panel(i int) Panel {
	first := m.first + i*PanelNodes
	width := (m.points[first+PanelNodes-1].Sigma - m.points[first].Sigma) / (panel.Nodes[PanelNodes-1] - panel.Nodes[0])
	return Panel{first, m.points[first].Sigma - width*panel.Nodes[0], width}
}

var panelIntegral = panel.Integral()

// Integrate takes a rate d/dσ at the panel's nodes to its integral from the
// panel's start: to each node, and to the end.
func (p Panel) Integrate(rate []float64) (toNodes [PanelNodes]float64, total float64) {
	for i, weights := range panelIntegral {
		toNodes[i] = p.Width * floats.Dot(weights, rate)
	}
	return toNodes, p.Width * floats.Dot(panel.Weights, rate)
}

// legendre[n] takes the values at a panel's nodes to the coefficient of P_n.
var legendre = panel.Legendre()

// tail returns the size of the last two Legendre coefficients of values at a panel's
// nodes, and their ratio to the two before, or 1 if they do not fall.
func tail(values []float64) (top, ratio float64) {
	pair := func(n int) float64 {
		return math.Abs(floats.Dot(legendre[n], values)) + math.Abs(floats.Dot(legendre[n+1], values))
	}
	top, before := pair(PanelNodes-2), pair(PanelNodes-4)
	if top < before {
		return top, top / before
	}
	return top, 1
}

// Roughness estimates the error of interpolating values, one for each point, in the
// panel: twice the last two Legendre coefficients, continued by one more order.
func (p Panel) Roughness(values []float64) float64 {
	top, ratio := tail(values[p.First:][:PanelNodes])
	return 2 * top * math.Sqrt(ratio)
}

// Roughness is that of the panel that holds σ. It is 0 on a circle.
func (m Mesh) Roughness(values []float64, sigma float64) float64 {
	if m.Panels() == 0 {
		return 0
	}
	p, _, _ := m.find(sigma)
	return p.Roughness(values)
}

// SumError estimates the error of an integral, given each point's share of it. Gauss's
// rule has twice the order of interpolation, but a faint wave that a panel does not resolve
// can hide under the coefficients that do fall. So they are continued by two orders only.
func (m Mesh) SumError(shares []float64) float64 {
	var squares float64
	for n := range m.Panels() {
		var rate [PanelNodes]float64
		floats.DivTo(rate[:], shares[m.Panel(n).First:][:PanelNodes], panel.Weights)
		top, ratio := tail(rate[:])
		err := top * ratio / 4
		squares += err * err
	}
	return math.Sqrt(squares)
}

// Beyond continues an integral past both ends of the path, given each point's share of it.
func (m Mesh) Beyond(shares []float64) (before, after, err float64) {
	stretches := make([]path.Stretch, m.Panels())
	for n := range stretches {
		p := m.Panel(n)
		stretches[n] = path.Stretch{Sum: floats.Sum(shares[p.First:][:PanelNodes]), Width: p.Width}
	}
	before, errBefore := m.path.First.Beyond(stretches)
	slices.Reverse(stretches)
	after, errAfter := m.path.Last.Beyond(stretches)
	return before, after, errBefore + errAfter
}

// Mean integrates values, one for each point, over t and divides by the path's
// Duration. It is NaN if the mesh is not whole.
func (m Mesh) Mean(values []float64) float64 {
	if !m.Whole() {
		return math.NaN()
	}
	sum := 0.0
	for i, p := range m.points {
		sum += p.Weight * values[i]
	}
	return sum
}

// find returns the panel that holds σ, and σ within the span. It reports false beyond the mesh.
func (m Mesh) find(sigma float64) (Panel, float64, bool) {
	sigma = m.path.Fold(sigma)
	return m.Panel(sort.Search(m.Panels()-1, func(i int) bool {
		p := m.Panel(i)
		return sigma < p.From+p.Width
	})), sigma, m.Covers(sigma)
}

// At interpolates values, one for each point, at any σ. It is NaN beyond the mesh.
func (m Mesh) At(values []float64, sigma float64) float64 {
	if m.Panels() == 0 {
		return values[m.first]
	}
	p, sigma, within := m.find(sigma)
	if !within {
		return math.NaN()
	}
	var basis [PanelNodes]float64
	panel.Basis((sigma-p.From)/p.Width, basis[:])
	return floats.Dot(basis[:], values[p.First:p.First+PanelNodes])
}

// Around returns the indices of the 2·each nodes nearest to σ in order, or of
// as many as there are.
func (m Mesh) Around(sigma float64, each int) []int {
	nodes := m.points[m.first:]
	sigma = m.path.Fold(sigma)
	next := sort.Search(len(nodes), func(i int) bool { return nodes[i].Sigma >= sigma })
	each = min(each, len(nodes))
	var around []int
	for i := next - each; i < next+each; i++ {
		if m.Periodic() || i >= 0 && i < len(nodes) {
			around = append(around, m.first+(i+len(nodes))%len(nodes))
		}
	}
	return around
}

// Drift is how far values, one for each point, can change within blur of σ. It goes by the
// steepest slope among the four nearest nodes, and is 0 on a circle.
func (m Mesh) Drift(values []float64, sigma, blur float64) float64 {
	if m.Panels() == 0 {
		return 0
	}
	slope, nodes := 0.0, m.Around(sigma, 2)
	for i, to := range nodes[1:] {
		from := nodes[i]
		slope = max(slope, math.Abs(values[to]-values[from])/m.path.Fold(m.points[to].Sigma-m.points[from].Sigma))
	}
	return slope * blur
}
