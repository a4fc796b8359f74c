// Package worldline chooses the points of an orbit at which the force is
// computed: the samples that were asked for, their mirror images in time, and
// a mesh on which any quantity can be integrated and interpolated.
package worldline

import (
	"math"

	"github.com/selfforce/selfforce/internal/physics/geodesic"
)

// The variables in which samples can be evenly spaced.
const (
	GridPhi  = "phi"
	GridChi  = "chi"
	GridTime = "t"
	// GridArc is φ ± ln r, for an orbit that does not repeat. It follows φ through
	// the passage, and ln r along the legs.
	GridArc = "arc"
)

// Sampling says where the samples are.
type Sampling struct {
	Count int
	Grid  string
	// Window is the first and last time. If nil, the samples cover one radial period
	// from periastron, without its end, or else both legs out to LegLength.
	Window *[2]float64
	// Times, if not nil, holds the times of the samples, and replaces all the above.
	Times []float64
	// Local keeps the mesh within the samples and their mirror images, for methods
	// that pay for each unit of time. Averages over a period are then unknown.
	Local bool
	// Digits is how many digits of its peak the mesh should keep of the force. The default is 8.
	Digits float64
}

// LegLength is how far the default samples of a scattering orbit reach, in radii of periastron.
const LegLength = 1000

// Point is an event at which the force is computed.
type Point struct {
	geodesic.Point
	Sample bool // it is one of the samples
	Mesh   bool // it is a node of the mesh
	Mirror int  // the index of the point at −σ, up to whole periods
	// Weight is its share of the integral over t, divided by the orbit's Span. It is 0 if it has none.
	Weight float64
}

// Points returns the samples in order, then any further mirror images, then
// the mesh by rising σ. A circle has one point that is all three, unless it is given times.
func Points(o *geodesic.Orbit, s Sampling) []Point {
	if o.Circular() {
		return onCircle(o, s.Times)
	}
	points := samples(o, s)
	reach := o.Reach()
	if s.Local && (s.Window != nil || s.Times != nil) {
		reach = localReach(o, points)
	}
	return appendMesh(points, o, reach, s.Digits)
}

func onCircle(o *geodesic.Orbit, times []float64) (points []Point) {
	for i, t := range times {
		points = append(points, Point{Point: o.AtTime(t), Sample: true, Mirror: i})
	}
	return append(points, Point{Point: o.AtTime(0), Sample: times == nil, Mesh: true, Mirror: len(points), Weight: 1})
}

// localReach is the least reach that holds the span of the samples, up to whole periods.
func localReach(o *geodesic.Orbit, points []Point) float64 {
	first, last := math.Inf(1), math.Inf(-1)
	for _, p := range points {
		if p.Sample {
			first, last = min(first, p.Sigma), max(last, p.Sigma)
		}
	}
	if from := o.Fold(first); first < last && from+last-first < o.Reach() {
		return max(math.Abs(from), math.Abs(from+last-first))
	}
	return o.Reach()
}

// A ruler finds the point at which a variable has a value, and reads it at a point.
type ruler struct {
	at      func(float64) geodesic.Point
	reading func(geodesic.Point) float64
}

func newRuler(o *geodesic.Orbit, grid string) ruler {
	switch grid {
	case GridChi:
		return ruler{o.AtChi, func(p geodesic.Point) float64 { return p.Chi }}
	case GridTime:
		return ruler{o.AtTime, func(p geodesic.Point) float64 { return p.T }}
	case GridArc:
		arc := func(p geodesic.Point) float64 { return p.Phi + math.Copysign(math.Log(p.R/o.Periastron()), p.T) }
		return ruler{func(x float64) geodesic.Point { return o.Where(x, arc) }, arc}
	}
	return ruler{o.AtPhi, func(p geodesic.Point) float64 { return p.Phi }}
}

func samples(o *geodesic.Orbit, s Sampling) (points []Point) {
	r, n := newRuler(o, s.Grid), s.Count
	var first, last geodesic.Point
	switch {
	case s.Times != nil:
		for _, t := range s.Times {
			points = append(points, Point{Point: o.AtTime(t), Sample: true})
		}
		return withMirrors(points)
	case s.Window != nil:
		first, last = o.AtTime(s.Window[0]), o.AtTime(s.Window[1])
	case o.Repeats():
		period := r.reading(o.At(2 * o.Reach()))
		for k := range n {
			points = append(points, Point{Point: r.at(period * float64(k) / float64(n)), Sample: true, Mirror: (n - k) % n})
		}
		return points
	case n == 1:
		return []Point{{Point: o.At(0), Sample: true}}
	default:
		last = o.Outbound(LegLength * o.Periastron())
		first = last.Mirror()
	}

	for k := range n {
		p := first
		if k > 0 && k == n-1 {
			p = last
		} else if k > 0 {
			p = r.at((r.reading(first)*float64(n-1-k) + r.reading(last)*float64(k)) / float64(n-1))
		}
		points = append(points, Point{Point: p, Sample: true, Mirror: n - 1 - k})
	}
	if first.T != -last.T || n == 1 {
		return withMirrors(points)
	}
	return points
}

func withMirrors(samples []Point) []Point {
	n := len(samples)
	for k := range n {
		samples[k].Mirror = n + k
		samples = append(samples, Point{Point: samples[k].Point.Mirror(), Mirror: k})
	}
	return samples
}
