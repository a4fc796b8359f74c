package worldline

import (
	"cmp"
	"math"

	"github.com/selfforce/selfforce/internal/numerics/collocation"
	"github.com/selfforce/selfforce/internal/physics/path"
)

// PanelNodes is the number of nodes in each panel of the mesh.
const PanelNodes = 12

var panel = collocation.Gauss(PanelNodes)

// appendMesh lays Gauss panels on the span, up to σ = reach. On a mirrored path they are mirrored too.
func appendMesh(points []Point, o path.Path, reach, digits float64) []Point {
	t := o.Traits()
	from, copies := t.Half()
	edges, ringing := []float64{from}, newRinging(o)
	allowed := math.Pow(10, -cmp.Or(digits, 8))
	for sigma := from; sigma < reach; {
		width := smoothWidth(o, sigma, allowed)
		for ringing.missed(o.At(sigma), o.At(min(reach, sigma+width))) > allowed {
			width *= 0.85
		}
		sigma += width
		edges = append(edges, sigma)
	}
	var nodes []Point
	// The last two panels share what is left.
	last := len(edges) - 1
	if edges[last] = reach; last > 1 {
		edges[last-1] = min(edges[last-1], (edges[last-2]+reach)/2)
	}
	for i := range last {
		from, width := edges[i], edges[i+1]-edges[i]
		for j, x := range panel.Nodes {
			p := Point{Point: o.At(from + width*x), Mesh: true, Mirror: NoMirror}
			if reach == t.To {
				dt, _ := o.Rates(p.Sigma)
				p.Weight = panel.Weights[j] * width * dt / t.Duration()
			}
			nodes = append(nodes, p)
		}
	}
	middle := len(points) + len(nodes)
	for i := len(nodes) - 1; copies == 2 && i >= 0; i-- {
		nodes[i].Mirror = len(points)
		points = append(points, Point{Point: nodes[i].Point.Mirror(), Mesh: true, Mirror: middle + i, Weight: nodes[i].Weight})
	}
	return append(points, nodes...)
}

// smoothWidth follows the scale on which the orbit changes. On the orbits measured, a
// panel of 0.6 times that keeps eight digits. The force of a passage changes faster than its
// orbit, since the delay of the field does, and far along the legs it is a small power of r.
func smoothWidth(o path.Path, sigma, allowed float64) float64 {
	t := o.Traits()
	smooth := min(1, o.Smoothness(sigma), o.Smoothness(min(t.To, sigma+o.Smoothness(sigma)/2)))
	share := 0.6
	if !t.Repeats() {
		share = max(0.4-0.2*t.Speed, min(1.6, 0.35*math.Log10(o.State(sigma).R/t.Nearest)))
	}
	return min(2, smooth*share*math.Pow(allowed/1e-8, 1.0/PanelNodes))
}
