package diamond

import (
	"math"
	"slices"

	"github.com/selfforce/selfforce/internal/physics/geodesic"
	"github.com/selfforce/selfforce/internal/physics/multipole"
	"github.com/selfforce/selfforce/internal/physics/path"
)

// Horizon is the r* inside which f is below rounding. There the potential has
// vanished and the fields are purely ingoing.
const Horizon = -73

// Plan says what to evolve and what to keep.
type Plan struct {
	Orbit    *geodesic.Orbit
	Step     float64   // h
	Times    []float64 // at which the field at the particle is wanted; at least one
	Slice    *float64  // a time at which the field is also wanted at all r*
	Lead     float64   // from the start of the evolution to the first of those times
	Backward bool      // start after the last time and evolve into the past
}

// direction is the sign that turns coordinate time into the grid's, and back.
func (p Plan) direction() float64 {
	if p.Backward {
		return -1
	}
	return 1
}

// Span returns the earliest and the latest time that is wanted.
func (p Plan) Span() (first, last float64) {
	first, last = slices.Min(p.Times), slices.Max(p.Times)
	if p.Slice != nil {
		first, last = min(first, *p.Slice), max(last, *p.Slice)
	}
	return first, last
}

// A frame places the grid in spacetime.
type frame struct {
	H      float64 // the step
	t0, x0 float64 // the grid time and r* of the first point
}

func (p Plan) frame() frame {
	first, last := p.Span()
	t0 := min(p.direction()*first, p.direction()*last) - p.Lead
	// Half a step to the side keeps a circular orbit off the grid points.
	return frame{p.Step, t0, path.Tortoise(p.Orbit.AtTime(p.direction()*t0).R) - p.Step/2}
}

// Time is the grid time of a level.
func (f frame) Time(level int) float64 { return f.t0 + float64(level)*f.H }

// RStar is the r* of a position.
func (f frame) RStar(position int) float64 { return f.x0 + float64(position)*f.H }

// Site describes a radius to a mode.
func (f frame) Site(rStar float64, mode multipole.Mode) Site {
	return siteAt(rStar, mode.Lambda(), f.H)
}

func (f frame) level(t float64) int { return int(math.Round((t - f.t0) / f.H)) }

func (f frame) horizon() int { return int(math.Floor((Horizon - f.x0) / f.H)) }

// A node is a grid point, counted in steps of t and of r* from the first. The
// two numbers are both even or both odd.
type node struct{ level, position int }

// line and column count the outgoing and the ingoing null lines to a node.
func (n node) line() int   { return (n.level - n.position) / 2 }
func (n node) column() int { return (n.level + n.position) / 2 }

// Grid is a plan's grid, with the world line drawn on it.
type Grid struct {
	frame
	worldLine
}

func newGrid(p Plan) *Grid {
	f := p.frame()
	first, last := p.Span()
	end := max(p.direction()*first, p.direction()*last)
	return &Grid{f, p.worldLine(f.t0, end+4*p.Step)}
}

// Cut is a cell that the particle crosses; each level has one. Its left corner
// is always inside the particle and its right corner outside.
type Cut struct {
	Level, Position           int // of its centre
	BottomOutside, TopOutside bool
}

// particle is the position of the centre of a level's Cut.
func (g *Grid) particle(level int) int {
	x := (g.At(g.Time(level)).RStar - g.x0) / g.H
	return level + 1 + 2*int(math.Floor((x-float64(level))/2))
}

func (g *Grid) cut(level int) Cut {
	position := g.particle(level)
	return Cut{level, position, g.particle(level-1) < position, g.particle(level+1) < position}
}
