package diamond

import (
	"math"
	"slices"

	"github.com/selfforce/selfforce/internal/geodesic"
	"github.com/selfforce/selfforce/internal/multipole"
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
	return frame{p.Step, t0, geodesic.Tortoise(p.Orbit.AtTime(p.direction()*t0).R) - p.Step/2}
}

// Time is the grid time of a level.
func (f frame) Time(level int) float64 { return f.t0 + float64(level)*f.H }

// RStar is the r* of a position.
func (f frame) RStar(position int) float64 { return f.x0 + float64(position)*f.H }

// Site describes a position to a mode.
func (f frame) Site(position int, mode multipole.Mode) Site {
	return siteAt(f.RStar(position), mode.Lambda(), f.H)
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
	return &Grid{f, newWorldLine(p.Orbit, p.direction(), f.t0, end+4*p.Step)}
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

// Passage is the particle's path through a cell.
type Passage struct {
	Entry, Exit         Event
	EntrySide, ExitSide float64 // +1 through an edge on the right, −1 on the left

	// Each side of the world line shares its area, in du dv, among its own
	// corners. The four shares add up to 4h².
	Left, Bottom, Top, Right float64
}

// Passage follows the particle through a cell.
func (g *Grid) Passage(c Cut) Passage {
	p := Passage{EntrySide: 1, ExitSide: 1}
	outside := 1.0 // corners
	if c.BottomOutside {
		p.EntrySide, outside = -1, outside+1
	}
	if c.TopOutside {
		p.ExitSide, outside = -1, outside+1
	}
	x, bottom := g.RStar(c.Position), g.Time(c.Level-1)
	p.Entry = g.meet(bottom, x, p.EntrySide)
	p.Exit = g.meet(g.Time(c.Level+1), x, -p.ExitSide)

	// u = t − r* and v = t + r*, from the bottom corner, run from 0 to 2h.
	null := func(e Event) (u, v float64) { return (e.T - bottom) - (e.RStar - x), (e.T - bottom) + (e.RStar - x) }
	u0, v0 := null(p.Entry)
	u1, v1 := null(p.Exit)
	area := (u0+u1)/2*(v1-v0) + 2*g.H*(2*g.H-v1) // outside the chord

	p.Left, p.Right = (4*g.H*g.H-area)/(4-outside), area/outside
	p.Bottom, p.Top = p.Left, p.Left
	if c.BottomOutside {
		p.Bottom = p.Right
	}
	if c.TopOutside {
		p.Top = p.Right
	}
	return p
}

// meet finds where the particle crosses the null line through the nearby event
// (t, x) with dr*/dt = slope.
func (g *Grid) meet(t, x, slope float64) Event {
	at := g.At(t)
	for range 3 { // of Newton's steps, on a line that is almost straight
		at = g.At(at.T + (at.RStar-x-slope*(at.T-t))/(slope-at.W()))
	}
	return at
}
