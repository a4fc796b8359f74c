package report

import (
	"strings"

	"github.com/selfforce/selfforce/internal/pages/figure"
	"github.com/selfforce/selfforce/internal/pages/markup"
	"github.com/selfforce/selfforce/internal/pages/page"
	"github.com/selfforce/selfforce/internal/results/rows"
	"github.com/selfforce/selfforce/schemas"
)

const actionText = "W = ½ ∫ S dτ is the change of the radial action, where S is the regular potential at the particle: " +
	"Φ for a scalar charge, A_{α} u^{α} for an electric one, and h_{uu}/2 for a mass. It does not depend on the gauge. "

// precession lists the columns of that want, by name.
func (k kind) precession() (names []string, results map[string]result) {
	marked := strings.NewReplacer("_r", "_{r}", "²", "^{2}").Replace
	results = map[string]result{}
	for i, c := range rows.Precession(new(schemas.Precession)) {
		names, results[c.Name] = append(names, c.Name), result{
			Axis: figure.Axis{Label: marked(c.Symbol), Unit: k.unit(marked(c.Unit))},
			of:   func(s schemas.SummaryRow) float64 { return *rows.Precession(&s.Precession)[i].Value },
		}
	}
	return names, results
}

func (r *Run) precessionSection() page.Section {
	s, t := *r.Summary, page.Table{Caption: "The error of the last digit is in brackets."}
	names, results := r.kind.precession()
	for _, name := range names {
		if q := results[name]; rows.Has(q.of(s)) {
			t.Add(q.Label, markup.Measured(q.of(s), q.of(schemas.SummaryRow{Precession: s.PrecessionErr})), q.Unit)
		}
	}
	text := "Its derivatives along the circles give the changes of E and J, and that towards eccentric orbits the change of the radial frequency Ω_{r}, all at fixed Ω. " +
		"A circle inside p = 6 is unstable, and has no radial frequency."
	if rows.Has(s.Action) {
		t.Add("W", markup.Measured(s.Action, s.ActionErr), r.kind.unit("q^{2}/μ"))
		text = "At fixed E and J, the radial period changes by δT_{r} = ∂W/∂E, and the azimuth that passes in it by δΦ_{r} = −∂W/∂J."
	} else if rows.Has(s.Precession.A) {
		text += " With x = ((M + μ) Ω)^{2/3}, the precession ρ is defined by (Ω_{r}/Ω)^{2} = 1 − 6x + ρ μ/M. The effective-one-body potentials a and d̄ are at u = 1/p."
	}
	return page.Section{ID: "precession", Title: "Precession and binding", Text: []string{actionText + text}, Tables: []page.Table{t}}
}

// precessionResults is those columns that some of the orbits have.
func (k kind) precessionResults(orbits []schemas.SummaryRow, names ...string) (have []result) {
	_, results := k.precession()
	for _, name := range names {
		if q := results[name]; those(orbits, func(s schemas.SummaryRow) bool { return rows.Has(q.of(s)) }) != nil {
			have = append(have, q)
		}
	}
	return have
}

// circlesFigure shows the results of a survey's circles against x = 1/p, with gravity's leading post-Newtonian terms.
func (k kind) circlesFigure(orbits []schemas.SummaryRow) figure.Figure {
	x := result{Axis: figure.Axis{Label: "x = M/p"}, of: func(s schemas.SummaryRow) float64 { return 1 / s.P }}
	circles := thin(those(orbits, func(s schemas.SummaryRow) bool { return s.Ecc == 0 }), mostDrawn)
	leading := map[string]func(x float64) float64{
		"rho": func(x float64) float64 { return 14 * x * x }, "eob_a": func(x float64) float64 { return 2 * x * x * x }, "eob_dbar": func(x float64) float64 { return 6 * x * x },
	}
	var panels []figure.Panel
	var caption string
	for _, name := range []string{"rho", "eob_a", "eob_dbar", "delta_Omega_r", "delta_E", "delta_J"} {
		for _, q := range k.precessionResults(circles, name) {
			panel := q.against(x, []family{{"self-force", circles}})
			if term := leading[name]; term != nil {
				panel.Series = append(panel.Series, formulaCurve("leading order", those(circles, func(s schemas.SummaryRow) bool { return rows.Has(q.of(s)) }), x, term))
				caption = " The lines are the leading post-Newtonian terms: ρ = 14x^{2}, a = 2x^{3} and d̄ = 6x^{2}."
			}
			panels = append(panels, panel)
		}
	}
	f := overview("circles", "The circles against x", len(orbits), panels)
	f.Caption += "The changes are at fixed Ω." + caption
	return f
}

// formulaCurve draws a formula from x = 0 to the greatest x of some orbits.
func formulaCurve(label string, orbits []schemas.SummaryRow, x result, formula func(float64) float64) figure.Series {
	const steps = 24
	var most float64
	for _, s := range orbits {
		most = max(most, x.of(s))
	}
	s := figure.Series{Label: label, Style: figure.Line(1)}
	for i := range steps + 1 {
		s.X, s.Y = append(s.X, most*float64(i)/steps), append(s.Y, formula(most*float64(i)/steps))
	}
	return s
}
