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
	s, wide, unit := r.Summary, r.kind.wide(r.Speed, r.Impact), r.kind.unit(angleUnit)
	t := page.Table{
		Caption: "In radians, times " + unit + ". The error of the last digit is in brackets. The formulas for large b hold only where the geodesic's own angle is small.",
		Head:    []string{""},
	}
	lines := [][]string{{partNames[Conservative]}, {partNames[Dissipative]}, {"both"}}
	column := func(head string, cells ...string) {
		t.Head = append(t.Head, head)
		for i, cell := range cells {
			lines[i] = append(lines[i], cell)
		}
	}
	route := func(head string, x, err schemas.Turn) {
		column(head, markup.Measured(x.Conservative, err.Conservative), markup.Measured(x.Dissipative, err.Dissipative),
			markup.Measured(x.Conservative+x.Dissipative, err.Conservative+err.Dissipative))
	}
	if x, err := s.Scattering, s.ScatteringErr; x.Conservative != 0 {
		route("change of the angle", schemas.Turn{Conservative: x.Conservative, Dissipative: x.Dissipative}, schemas.Turn{Conservative: err.Conservative, Dissipative: err.Dissipative})
	}
	if r.kind.gives("action") {
		route("from the action", s.ByAction, s.ByActionErr)
	}
	column("formula for large b", markup.Number(wide.Conservative, 5), markup.Number(wide.Dissipative, 5), markup.Number(wide.Conservative+wide.Dissipative, 5))
	for _, line := range lines {
		t.Add(line...)
	}

	section := page.Section{
		ID: "angle", Title: "Change of the scattering angle", Tables: []page.Table{t},
		Text: []string{"The self-force changes the scattering angle, at fixed incoming v and b. A positive change bends the path more."},
	}
	if r.kind.gives("radial-action") {
		section.Text = append(section.Text, actionText+"Here it is "+markup.Measured(s.Action, s.ActionErr)+" "+r.kind.unit("q^{2}/μ")+
			". Its derivative with respect to J gives the conservative change, and what is radiated gives the dissipative one.")
	}
	if r.Deflection != nil {
		section.Figures = drawn(figure.Figure{
			Name: "angle", Title: "The change of angle as it builds up", Columns: 2,
			Caption: "What each part of the force before the time t adds to the final angle. " + longTimeCaption,
			Panels: []figure.Panel{
				r.buildUp(figure.Axis{Label: "conservative change", Unit: angleUnit}, "", func(s schemas.Scattering) float64 { return s.Conservative }),
				r.buildUp(figure.Axis{Label: "dissipative change", Unit: angleUnit}, "", func(s schemas.Scattering) float64 { return s.Dissipative }),
			},
		})
	}
	return section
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
