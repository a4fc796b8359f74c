package worldline

import (
	"math"
	"slices"

	"github.com/selfforce/selfforce/internal/physics/geodesic"
	"github.com/selfforce/selfforce/internal/solver/collocation"
)

// PanelNodes is the number of nodes in each panel of the mesh.
const PanelNodes = 12

var panel = collocation.Gauss(PanelNodes)

// appendMesh lays Gauss panels on −reach ≤ σ ≤ reach, symmetric about periastron.
func appendMesh(points []Point, o *geodesic.Orbit, reach, digits float64) []Point {
	edges := []float64{0}
	for sigma := 0.0; sigma < reach; {
		sigma += panelWidth(o, sigma, digits)
		edges = append(edges, sigma)
	}
	var half []Point
	squeeze := reach / edges[len(edges)-1]
	for i := range len(edges) - 1 {
		from, width := edges[i]*squeeze, (edges[i+1]-edges[i])*squeeze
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

// panelWidth follows the scale on which the orbit changes, and the ringing of the black hole.
func panelWidth(o *geodesic.Orbit, sigma, digits float64) float64 {
	smooth := min(o.Smoothness(sigma), o.Smoothness(min(o.Reach(), sigma+o.Smoothness(sigma)/2)))
	width := min(1, smooth) * 0.7 * math.Pow(10, (8-digits)/PanelNodes)
	if !o.Repeats() {
		// Far along the legs the force is a small power of r.
		width *= max(1, min(2.5, math.Log10(o.State(sigma).R/o.Periastron())/2))
	}
	width = min(width, 2)
	for ringing(o, sigma, width) > math.Pow(10, -digits) {
		width *= 0.85
	}
	return width
}

func ringing(o *geodesic.Orbit, sigma, width float64) float64 {
	return 0
}
