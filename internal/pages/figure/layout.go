package figure

import (
	"image/color"
	"slices"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// The layout, in points. At the width of a journal's page the text is 8 or 9 points.
const (
	fullWidth = 640
	loneWidth = 460 // of a figure with one panel
	margin    = 8
	gap       = 14
	legendRow = 16
)

func (f Figure) grid() (rows, columns int, cell vg.Point) {
	columns = max(1, f.Columns)
	rows = (len(f.Panels) + columns - 1) / columns
	switch {
	case len(f.Panels) == 1 && f.Panels[0].ToSize:
		return 1, 1, vg.Point{X: loneWidth, Y: 380}
	case len(f.Panels) == 1:
		return 1, 1, vg.Point{X: loneWidth, Y: 290}
	case rows == 2 && columns == 2:
		return rows, columns, vg.Point{X: fullWidth / 2, Y: 200}
	case rows == 1:
		return rows, columns, vg.Point{X: fullWidth / vg.Length(columns), Y: 260}
	}
	return rows, columns, vg.Point{X: fullWidth / vg.Length(columns), Y: 165}
}

func (f Figure) size() vg.Point {
	rows, columns, cell := f.grid()
	width := cell.X * vg.Length(columns)
	return vg.Point{X: width, Y: cell.Y*vg.Length(rows) + legendRow*vg.Length(len(f.legend(width))) + 2*margin}
}

// legend lays out the labelled series in rows. One label stands for one style
// throughout a figure, so it is listed once.
func (f Figure) legend(width vg.Length) (rows [][]Series) {
	var seen []string
	used := width
	for _, p := range f.Panels {
		for _, s := range p.Series {
			if s.Label == "" || slices.Contains(seen, s.Label) || len(p.stretches(s)) == 0 {
				continue
			}
			if used += entryWidth(s); used > width-2*margin {
				rows, used = append(rows, nil), entryWidth(s)
			}
			seen, rows[len(rows)-1] = append(seen, s.Label), append(rows[len(rows)-1], s)
		}
	}
	return rows
}

// keyWidth is the room for a series' sample in the legend.
func keyWidth(s Series) vg.Length {
	if s.Width == 0 {
		return 8
	}
	return 24
}

func entryWidth(s Series) vg.Length {
	return keyWidth(s) + 5 + textStyle(smallSize).Width(s.Label) + gap
}

func (f Figure) draw(c draw.Canvas) {
	c.SetColor(color.White)
	c.Fill(c.Path())
	legend := f.legend(c.Size().X)
	c = draw.Crop(c, margin, -margin, margin, -margin)
	for _, row := range legend {
		drawLegendRow(c, row)
		c.Max.Y -= legendRow
	}

	rows, columns, cell := f.grid()
	plots := make([][]*plot.Plot, rows)
	for i := range plots {
		plots[i] = make([]*plot.Plot, columns)
	}
	for i, p := range f.Panels {
		pl := p.plot(cell)
		if below := i + columns; below < len(f.Panels) && f.Panels[below].X == p.X {
			pl.X.Label.Text = "" // the panel below says it
		}
		plots[i/columns][i%columns] = pl
	}
	cells := plot.Align(plots, draw.Tiles{Rows: rows, Cols: columns, PadX: gap, PadY: gap / 2, PadTop: 4}, c)
	for i, p := range f.Panels {
		pl, cell := plots[i/columns][i%columns], cells[i/columns][i%columns]
		if p.ToSize {
			p.equalize(pl, cell)
		}
		pl.Draw(cell)
	}
}

func drawLegendRow(c draw.Canvas, row []Series) {
	at := vg.Point{X: c.Center().X + gap/2, Y: c.Max.Y - legendRow/2 + 2}
	for _, s := range row {
		at.X -= entryWidth(s) / 2
	}
	style := textStyle(smallSize)
	style.YAlign = text.YCenter
	for _, s := range row {
		right := func(x vg.Length) vg.Point { return at.Add(vg.Point{X: x}) }
		if s.Filled {
			s.Filled, s.Marker = false, draw.CircleGlyph{}
		}
		s.paint(c, []vg.Point{at, right(keyWidth(s))}, []vg.Point{right(keyWidth(s) / 2)})
		c.FillText(style, right(keyWidth(s)+5), s.Label)
		at.X += entryWidth(s)
	}
}
