package figure

import (
	"strings"

	xfont "golang.org/x/image/font"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"

	"github.com/selfforce/selfforce/internal/pages/markup"
)

func textStyle(size vg.Length) text.Style {
	return text.Style{
		Color: ink, Font: font.Font{Typeface: "Liberation", Variant: "Sans", Size: size},
		Handler: typesetter{text.Plain{Fonts: font.DefaultCache}},
	}
}

// A typesetter is a text.Handler for one line of markup.
type typesetter struct{ text.Plain }

// set calls put with each run's face and its offset, and returns the width of all.
func (t typesetter) set(line string, base font.Font, put func(font.Face, vg.Point, string)) vg.Length {
	var x vg.Length
	for _, run := range markup.Parse(line) {
		f, rise := base, vg.Length(0)
		if run.Italic {
			f.Style = xfont.StyleItalic
		}
		switch run.Level {
		case markup.Sub:
			f.Size, rise = 0.75*base.Size, -0.22*base.Size
		case markup.Super:
			f.Size, rise = 0.75*base.Size, 0.38*base.Size
		}
		face := t.Fonts.Lookup(f, f.Size)
		unbroken := strings.ReplaceAll(run.Text, " ", "\u00a0") // SVG drops plain spaces at the ends
		put(face, vg.Point{X: x, Y: rise}, unbroken)
		x += face.Width(unbroken)
		if run.Italic {
			x += 0.06 * f.Size // it leans into what follows
		}
	}
	return x
}

func (t typesetter) Box(line string, f font.Font) (width, height, depth vg.Length) {
	extents := t.Extents(f)
	return t.set(line, f, func(font.Face, vg.Point, string) {}), extents.Ascent, extents.Descent
}

func (t typesetter) Draw(c vg.Canvas, line string, style text.Style, at vg.Point) {
	width, height, depth := t.Box(line, style.Font)
	origin := vg.Point{X: width * vg.Length(style.XAlign), Y: (height+depth)*vg.Length(style.YAlign) + depth/2}
	c.SetColor(style.Color)
	if style.Rotation == 0 {
		origin = origin.Add(at)
	} else {
		c.Push()
		defer c.Pop()
		c.Translate(at)
		c.Rotate(style.Rotation)
	}
	t.set(line, style.Font, func(face font.Face, offset vg.Point, run string) { c.FillString(face, origin.Add(offset), run) })
}
