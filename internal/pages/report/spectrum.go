package report

import (
	"github.com/selfforce/selfforce/internal/pages/figure"
	"github.com/selfforce/selfforce/internal/pages/markup"
	"github.com/selfforce/selfforce/schemas"
)

// frequencyFigure draws the energy of a passage by frequency.
func (r *Run) frequencyFigure() figure.Figure {
	f := figure.Figure{Name: "frequencies", Title: "The spectrum by frequency", Columns: 2}
	if len(r.Frequencies) == 0 {
		return f
	}
	s, unit := r.Summary, r.kind.unit("q^{2}/M")
	f.Caption = "The energy that reaches infinity, per unit of the angular frequency. The area under the curve is the whole of it, " +
		"and its height at ω = 0 is that of the memory. The waves also carry the momentum P_{x} = " + markup.Measured(s.Momentum.X, s.MomentumErr.X) +
		" and P_{y} = " + markup.Measured(s.Momentum.Y, s.MomentumErr.Y) + ", in " + unit + "."
	peak := 0.0
	for _, row := range r.Frequencies {
		peak = max(peak, row.Density)
	}
	// upTo cuts off the rows after the last that passes a test.
	upTo := func(pass func(schemas.SpectrumRow) bool) []schemas.SpectrumRow {
		rows := r.Frequencies
		for len(rows) > 1 && !pass(rows[len(rows)-1]) {
			rows = rows[:len(rows)-1]
		}
		return thin(rows, 500)
	}
	density := func(row schemas.SpectrumRow) (x, y float64) { return row.Omega, row.Density }
	x, y := figure.Axis{Label: "ω", Unit: "1/M"}, figure.Axis{Label: "dE/dω", Unit: r.kind.unit("q^{2}")}
	loud := upTo(func(row schemas.SpectrumRow) bool { return row.Density > peak/200 })
	known := upTo(func(row schemas.SpectrumRow) bool { return row.Density > row.Err/3 })
	f.Panels = []figure.Panel{{X: x, Y: y, Series: []figure.Series{figure.Curve("", figure.Line(0), loud, density)}}}
	y.Log = true
	f.Panels = append(f.Panels, figure.Panel{X: x, Y: y, Series: []figure.Series{
		figure.Curve("spectrum", figure.Line(0), known, density),
		figure.Curve("its error", figure.Line(1), known, func(row schemas.SpectrumRow) (x, y float64) { return row.Omega, row.Err }),
	}})
	return f
}
