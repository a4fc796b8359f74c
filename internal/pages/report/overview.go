package report

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/selfforce/selfforce/internal/pages/figure"
	"github.com/selfforce/selfforce/internal/physics/field"
	"github.com/selfforce/selfforce/schemas"
)

// A result is a number in the summary of each orbit of a survey.
type result struct {
	figure.Axis
	of   func(schemas.SummaryRow) float64
	wide func(field.Wide) float64 // its limit at large b, or nil
}

var relativeError = result{Axis: figure.Axis{Label: "relative error"}, of: func(s schemas.SummaryRow) float64 { return s.Error }}

// radiated is all that leaves of a loss.
func (k kind) radiated(loss int) result {
	return result{Axis: k.losses()[loss].axis(), of: func(s schemas.SummaryRow) float64 { return k.outflowOf(s.Flux, s.Radiated).total(loss) }}
}

// size is the result on a logarithmic axis. The label says so if that drops a sign.
func (q result) size(rows []schemas.SummaryRow) result {
	size := q
	size.Log, size.of = true, func(s schemas.SummaryRow) float64 { return math.Abs(q.of(s)) }
	if slices.ContainsFunc(rows, func(s schemas.SummaryRow) bool { return q.of(s) < 0 }) {
		size.Axis = sizeOf(q.Axis)
	}
	return size
}

// A family is the orbits of a survey that have one value of e or of v, or neighbouring values.
type family struct {
	label string
	rows  []schemas.SummaryRow
}

// families sorts a few hundred of the orbits into a few families.
func families(rows []schemas.SummaryRow, symbol string, value func(schemas.SummaryRow) float64) (all []family) {
	sorted := slices.SortedStableFunc(slices.Values(thin(rows, mostDrawn)), func(a, b schemas.SummaryRow) int { return cmp.Compare(value(a), value(b)) })
	values := runsOf(sorted, value)
	for chunk := range slices.Chunk(values, (len(values)+mostGroups-1)/mostGroups) {
		f := family{symbol + " = " + element(value(chunk[0][0])), slices.Concat(chunk...)}
		if len(chunk) > 1 {
			f.label += " to " + element(value(f.rows[len(f.rows)-1]))
		}
		all = append(all, f)
	}
	return all
}

// against shows one result against another, family by family.
func (q result) against(x result, all []family) figure.Panel {
	panel := figure.Panel{X: x.Axis, Y: q.Axis}
	for i, f := range all {
		panel.Series = append(panel.Series, figure.Curve(f.label, figure.Points(i), f.rows, func(s schemas.SummaryRow) (float64, float64) { return x.of(s), q.of(s) }))
	}
	return panel
}

func overview(name, title string, orbits int, panels []figure.Panel) figure.Figure {
	f := figure.Figure{Name: name, Title: title, Columns: 2, Panels: slices.DeleteFunc(panels, figure.Panel.Empty)}
	if orbits > mostDrawn {
		f.Caption = fmt.Sprintf("At most %d orbits are drawn, taken evenly from the list. ", mostDrawn)
	}
	return f
}
