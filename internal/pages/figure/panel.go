package figure

import (
	"image/color"
	"math"
	"slices"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// Sizes, in points.
const (
	labelSize    = 11
	smallSize    = 10
	markerRadius = 2.2
)

func (p Panel) shows(s Series, i int) bool { return p.X.shows(s.X[i]) && p.Y.shows(s.Y[i]) }

// Empty reports whether the panel has no point to show.
func (p Panel) Empty() bool {
	_, y := p.extents()
	return y.lo > y.hi
}

func (p Panel) extents() (x, y extent) {
	x, y = extent{math.Inf(1), math.Inf(-1)}, extent{math.Inf(1), math.Inf(-1)}
	for _, s := range p.Series {
		for i := range s.X {
			if p.X.shows(s.X[i]) { // even in a gap, so that panels of one column line up
				x.include(p.X.place(s.X[i]))
			}
			if !p.shows(s, i) {
				continue
			}
			y.include(p.Y.place(s.Y[i]))
			if s.Err != nil && p.Y.shows(s.Y[i]-s.Err[i]) {
				y.include(p.Y.place(s.Y[i] - s.Err[i]))
				y.include(p.Y.place(s.Y[i] + s.Err[i]))
			}
		}
	}
	return x, y
}

// plot sets up the panel for a cell of the given size.
func (p Panel) plot(size vg.Point) *plot.Plot {
	pl := plot.New()
	pl.BackgroundColor = nil
	for _, axis := range []*plot.Axis{&pl.X, &pl.Y} {
		restyle(&axis.Label.TextStyle, labelSize)
		restyle(&axis.Tick.Label, smallSize)
		axis.Padding, axis.Label.Padding, axis.Tick.Length = 0, 4, 4
		axis.Color, axis.Tick.Color = ink, ink
	}

	x, y := p.extents()
	left, right := 0.0, 0.0
	if slices.ContainsFunc(p.Series, func(s Series) bool { return s.Marker != nil }) {
		left, right = 0.05, 0.05
	}
	if slices.ContainsFunc(p.Series, func(s Series) bool { return s.Tag != "" }) {
		right = 34 / float64(size.X-100)
	}
	x, y = x.padded(p.X.Log, left, right), y.padded(p.Y.Log, 0.05, 0.05)
	p.X.apply(&pl.X, x, int(size.X/60)+2)
	p.Y.apply(&pl.Y, y, int(size.Y/40)+2)
	pl.Add(painter{p})
	return pl
}

func restyle(style *text.Style, size vg.Length) {
	ours := textStyle(size)
	style.Color, style.Font, style.Handler = ours.Color, ours.Font, ours.Handler
}

// equalize widens one axis until both have one scale in the cell. The labels
// change with it, and the room that they leave, so it takes a few rounds.
func (p Panel) equalize(pl *plot.Plot, cell draw.Canvas) {
	x, y := extent{pl.X.Min, pl.X.Max}, extent{pl.Y.Min, pl.Y.Max}
	for range 3 {
		area := pl.DataCanvas(cell).Size()
		ratio := (y.hi - y.lo) / (x.hi - x.lo) * float64(area.X/area.Y)
		wider, taller := max(0, ratio-1)/2, max(0, 1/ratio-1)/2
		p.X.apply(&pl.X, x.padded(false, wider, wider), int(area.X/45)+2)
		p.Y.apply(&pl.Y, y.padded(false, taller, taller), int(area.Y/45)+2)
	}
}

// A painter is the plot.Plotter of a panel.
type painter struct{ Panel }

func (p painter) Plot(c draw.Canvas, pl *plot.Plot) {
	toX, toY := pl.Transforms(&c)
	faint := draw.LineStyle{Color: color.Gray{Y: 0xE6}, Width: 0.5}
	for _, tick := range pl.X.Tick.Marker.Ticks(pl.X.Min, pl.X.Max) {
		if !tick.IsMinor() {
			c.StrokeLine2(faint, toX(tick.Value), c.Min.Y, toX(tick.Value), c.Max.Y)
		}
	}
	for _, tick := range pl.Y.Tick.Marker.Ticks(pl.Y.Min, pl.Y.Max) {
		if !tick.IsMinor() {
			c.StrokeLine2(faint, c.Min.X, toY(tick.Value), c.Max.X, toY(tick.Value))
		}
	}
	for _, x := range p.Marks {
		if x = p.X.place(x); pl.X.Min <= x && x <= pl.X.Max {
			c.StrokeLine2(Guide.line(), toX(x), c.Min.Y, toX(x), c.Max.Y)
		}
	}

	var tagged []vg.Length
	for _, s := range p.Series {
		var last vg.Point
		for _, stretch := range p.stretches(s) {
			trace := func(sign float64) (points []vg.Point) {
				for _, i := range stretch {
					y := s.Y[i]
					if sign != 0 {
						y += sign * s.Err[i]
					}
					points = append(points, vg.Point{X: toX(p.X.place(s.X[i])), Y: toY(max(pl.Y.Min, p.Y.place(y)))})
				}
				return points
			}
			if s.Err != nil {
				lower := trace(-1)
				slices.Reverse(lower)
				c.FillPolygon(s.pale(), append(trace(1), lower...))
			}
			points := trace(0)
			s.paint(c, points, points)
			last = points[len(points)-1]
		}
		covers := func(y vg.Length) bool { return math.Abs(float64(y-last.Y)) < smallSize }
		if s.Tag != "" && !slices.ContainsFunc(tagged, covers) {
			style := textStyle(smallSize)
			style.YAlign = text.YCenter
			c.FillText(style, vg.Point{X: last.X + 3*markerRadius, Y: last.Y}, s.Tag)
			tagged = append(tagged, last.Y)
		}
	}
}

// stretches lists the indices of each unbroken part of a series.
func (p Panel) stretches(s Series) (all [][]int) {
	for i := range s.X {
		if !p.shows(s, i) {
			continue
		}
		if i == 0 || !p.shows(s, i-1) {
			all = append(all, nil)
		}
		all[len(all)-1] = append(all[len(all)-1], i)
	}
	return all
}

func (s Style) line() draw.LineStyle {
	return draw.LineStyle{Color: s.Color, Width: s.Width, Dashes: s.Dashes}
}

func (s Style) pale() color.NRGBA { return color.NRGBA{s.Color.R, s.Color.G, s.Color.B, 0x48} }

func (s Style) paint(c draw.Canvas, path, marked []vg.Point) {
	if s.Filled {
		c.FillPolygon(s.Color, path)
	}
	if s.Width > 0 {
		c.StrokeLines(s.line(), path)
	}
	if s.Marker != nil {
		radius := vg.Length(markerRadius)
		if len(marked) == 1 && s.Width == 0 { // a lone point marks a place
			radius *= 1.5
		}
		for _, at := range marked {
			c.DrawGlyphNoClip(draw.GlyphStyle{Color: s.Color, Radius: radius, Shape: s.Marker}, at)
		}
	}
}
