// Package figure draws figures, the same in SVG, PDF and PNG. The same figure
// always gives the same bytes. All its text is in the notation of package markup.
package figure

import (
	"image/color"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// Figure is a grid of panels.
type Figure struct {
	Name           string // for its files and its anchor in a page
	Title, Caption string
	Columns        int // the panels fill rows of this many; 0 stands for 1
	Panels         []Panel
}

// Panel is one pair of axes.
type Panel struct {
	X, Y   Axis
	Series []Series
	Marks  []float64 // the x of vertical lines
	ToSize bool      // both axes have one scale
}

// Axis says what is measured along an axis. Its range follows the data.
type Axis struct {
	Label, Unit string
	Log         bool
	Whole       bool    // it counts, so only whole numbers are labelled
	Floor       float64 // on a logarithmic axis, values below this are left out
	// Core, if positive, makes the axis linear within about ±Core, and logarithmic beyond on both sides.
	Core float64
}

// Series is a curve or a set of points. It has a gap wherever an axis cannot
// show a value: at NaN, and on a logarithmic axis at zero and below.
type Series struct {
	Label string // in the legend, if not empty
	Tag   string // beside the last point, if not empty
	X, Y  []float64
	Err   []float64 // if not nil, the half-width of a band about Y
	Style
}

// Style says how a series looks.
type Style struct {
	Color  color.NRGBA
	Width  vg.Length // of its line; 0 for none
	Dashes []vg.Length
	Marker draw.GlyphDrawer // nil for none
	Filled bool             // it is the outline of a solid shape
}

// The colours are those of Okabe and Ito, which stay apart under the common
// kinds of colour blindness. Series differ in their dashes or markers as well.
var (
	colors = []color.NRGBA{
		{0x00, 0x72, 0xB2, 0xFF}, {0xD5, 0x5E, 0x00, 0xFF}, {0x00, 0x9E, 0x73, 0xFF},
		{0xCC, 0x79, 0xA7, 0xFF}, {0xE6, 0x9F, 0x00, 0xFF}, {0x56, 0xB4, 0xE9, 0xFF},
	}
	dashes  = [][]vg.Length{nil, {6, 3}, {1.5, 2}, {7, 2, 1.5, 2}, {3, 3}, {10, 3}}
	markers = []draw.GlyphDrawer{
		draw.CircleGlyph{}, draw.BoxGlyph{}, draw.PyramidGlyph{}, draw.RingGlyph{}, draw.SquareGlyph{}, draw.TriangleGlyph{},
	}

	ink  = color.NRGBA{0x22, 0x22, 0x22, 0xFF}
	grey = color.NRGBA{0x88, 0x88, 0x88, 0xFF}
)

// Styles that carry no data of their own.
var (
	Guide = Style{Color: grey, Width: 0.6}
	Cross = Style{Color: ink, Marker: draw.PlusGlyph{}}
	Solid = Style{Color: ink, Filled: true}
)

// Line is the style of the i-th curve of a panel.
func Line(i int) Style {
	return Style{Color: colors[i%len(colors)], Width: 1.4, Dashes: dashes[i%len(dashes)]}
}

// Points is the style of the i-th set of points.
func Points(i int) Style {
	return Style{Color: colors[i%len(colors)], Marker: markers[i%len(markers)]}
}

// Joined is Points with a thin line through them.
func Joined(i int) Style {
	s := Points(i)
	s.Width = 0.6
	return s
}

// Curve makes a series of one point for each item.
func Curve[T any](label string, style Style, items []T, point func(T) (x, y float64)) Series {
	s := Series{Label: label, Style: style, X: make([]float64, len(items)), Y: make([]float64, len(items))}
	for i, item := range items {
		s.X[i], s.Y[i] = point(item)
	}
	return s
}
