package report

import (
	"github.com/selfforce/selfforce/internal/pages/figure"
	"github.com/selfforce/selfforce/internal/pages/markup"
	"github.com/selfforce/selfforce/internal/pages/page"
	"github.com/selfforce/selfforce/internal/physics/field"
	"github.com/selfforce/selfforce/internal/physics/worldline"
	"github.com/selfforce/selfforce/schemas"
)

const angleUnit = "q^{2}/(μM)"

// wide is the field's limit at large b, if it has one.
func (k kind) wide(v, b float64) field.Wide {
	if f, ok := k.Field.(field.WideLimit); ok {
		return f.Wide(v, b)
	}
	return field.Wide{}
}

func (r *Run) deflectionSection() page.Section {
	value, err, wide := r.Summary.Scattering, r.Summary.ScatteringErr, r.kind.wide(r.Speed, r.Impact)
	t := page.Table{
		Caption: "In radians, times " + angleUnit + ". The error of the last digit is in brackets. The formulas for large b hold only where the geodesic's own angle is small.",
		Head:    []string{"", "change of the angle", "formula for large b"},
	}
	t.Add(partNames[Conservative], markup.Measured(value.Conservative, err.Conservative), markup.Number(wide.Conservative, 5))
	t.Add(partNames[Dissipative], markup.Measured(value.Dissipative, err.Dissipative), markup.Number(wide.Dissipative, 5))
	t.Add("both", markup.Measured(value.Conservative+value.Dissipative, err.Conservative+err.Dissipative), markup.Number(wide.Conservative+wide.Dissipative, 5))

	return page.Section{
		ID: "angle", Title: "Change of the scattering angle", Tables: []page.Table{t},
		Text: []string{"The self-force changes the scattering angle, at fixed incoming v and b. A positive change bends the path more."},
		Figures: drawn(figure.Figure{
			Name: "angle", Title: "The change of angle as it builds up", Columns: 2,
			Caption: "What each part of the force before the time t adds to the final angle. " + longTimeCaption,
			Panels: []figure.Panel{
				r.buildUp(figure.Axis{Label: "conservative change", Unit: angleUnit}, "", func(s schemas.Scattering) float64 { return s.Conservative }),
				r.buildUp(figure.Axis{Label: "dissipative change", Unit: angleUnit}, "", func(s schemas.Scattering) float64 { return s.Dissipative }),
			},
		}),
	}
}

const longTimeCaption = "The time axis is linear near periastron, and logarithmic along the legs."

// buildUp shows a column of the deflection table against time, as far out as the default samples reach.
func (r *Run) buildUp(y figure.Axis, label string, column func(schemas.Scattering) float64) figure.Panel {
	rows := thin(those(r.Deflection, func(row schemas.DeflectionRow) bool { return row.R < worldline.LegLength*r.Orbit.Periastron() }), 600)
	return figure.Panel{X: r.longTime("t"), Y: y, Marks: []float64{0}, Series: []figure.Series{
		figure.Curve(label, figure.Line(0), rows, func(row schemas.DeflectionRow) (x, y float64) { return row.T, column(row.Scattering) }),
	}}
}

// balanceFigure shows the losses as they build up to what is radiated.
func (r *Run) balanceFigure() figure.Figure {
	f := figure.Figure{
		Name: "balance", Title: "The losses as they build up", Columns: 2,
		Caption: "What the force has taken by the time t. Only the final values must equal what is radiated, since the near field holds some for a while. " + longTimeCaption,
	}
	for i, l := range r.kind.losses() {
		panel := r.buildUp(l.axis(), "taken by the force", func(s schemas.Scattering) float64 { return [...]float64{s.ELost, s.JLost}[i] })
		times := panel.Series[0].X
		panel.Series = append(panel.Series, level("radiated in all", r.outflow().total(i), times[0], times[len(times)-1]))
		f.Panels = append(f.Panels, panel)
	}
	return f
}
