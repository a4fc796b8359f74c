package diamond

import (
	"fmt"
	"math/cmplx"
	"slices"

	"github.com/selfforce/selfforce/internal/physics/field/em"
	"github.com/selfforce/selfforce/internal/physics/geodesic"
	"github.com/selfforce/selfforce/internal/physics/multipole"
	"github.com/selfforce/selfforce/internal/physics/path"
)

// Sample is one mode at the particle at one time. All of it is co-rotating.
type Sample struct {
	Inside, Outside Reading

	// Jump is the measured jump of the master field: the difference of two fits
	// that each see only their own side of the particle.
	Jump multipole.Field
}

// Extractor turns records into fields at the particle. It is not safe for
// concurrent use.
type Extractor struct {
	orbit  *geodesic.Orbit
	events map[float64]path.Point // modes share their times
}

// NewExtractor returns an extractor for records of an orbit.
func NewExtractor(o *geodesic.Orbit) *Extractor {
	return &Extractor{o, map[float64]path.Point{}}
}

func (e *Extractor) at(t float64) path.Point {
	at, ok := e.events[t]
	if !ok {
		at = e.orbit.AtTime(t)
		e.events[t] = at
	}
	return at
}

// Extract returns a record's samples at the times for which it was evolved.
func (e *Extractor) Extract(s *Sector, r Record, times []float64) ([]Sample, error) {
	n := s.PointsPerSample()
	if len(r.Near) != n*len(times) {
		return nil, fmt.Errorf("the record of mode %v holds %d points, where %d times need %d", r.Mode, len(r.Near), len(times), n*len(times))
	}
	samples := make([]Sample, len(times))
	for i, t := range times {
		points := r.Near[i*n:][:n]
		if !((points[0].T-t)*(points[n-1].T-t) < 0) {
			return nil, fmt.Errorf("the record of mode %v was not evolved for t = %v", r.Mode, t)
		}
		samples[i] = e.sample(s, r.Mode, points, e.at(t))
	}
	return samples, nil
}

// A level is the points next to the particle at one grid time.
type level struct {
	at     path.Point
	zeta   []float64 // r* − r₀*
	fields []Fields  // co-rotating
}

func (e *Extractor) sample(s *Sector, mode multipole.Mode, points []Point, at path.Point) Sample {
	var levels []level
	for row := range slices.Chunk(points, 2*s.Reach) {
		l := level{at: e.at(row[0].T)}
		turn, rStar := cmplx.Rect(1, float64(mode.M)*l.at.Phi), path.Tortoise(l.at.R)
		for _, p := range row {
			l.zeta, l.fields = append(l.zeta, p.RStar-rStar), append(l.fields, Fields{}.plus(turn, p.Fields))
		}
		levels = append(levels, l)
	}
	h := (points[1].RStar - points[0].RStar) / 2
	site := func(at path.Point) Site { return Site{at.R, at.F(), mode.Lambda(), h} }
	read := func(side func(level) (x, xStar Fields)) Reading {
		return s.Read(site(at), alongWorldLine(mode, at, levels, side))
	}

	in := read(func(l level) (_, _ Fields) { return fit(l.zeta[:s.Reach], l.fields[:s.Reach]) })
	out := read(func(l level) (_, _ Fields) { return fit(l.zeta[s.Reach:], l.fields[s.Reach:]) })
	sample := Sample{Inside: in, Outside: out, Jump: out.Plus(in.Times(-1))}
	if s.FitAcross {
		sample.Inside = read(func(l level) (_, _ Fields) { return fitAcross(s, site(l.at), mode, l) })
		sample.Outside = sample.Inside
		sample.Outside.Field = sample.Inside.Plus(em.Jump(mode, at.State))
	}
	return sample
}

// fitAcross returns the fields just inside the particle, and their slopes, from
// two points on each side. The jumps carry those outside to the inside.
func fitAcross(s *Sector, at Site, mode multipole.Mode, l level) (x, xStar Fields) {
	first, end := s.Reach-2, s.Reach+2
	jumps := s.Jumps(at, newMotion(l.at.State), mode)
	inside := slices.Clone(l.fields)
	for i := s.Reach; i < end; i++ {
		inside[i] = inside[i].plus(-1, s.Physical(at, jumps.at(l.zeta[i])))
	}
	return fit(l.zeta[first:end], inside[first:end])
}

// alongWorldLine interpolates one side's fields from the levels to an event. The
// time derivative follows from the rate along the world line, which for a
// co-rotating field is x_t + w x_* + imΩ x.
func alongWorldLine(mode multipole.Mode, at path.Point, levels []level, side func(level) (x, xStar Fields)) (g Gradients) {
	n := len(levels)
	times, values, slopes := make([]float64, n), make([]Fields, n), make([]Fields, n)
	for i, l := range levels {
		times[i] = l.at.T - at.T
		values[i], slopes[i] = side(l)
	}
	x, rate := fit(times, values)
	xStar, _ := fit(times, slopes)
	xT := rate.plus(complex(-at.W(), 0), xStar).plus(complex(0, -float64(mode.M)*at.Omega()), x)
	for f := range g {
		g[f] = multipole.Field{U: x[f], Ut: xT[f], Us: xStar[f]}
	}
	return g
}

// fit returns the value and the slope at 0 of the polynomial through some points.
func fit(x []float64, y []Fields) (value, slope Fields) {
	for i := range x {
		basis, basisSlope := 1.0, 0.0 // Lagrange's, built up a factor at a time
		for j := range x {
			if j != i {
				c := 1 / (x[i] - x[j])
				basis, basisSlope = -c*x[j]*basis, c*(basis-x[j]*basisSlope)
			}
		}
		value, slope = value.plus(complex(basis, 0), y[i]), slope.plus(complex(basisSlope, 0), y[i])
	}
	return value, slope
}

// plus returns a + c·b.
func (a Fields) plus(c complex128, b Fields) Fields {
	for f := range a {
		a[f] += c * b[f]
	}
	return a
}

// SlicePoint is one mode at the centre of a cell. It is not co-rotating.
type SlicePoint struct {
	T, RStar float64
	Reading
}

// ExtractSlice returns a record's time slice, by differences across each cell.
func ExtractSlice(s *Sector, r Record) []SlicePoint {
	var slice []SlicePoint
	for corners := r.Slice; len(corners) >= 4; corners = corners[4:] {
		left, bottom, top, right := corners[0], corners[1], corners[2], corners[3]
		width := right.RStar - left.RStar
		var g Gradients
		for f := range g {
			g[f] = multipole.Field{
				U:  (left.Fields[f] + right.Fields[f]) / 2,
				Ut: Scale(1/(top.T-bottom.T), top.Fields[f]-bottom.Fields[f]),
				Us: Scale(1/width, right.Fields[f]-left.Fields[f]),
			}
		}
		slice = append(slice, SlicePoint{left.T, top.RStar, s.Read(siteAt(top.RStar, r.Mode.Lambda(), width/2), g)})
	}
	return slice
}
