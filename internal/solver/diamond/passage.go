package diamond

// Passage is the particle's path through a cell.
type Passage struct {
	Entry, Midway, Exit Event
	EntrySide, ExitSide float64 // +1 through an edge on the right, −1 on the left

	// The part of the cell outside the particle: its area, in du dv, where the
	// whole has 4h², and its centroid.
	Area, T, RStar float64
}

// Passage follows the particle through a cell.
func (g *Grid) Passage(c Cut) Passage {
	p := Passage{EntrySide: 1, ExitSide: 1}
	if c.BottomOutside {
		p.EntrySide = -1
	}
	if c.TopOutside {
		p.ExitSide = -1
	}
	x, bottom := g.RStar(c.Position), g.Time(c.Level-1)
	p.Entry = g.meet(bottom, x, p.EntrySide)
	p.Exit = g.meet(g.Time(c.Level+1), x, -p.ExitSide)
	p.Midway = g.At((p.Entry.T + p.Exit.T) / 2)

	// From the bottom corner, u = t − r* and v = t + r* run from 0 to 2h. Outside
	// the chord lie a trapezoid, up to the exit's v, and then a rectangle.
	null := func(e Event) (u, v float64) { return (e.T - bottom) - (e.RStar - x), (e.T - bottom) + (e.RStar - x) }
	u0, v0 := null(p.Entry)
	u1, v1 := null(p.Exit)
	rectangle := 2 * g.H * (2*g.H - v1)
	p.Area = (v1-v0)*(u0+u1)/2 + rectangle
	u, v := 0.0, 2*g.H
	if p.Area > 1e-6*g.H*g.H { // a smaller part has lost its digits, and does not matter
		u = ((v1-v0)*(u0*u0+u0*u1+u1*u1)/6 + rectangle*g.H) / p.Area
		v = ((v1-v0)*(u0*(2*v0+v1)+u1*(v0+2*v1))/6 + rectangle*(g.H+v1/2)) / p.Area
	}
	p.T, p.RStar = bottom+(u+v)/2, x+(v-u)/2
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
