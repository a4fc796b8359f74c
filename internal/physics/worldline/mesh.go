package worldline

import (
	"math"
	"sort"

	"gonum.org/v1/gonum/floats"
)

// Mesh is the mesh among a list of points. It turns values at those points
// into functions of χ.
type Mesh struct {
	points []Point
	first  int // the index of the first node; the rest follow
}

// NewMesh finds the mesh in the result of Points.
func NewMesh(points []Point) Mesh {
	first := len(points)
	for first > 0 && points[first-1].Mesh {
		first--
	}
	return Mesh{points, first}
}

// Periodic reports whether the mesh covers a whole period.
func (m Mesh) Periodic() bool { return m.points[m.first].Weight > 0 }

// Reach is the greatest |χ| that the mesh covers.
func (m Mesh) Reach() float64 {
	if m.Periodic() {
		return math.Pi
	}
	from, width := m.panelAt(len(m.points) - len(panel.Nodes))
	return from + width
}

func (m Mesh) panelAt(start int) (from, width float64) {
	n := len(panel.Nodes)
	width = (m.points[start+n-1].Chi - m.points[start].Chi) / (panel.Nodes[n-1] - panel.Nodes[0])
	return m.points[start].Chi - width*panel.Nodes[0], width
}

// Mean averages values, one for each point, over t in a period. It is NaN if
// the mesh does not cover one.
func (m Mesh) Mean(values []float64) float64 {
	if !m.Periodic() {
		return math.NaN()
	}
	sum := 0.0
	for i, p := range m.points {
		sum += p.Weight * values[i]
	}
	return sum
}

// At interpolates values, one for each point, at any χ. It is NaN beyond the mesh's reach.
func (m Mesh) At(values []float64, chi float64) float64 {
	n := len(panel.Nodes)
	panels := (len(m.points) - m.first) / n
	if panels == 0 {
		return values[m.first]
	}
	chi = math.Remainder(chi, 2*math.Pi)
	if math.Abs(chi) > m.Reach()*(1+1e-12) {
		return math.NaN()
	}
	start := m.first + n*sort.Search(panels-1, func(i int) bool {
		from, width := m.panelAt(m.first + i*n)
		return chi < from+width
	})
	from, width := m.panelAt(start)
	basis := make([]float64, n)
	panel.Basis((chi-from)/width, basis)
	return floats.Dot(basis, values[start:start+n])
}

// Around returns the indices of the 2·each nodes nearest to χ in order, or of
// as many as there are.
func (m Mesh) Around(chi float64, each int) []int {
	nodes := m.points[m.first:]
	chi = math.Remainder(chi, 2*math.Pi)
	next := sort.Search(len(nodes), func(i int) bool { return nodes[i].Chi >= chi })
	each = min(each, len(nodes))
	var around []int
	for i := next - each; i < next+each; i++ {
		if m.Periodic() || i >= 0 && i < len(nodes) {
			around = append(around, m.first+(i+len(nodes))%len(nodes))
		}
	}
	return around
}
