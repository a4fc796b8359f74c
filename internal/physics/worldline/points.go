// Package worldline chooses the points of an orbit at which the force is
// computed: the samples that were asked for, their mirror images in time, and
// a mesh on which any quantity can be integrated and interpolated.
package worldline

import (
	"math"

	"github.com/selfforce/selfforce/internal/physics/path"
)

// The variables in which samples can be evenly spaced.
const (
	GridPhi  = "phi"
	GridChi  = "chi" // for a path that has the method AtChi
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

// NoMirror is the Mirror of a point of a path that is not its own mirror image.
const NoMirror = -1

// Point is an event at which the force is computed.
type Point struct {
	path.Point
	Sample bool // it is one of the samples
	Mesh   bool // it is a node of the mesh
	Mirror int  // the index of the point at −σ, up to whole periods, or NoMirror
	// Weight is its share of the integral over t, divided by the path's Duration. It is 0 if it has none.
	Weight float64
}

// Points returns the samples in order, then any further mirror images, then
// the mesh by rising σ. A circle has one point that is all three, unless it is given times.
func Points(o path.Path, s Sampling) []Point {
	t := o.Traits()
	if t.Steady {
		return onCircle(o, s.Times)
	}
	points, paired := samples(o, s)
	reach := t.To
	switch {
	case !t.Mirrored:
		for i := range points {
			points[i].Mirror = NoMirror
		}
		if t.WavesOnly() { // nothing is integrated along it
			return points
		}
		return appendMesh(points, o, reach, s.Digits)
	case !paired:
		points = withMirrors(points)
	}
	if s.Local && (s.Window != nil || s.Times != nil) {
		reach = localReach(t, points)
	}
	return appendMesh(points, o, reach, s.Digits)
}

// Nodes returns a mesh alone, which keeps so many digits, on the whole span of a path that is not steady.
func Nodes(o path.Path, digits float64) []Point {
	return Points(o, Sampling{Times: []float64{}, Digits: digits})
}

func onCircle(o path.Path, times []float64) (points []Point) {
	for i, t := range times {
		points = append(points, Point{Point: o.AtTime(t), Sample: true, Mirror: i})
	}
	return append(points, Point{Point: o.AtTime(0), Sample: times == nil, Mesh: true, Mirror: len(points), Weight: 1})
}

// localReach is the least reach that holds the span of the samples, up to whole periods.
func localReach(t *path.Traits, points []Point) float64 {
	first, last := math.Inf(1), math.Inf(-1)
	for _, p := range points {
		if p.Sample {
			first, last = min(first, p.Sigma), max(last, p.Sigma)
		}
	}
	if from := t.Fold(first); first < last && from+last-first < t.To {
		return max(math.Abs(from), math.Abs(from+last-first))
	}
	return t.To
}

// A ruler finds the point at which a variable has a value, and reads it at a point.
type ruler struct {
	at      func(float64) path.Point
	reading func(path.Point) float64
}

func newRuler(o path.Path, grid string) ruler {
	switch grid {
	case GridChi:
		return ruler{o.(interface{ AtChi(float64) path.Point }).AtChi, func(p path.Point) float64 { return p.Chi }}
	case GridTime:
		return ruler{o.AtTime, func(p path.Point) float64 { return p.T }}
	case GridArc:
		t := o.Traits()
		arc := func(p path.Point) float64 { return p.Phi + math.Copysign(math.Log(p.R/t.Nearest), p.Sigma-t.Closest) }
		return ruler{func(x float64) path.Point { return path.Where(o, x, arc) }, arc}
	}
	return ruler{o.AtPhi, func(p path.Point) float64 { return p.Phi }}
}

// samples also reports whether, on a mirrored path, they are each other's mirror images.
func samples(o path.Path, s Sampling) (points []Point, paired bool) {
	r, n, t := newRuler(o, s.Grid), s.Count, o.Traits()
	var first, last path.Point
	switch {
	case s.Times != nil:
		for _, time := range s.Times {
			points = append(points, Point{Point: o.AtTime(time), Sample: true})
		}
		return points, false
	case s.Window != nil:
		first, last = o.AtTime(s.Window[0]), o.AtTime(s.Window[1])
	case t.Repeats():
		period := r.reading(o.At(t.To-t.From)) - r.reading(o.At(0))
		for k := range n {
			points = append(points, Point{Point: r.at(period * float64(k) / float64(n)), Sample: true, Mirror: (n - k) % n})
		}
		return points, true
	case n == 1:
		return []Point{{Point: o.At(t.Closest), Sample: true}}, true
	default:
		first, last = path.Within(o, LegLength*t.Nearest)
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
	return points, first.T == -last.T && n > 1
}

func withMirrors(samples []Point) []Point {
	n := len(samples)
	for k := range n {
		samples[k].Mirror = n + k
		samples = append(samples, Point{Point: samples[k].Point.Mirror(), Mirror: k})
	}
	return samples
}

// Samples returns the points that are samples, which come first.
func Samples(points []Point) []Point {
	for i := range points {
		if !points[i].Sample {
			return points[:i]
		}
	}
	return points
}
