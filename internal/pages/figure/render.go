package figure

import (
	"bytes"
	"fmt"
	"io"
	"math"
	"regexp"
	"strings"
	"unicode/utf8"

	xfont "golang.org/x/image/font"
	"golang.org/x/image/font/sfnt"
	"golang.org/x/image/math/fixed"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/vgimg"
	"gonum.org/v1/plot/vg/vgpdf"
	"gonum.org/v1/plot/vg/vgsvg"
)

// The formats of a figure, which are also the extensions of its files.
const (
	SVG = "svg"
	PDF = "pdf"
	PNG = "png"
)

// Formats lists them.
func Formats() []string { return []string{SVG, PDF, PNG} }

const pngDPI = 200

// Render draws the figure, without its title and caption.
func (f Figure) Render(format string) ([]byte, error) {
	var c vg.CanvasWriterTo
	switch size := f.size(); format {
	case SVG:
		c = &fitted{Canvas: vgsvg.New(size.X, size.Y)}
	case PDF:
		c = outlined{vgpdf.New(size.X, size.Y)}
	case PNG:
		c = vgimg.PngCanvas{Canvas: vgimg.NewWith(vgimg.UseWH(size.X, size.Y), vgimg.UseDPI(pngDPI))}
	default:
		return nil, fmt.Errorf("there is no format %q", format)
	}
	f.draw(draw.New(c))
	var out bytes.Buffer
	if _, err := c.WriteTo(&out); err != nil {
		return nil, fmt.Errorf("drawing %s: %w", f.Name, err)
	}
	if format == PDF {
		return undated(out.Bytes()), nil
	}
	return out.Bytes(), nil
}

// fitted is an SVG canvas that states the width of each text, so that the
// layout holds in whatever font the reader has.
type fitted struct {
	*vgsvg.Canvas
	widths []vg.Length
}

func (c *fitted) FillString(face font.Face, at vg.Point, text string) {
	width := face.Width(text)
	if utf8.RuneCountInString(text) == 1 {
		width = 0 // one letter cannot stray far, and would look odd if stretched
	}
	c.widths = append(c.widths, width)
	c.Canvas.FillString(face, at, text)
}

func (c *fitted) WriteTo(w io.Writer) (int64, error) {
	var plain, out strings.Builder
	if _, err := c.Canvas.WriteTo(&plain); err != nil {
		return 0, err
	}
	shorter := strings.NewReplacer(
		"Liberation Sans;font-variant:none;font-weight:normal", "Liberation Sans,Arial,Helvetica,sans-serif", "font-style:normal;", "")
	for i, piece := range strings.Split(shorter.Replace(plain.String()), "<text ") {
		switch {
		case i == 0:
		case c.widths[i-1] == 0:
			out.WriteString("<text ")
		default:
			fmt.Fprintf(&out, `<text textLength="%.4g" lengthAdjust="spacingAndGlyphs" `, c.widths[i-1].Points())
		}
		out.WriteString(piece)
	}
	n, err := io.WriteString(w, out.String())
	return int64(n), err
}

// undated blanks a PDF's dates in place, which keeps its table of offsets valid.
func undated(pdf []byte) []byte {
	return regexp.MustCompile(`/(Creation|Mod)Date \(D:\d+\)`).ReplaceAllFunc(pdf, func(date []byte) []byte {
		return bytes.Repeat([]byte{' '}, len(date))
	})
}

// outlined is a canvas that draws text as shapes. The PDF canvas's own text
// has no Greek, and its circles are hexagons.
type outlined struct{ vg.CanvasWriterTo }

func (c outlined) Fill(path vg.Path)   { c.CanvasWriterTo.Fill(rounded(path)) }
func (c outlined) Stroke(path vg.Path) { c.CanvasWriterTo.Stroke(rounded(path)) }

func rounded(path vg.Path) (smooth vg.Path) {
	const sides = 24
	for _, part := range path {
		if part.Type != vg.ArcComp {
			smooth = append(smooth, part)
			continue
		}
		for k := range sides + 1 {
			sin, cos := math.Sincos(part.Start + part.Angle*float64(k)/sides)
			smooth.Line(part.Pos.Add(vg.Point{X: vg.Length(cos), Y: vg.Length(sin)}.Scale(part.Radius)))
		}
	}
	return smooth
}

func (c outlined) FillString(face font.Face, at vg.Point, text string) {
	var buffer sfnt.Buffer
	var path vg.Path
	em := fixed.I(int(face.Face.UnitsPerEm()))
	scale := face.Font.Size / vg.Length(em)
	for _, char := range text {
		// The fonts are built in, and one that lacks a character gives a box, so nothing fails.
		glyph, _ := face.Face.GlyphIndex(&buffer, char)
		advance, _ := face.Face.GlyphAdvance(&buffer, glyph, em, xfont.HintingNone)
		segments, _ := face.Face.LoadGlyph(&buffer, glyph, em, nil)
		var pen vg.Point
		for _, s := range segments {
			point := func(i int) vg.Point {
				return at.Add(vg.Point{X: vg.Length(s.Args[i].X), Y: -vg.Length(s.Args[i].Y)}.Scale(scale))
			}
			switch s.Op {
			case sfnt.SegmentOpMoveTo:
				pen = point(0)
				path.Move(pen)
			case sfnt.SegmentOpLineTo:
				pen = point(0)
				path.Line(pen)
			default: // TrueType curves are quadratic, and those of PDF cubic
				control, end := point(0).Scale(2.0/3), point(1)
				path.CubeTo(control.Add(pen.Scale(1.0/3)), control.Add(end.Scale(1.0/3)), end)
				pen = end
			}
		}
		at.X += vg.Length(advance) * scale
	}
	if len(path) > 0 {
		c.Fill(path)
	}
}
