package diamond

import (
	"math"

	"github.com/selfforce/selfforce/internal/physics/path"
)

// Event is a point of the world line as the grid sees it. On a grid that runs
// backwards, T is −t and the velocity is reversed.
type Event struct {
	path.State
	T, RStar, Phi float64
}

// A worldLine interpolates the orbit between evenly spaced knots, because the
// grid asks for millions of its points. Its error is far below the grid's.
type worldLine struct {
	e, j           float64
	start, spacing float64
	knots          []knot
}

// A knot holds four functions of time, each with its rate.
type knot struct{ r, rDot, rStar, phi [2]float64 }

// knotSpacing is a few steps, but no less than makes the error about 1e-11.
func (p Plan) knotSpacing() float64 { return max(4*p.Step, math.Pow(p.Orbit.Periastron(), 1.5)/150) }

// worldLine tabulates the orbit between two grid times.
func (p Plan) worldLine(start, end float64) worldLine {
	o, direction := p.Orbit, p.direction()
	line := worldLine{e: o.E, j: direction * o.J, start: start, spacing: p.knotSpacing()}
	line.knots = make([]knot, int((end-start)/line.spacing)+2)
	for i := range line.knots {
		at := o.AtTime(direction * (start + float64(i)*line.spacing))
		at.RDot, at.J = direction*at.RDot, direction*at.J
		line.knots[i] = knot{
			r:     [2]float64{at.R, at.DrDt()},
			rDot:  [2]float64{at.RDot, at.RDDot() * at.F() / at.E},
			rStar: [2]float64{path.Tortoise(at.R), at.W()},
			phi:   [2]float64{at.Phi, at.Omega()},
		}
	}
	return line
}

// At returns the particle's event at a time of the grid.
func (line *worldLine) At(t float64) Event {
	x := (t - line.start) / line.spacing
	i := min(max(int(x), 0), len(line.knots)-2)
	x -= float64(i)
	cubic := func(a, b [2]float64) float64 {
		rise := b[0] - a[0]
		return a[0] + x*(rise+(1-x)*((1-x)*(line.spacing*a[1]-rise)-x*(line.spacing*b[1]-rise)))
	}
	a, b := &line.knots[i], &line.knots[i+1]
	return Event{
		State: path.State{E: line.e, J: line.j, R: cubic(a.r, b.r), RDot: cubic(a.rDot, b.rDot)},
		T:     t, RStar: cubic(a.rStar, b.rStar), Phi: cubic(a.phi, b.phi),
	}
}
