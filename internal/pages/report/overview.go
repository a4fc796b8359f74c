package report

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/selfforce/selfforce/internal/pages/figure"
	"github.com/selfforce/selfforce/internal/physics/field"
	"github.com/selfforce/selfforce/internal/physics/multipole"
	"github.com/selfforce/selfforce/schemas"
)

// A result is a number in the summary of each orbit of a survey.
type result struct {
	figure.Axis
	of   func(schemas.SummaryRow) float64
	wide func(field.Wide) float64 // its limit at large b, or nil
}

var relativeError = result{Axis: figure.Axis{Label: "relative error"}, of: func(s schemas.SummaryRow) float64 { return s.Error }}

// results lists the chief results on one kind of orbit.
func (k kind) results(repeats bool) []result {
	radiated := func(i int) result {
		return result{Axis: k.losses(repeats)[i].axis(), of: func(s schemas.SummaryRow) float64 { return outflowOf(s.Flux, s.Radiated, repeats).total(i) }}
	}
	peak := func(c int) result {
		axis := Components[c]
		axis.Label = "peak " + axis.Label
		return result{Axis: axis, of: func(s schemas.SummaryRow) float64 { return vector(s.Peak)[c] }}
	}
	switch force := k.Traits().Force; {
	case force && repeats:
		return []result{peak(multipole.R), peak(multipole.Phi), radiated(0)}
	case force:
		return []result{
			{figure.Axis{Label: "δθ_{cons}", Unit: angleUnit}, func(s schemas.SummaryRow) float64 { return s.Scattering.Conservative }, func(w field.Wide) float64 { return w.Conservative }},
			{figure.Axis{Label: "δθ_{diss}", Unit: angleUnit}, func(s schemas.SummaryRow) float64 { return s.Scattering.Dissipative }, func(w field.Wide) float64 { return w.Dissipative }},
			radiated(0),
		}
	case repeats:
		return []result{radiated(0), radiated(1), {Axis: redshiftAxis, of: func(s schemas.SummaryRow) float64 { return s.DeltaU }}}
	}
	energy := radiated(0)
	energy.wide = func(w field.Wide) float64 { return w.Radiated }
	return []result{energy, radiated(1)}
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

func (k kind) boundFigure(rows []schemas.SummaryRow) figure.Figure {
	periastron := result{Axis: figure.Axis{Label: "periastron", Unit: "M", Log: true}, of: func(s schemas.SummaryRow) float64 { return s.P / (1 + s.Ecc) }}
	eccentricity := result{Axis: figure.Axis{Label: "e"}, of: func(s schemas.SummaryRow) float64 { return s.Ecc }}
	all := families(rows, "e", eccentricity.of)
	panels := []figure.Panel{eccentricity.against(periastron, all)}
	// A field that does not have one of the last two leaves its panel empty.
	for _, q := range slices.Concat([]result{relativeError}, k.results(true), []result{
		{Axis: figure.Axis{Label: "delay of F_{φ}", Unit: "M"}, of: func(s schemas.SummaryRow) float64 { return s.DelayPhi }},
		{Axis: figure.Axis{Label: "peak " + regularAxis.Label, Unit: regularAxis.Unit}, of: func(s schemas.SummaryRow) float64 { return s.PeakPhi }},
	}) {
		panels = append(panels, q.size(rows).against(periastron, all))
	}
	return overview("survey", "The orbits against their periastron", len(rows), panels)
}

func (k kind) scatteringFigure(rows []schemas.SummaryRow) figure.Figure {
	impact := result{Axis: figure.Axis{Label: "impact parameter b", Unit: "M", Log: true}, of: func(s schemas.SummaryRow) float64 { return s.Impact }}
	all := families(rows, "v", func(s schemas.SummaryRow) float64 { return s.Speed })
	var panels []figure.Panel
	for _, q := range append(k.results(false), relativeError) {
		panel := q.size(rows).against(impact, all)
		if panels = append(panels, panel); q.wide == nil {
			continue
		}
		for i, f := range all {
			panels[len(panels)-1].Series = append(panels[len(panels)-1].Series, k.wideCurve(q, f, i))
		}
		ratio := result{Axis: figure.Axis{Label: q.Label + " / formula", Log: true}, of: func(s schemas.SummaryRow) float64 {
			return q.of(s) / q.wide(k.wide(s.Speed, s.Impact))
		}}
		panels = append(panels, ratio.against(impact, all))
	}
	f := overview("scattering", "The orbits against their impact parameter", len(rows), panels)
	if k.Traits().Force {
		f.Caption += "δθ is the change of the scattering angle in radians, by the conservative and by the dissipative force. "
	}
	f.Caption += "ΔE is the energy radiated, the horizon's share included. The lines are the formulas for large b, at the least speed of each series. " +
		"The ratio of each result to its formula tends to 1 as b v^{2} grows."
	return f
}

// wideCurve is the size of a result's limit at large b, over the range of a family.
func (k kind) wideCurve(q result, f family, style int) figure.Series {
	const steps = 24
	least, most := math.Inf(1), 0.0
	for _, s := range f.rows {
		least, most = min(least, s.Impact), max(most, s.Impact)
	}
	s := figure.Series{Style: figure.Line(style)}
	s.Width = 0.8
	for i := range steps + 1 {
		b := least * math.Pow(most/least, float64(i)/steps)
		s.X, s.Y = append(s.X, b), append(s.Y, math.Abs(q.wide(k.wide(f.rows[0].Speed, b))))
	}
	return s
}
