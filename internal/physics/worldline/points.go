// Package worldline chooses the points of an orbit at which the force is
// computed: the samples that were asked for, their mirror images in time, and
// a mesh on which any quantity can be averaged and interpolated.
package worldline

import (
	"math"
	"slices"

	"github.com/selfforce/selfforce/internal/physics/geodesic"
	"github.com/selfforce/selfforce/internal/solver/collocation"
)

// The variables in which samples can be evenly spaced.
const (
	GridPhi  = "phi"
	GridChi  = "chi"
	GridTime = "t"
)

// Sampling says where the samples are.
type Sampling struct {
	Count int
	Grid  string
	// Window is the first and last time. If nil, the samples cover one radial
	// period from periastron, without its end.
	Window *[2]float64
	// Local keeps the mesh within the window and its mirror image, for methods
	// that pay for each unit of time. Averages over a period are then unknown.
	Local bool
}

// Point is an event at which the force is computed.
type Point struct {
	geodesic.Point
	Sample bool    // it is one of the samples
	Mesh   bool    // it is a node of the mesh
	Mirror int     // the index of the point at −χ, up to whole periods
	Weight float64 // its share of the mean over t in a period; 0 if it has none
}

// panel is the rule on each panel of the mesh.
var panel = collocation.Gauss(12)

// Points returns the samples in order, then any further mirror images, then
// the mesh by rising χ. A circle has one point, which is all three.
func Points(o *geodesic.Orbit, s Sampling) []Point {
	if o.Circular() {
		return []Point{{Point: o.AtTime(0), Sample: true, Mesh: true, Weight: 1}}
	}
	points := samples(o, s)
	reach := math.Pi
	if s.Local && s.Window != nil && s.Window[1]-s.Window[0] < o.Period {
		first, last := math.Remainder(points[0].Chi, 2*math.Pi), math.Remainder(o.AtTime(s.Window[1]).Chi, 2*math.Pi)
		if first < last {
			reach = max(math.Abs(first), math.Abs(last))
		}
	}
	return appendMesh(points, o, reach)
}

func samples(o *geodesic.Orbit, s Sampling) []Point {
	at, period, reading := o.AtPhi, o.Angle, func(p geodesic.Point) float64 { return p.Phi }
	switch s.Grid {
	case GridChi:
		at, period, reading = o.AtChi, 2*math.Pi, func(p geodesic.Point) float64 { return p.Chi }
	case GridTime:
		at, period, reading = o.AtTime, o.Period, func(p geodesic.Point) float64 { return p.T }
	}
	n := s.Count
	points := make([]Point, n)
	if s.Window == nil {
		for k := range points {
			points[k] = Point{Point: at(period * float64(k) / float64(n)), Sample: true, Mirror: (n - k) % n}
		}
		return points
	}

	first, last := o.AtTime(s.Window[0]), o.AtTime(s.Window[1])
	for k := range points {
		p := first
		if k > 0 && k == n-1 {
			p = last
		} else if k > 0 {
			p = at((reading(first)*float64(n-1-k) + reading(last)*float64(k)) / float64(n-1))
		}
		points[k] = Point{Point: p, Sample: true, Mirror: n - 1 - k}
	}
	if s.Window[0] != -s.Window[1] || n == 1 {
		for k := range n {
			points[k].Mirror = n + k
			points = append(points, Point{Point: o.AtChi(-points[k].Chi), Mirror: k})
		}
	}
	return points
}

// appendMesh lays Gauss panels on −reach ≤ χ ≤ reach, symmetric about periastron.
func appendMesh(points []Point, o *geodesic.Orbit, reach float64) []Point {
	edges := []float64{0}
	for chi := 0.0; chi < reach; {
		chi += panelWidth(o, chi)
		edges = append(edges, chi)
	}
	var half []Point
	squeeze := reach / edges[len(edges)-1]
	for i := range len(edges) - 1 {
		from, width := edges[i]*squeeze, (edges[i+1]-edges[i])*squeeze
		for j, x := range panel.Nodes {
			p := Point{Point: o.AtChi(from + width*x), Mesh: true}
			if reach == math.Pi {
				dt, _ := o.Rates(p.Chi)
				p.Weight = panel.Weights[j] * width * dt / o.Period
			}
			half = append(half, p)
		}
	}
	start := len(points)
	for _, p := range slices.Backward(half) {
		p.Chi, p.T, p.Phi, p.RDot = -p.Chi, -p.T, -p.Phi, -p.RDot
		points = append(points, p)
	}
	points = append(points, half...)
	for i := start; i < len(points); i++ {
		points[i].Mirror = start + len(points) - 1 - i
	}
	return points
}

// panelWidth follows the scale on which the orbit changes. A deep and fast
// passage also rings the black hole, and the ringing, with a period near 20 M,
// reaches the particle on its way out.
func panelWidth(o *geodesic.Orbit, chi float64) float64 {
	width := min(0.8, o.Smoothness(chi), o.Smoothness(min(math.Pi, chi+o.Smoothness(chi)/2)))
	if o.Ecc > 0.6 && o.Periastron() < 12 && chi > 0.8 {
		width = min(width, 0.3)
	}
	return width
}
