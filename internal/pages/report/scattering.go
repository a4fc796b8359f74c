package report

import (
	"cmp"
	"fmt"
	"math"

	"github.com/selfforce/selfforce/internal/pages/figure"
	"github.com/selfforce/selfforce/internal/pages/markup"
	"github.com/selfforce/selfforce/internal/pages/page"
	"github.com/selfforce/selfforce/internal/physics/field"
	"github.com/selfforce/selfforce/internal/physics/geodesic"
	"github.com/selfforce/selfforce/internal/physics/path"
	"github.com/selfforce/selfforce/schemas"
)

// scattering is the class of orbits that come from infinity and return there.
var scattering = class{
	portrait: (*Run).scatteringPortrait,
	outflow:  func(_ schemas.Flux, totals schemas.Radiated) schemas.Radiated { return totals },
	leaves:   [2]loss{{"energy", "ΔE", "q^{2}/M"}, {"angular momentum", "ΔJ", "q^{2}"}}, caption: "What leaves during the whole scattering.",
	forceError: ", and of those of the changes of angle and the losses", noForceError: "that of the radiated energy", instead: "the waves, and what they carry away",

	head: []string{"v", "b [M]"}, cells: func(o schemas.OrbitRow) []string { return []string{element(o.Speed), element(o.Impact)} },
	skipped: "the black hole captures them", results: kind.scatteringResults, overview: kind.scatteringFigure,
}

func (r *Run) scatteringPortrait() portrait {
	passage := func() View {
		if r.Window != nil {
			return r.window()
		}
		return r.nearBy("")
	}
	return portrait{
		wavePortrait: r.passageWaves(),

		title:    "scattered with v = " + markup.Exact(r.Speed) + ", b = " + markup.Exact(r.Impact) + " M",
		lead:     "The particle comes from infinity with the speed v and the impact parameter b, and has t = φ = 0 at periastron. ",
		describe: r.describeScattering, whole: passage, passage: passage,
		force: func(v View) page.Section { return v.forceSection(v.legsFigure()) },
		parts: func(v View) page.Section { return partsSection("", v.partsFigure()) },
		mass:  func(v View) page.Section { return v.massAlong(v.legs(v.Orbit.Far).legsPanel) },
	}
}

func (r *Run) describeScattering(t *page.Table, f *figure.Figure) {
	o := r.Orbit
	t.Add("periastron", markup.Number(o.Periastron(), 8)+" M")
	t.Add("critical impact parameter, for capture", markup.Number(geodesic.CriticalImpact(o.Speed), 8)+" M")
	t.Add("scattering angle of the geodesic", fmt.Sprintf("%s, or %s°", markup.Number(o.Deflection, 12), markup.Number(o.Deflection*180/math.Pi, 4)))
	t.Add("both legs are followed out to", "r = "+markup.Number(o.Far, 3)+" M")

	start, end := path.Within(o, r.passageEdge())
	plane := Trajectory(o, start.Phi, end.Phi)
	plane.Series = append(plane.Series, Spot("periastron", 1, o.At(0)), Spot("coming in", 2, start))
	f.Caption = "The orbital plane, with x = r cos φ and y = r sin φ; the motion is anticlockwise. The scattering angle is the whole azimuth swept, less π."
	r.besideRadius(f, plane)
}

func (r *Run) legsFigure() figure.Figure {
	f := figure.Figure{
		Name: "legs", Title: "The force on both legs", Columns: 3,
		Caption: "The size of each component, and the larger of the two legs' errors. A dip is a change of sign. Where a curve meets the error, only the bound is known.",
	}
	v, force := r.legs(r.Orbit.Far), r.Force.Retarded
	for c, axis := range Components {
		f.Panels = append(f.Panels, v.legsPanel(axis,
			func(sigma float64) float64 { return force.At(c, sigma) }, func(sigma float64) float64 { return force.ErrAt(c, sigma) }))
	}
	return f
}

func (k kind) scatteringResults([]schemas.SummaryRow) []result {
	energy, unit := k.radiated(0), k.unit(angleUnit)
	if !k.Traits().Force {
		energy.wide = func(w field.Wide) float64 { return w.Radiated }
	}
	if !k.turns() {
		return []result{energy, k.radiated(1)}
	}
	// An orbit has one route to the angle, or both.
	conservative := func(s schemas.SummaryRow) float64 { return cmp.Or(s.Scattering.Conservative, s.ByAction.Conservative) }
	dissipative := func(s schemas.SummaryRow) float64 { return cmp.Or(s.Scattering.Dissipative, s.ByAction.Dissipative) }
	return []result{
		{figure.Axis{Label: "δθ_{cons}", Unit: unit}, conservative, func(w field.Wide) float64 { return w.Conservative }},
		{figure.Axis{Label: "δθ_{diss}", Unit: unit}, dissipative, func(w field.Wide) float64 { return w.Dissipative }},
		energy,
	}
}

// turns reports whether the results have the change of a scattering angle.
func (k kind) turns() bool { return k.gives("angle") || k.gives("action") }

func (k kind) scatteringFigure(rows []schemas.SummaryRow) []figure.Figure {
	impact := result{Axis: figure.Axis{Label: "impact parameter b", Unit: "M", Log: true}, of: func(s schemas.SummaryRow) float64 { return s.Impact }}
	all := families(rows, "v", func(s schemas.SummaryRow) float64 { return s.Speed })
	var panels []figure.Panel
	for _, q := range append(k.scatteringResults(rows), relativeError) {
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
	if k.turns() {
		f.Caption += "δθ is the change of the scattering angle in radians, by the conservative and by the dissipative force. "
	}
	f.Caption += "ΔE is the energy radiated, the horizon's share included. The lines are the formulas for large b, at the least speed of each series. " +
		"The ratio of each result to its formula tends to 1 as b v^{2} grows."
	if k.turns() && !k.Traits().Force {
		f.Caption += " The formulas for δθ are its post-Minkowskian series, to third order."
	}
	return []figure.Figure{f}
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
