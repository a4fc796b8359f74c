package worldline

import (
	"cmp"
	"math"
	"slices"

	"github.com/selfforce/selfforce/internal/numerics/collocation"
	"github.com/selfforce/selfforce/internal/physics/geodesic"
)

// PanelNodes is the number of nodes in each panel of the mesh.
const PanelNodes = 12

var panel = collocation.Gauss(PanelNodes)

// appendMesh lays Gauss panels on −reach ≤ σ ≤ reach, symmetric about periastron.
func appendMesh(points []Point, o *geodesic.Orbit, reach, digits float64) []Point {
	edges, ringing := []float64{0}, newRinging(o)
	allowed := math.Pow(10, -cmp.Or(digits, 8))
	for sigma := 0.0; sigma < reach; {
		width := smoothWidth(o, sigma, allowed)
		for ringing.missed(o.At(sigma), o.At(min(reach, sigma+width))) > allowed {
			width *= 0.85
		}
		sigma += width
		edges = append(edges, sigma)
	}
	var half []Point
	// The last two panels share what is left.
	last := len(edges) - 1
	if edges[last] = reach; last > 1 {
		edges[last-1] = min(edges[last-1], (edges[last-2]+reach)/2)
	}
	for i := range last {
		from, width := edges[i], edges[i+1]-edges[i]
		for j, x := range panel.Nodes {
			p := Point{Point: o.At(from + width*x), Mesh: true}
			if reach == o.Reach() {
				dt, _ := o.Rates(p.Sigma)
				p.Weight = panel.Weights[j] * width * dt / o.Span()
			}
			half = append(half, p)
		}
	}
	start := len(points)
	for _, p := range slices.Backward(half) {
		p.Point = p.Point.Mirror()
		points = append(points, p)
	}
	points = append(points, half...)
	for i := start; i < len(points); i++ {
		points[i].Mirror = start + len(points) - 1 - i
	}
	return points
}

// smoothWidth follows the scale on which the orbit changes. On the orbits measured, a
// panel of 0.6 times that keeps eight digits. The force of a passage changes faster than its
// orbit, since the delay of the field does, and far along the legs it is a small power of r.
func smoothWidth(o *geodesic.Orbit, sigma, allowed float64) float64 {
	smooth := min(1, o.Smoothness(sigma), o.Smoothness(min(o.Reach(), sigma+o.Smoothness(sigma)/2)))
	share := 0.6
	if !o.Repeats() {
		share = max(0.4-0.2*o.Speed, min(1.6, 0.35*math.Log10(o.State(sigma).R/o.Periastron())))
	}
	return min(2, smooth*share*math.Pow(allowed/1e-8, 1.0/PanelNodes))
}
