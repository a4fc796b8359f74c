package report

import (
	"fmt"
	"math"
	"slices"

	"github.com/selfforce/selfforce/internal/pages/figure"
	"github.com/selfforce/selfforce/internal/pages/markup"
	"github.com/selfforce/selfforce/internal/pages/page"
	"github.com/selfforce/selfforce/internal/physics/multipole"
	"github.com/selfforce/selfforce/internal/results/rows"
	"github.com/selfforce/selfforce/schemas"
)

// bound is the class of circles and bound orbits.
var bound = class{
	portrait: (*Run).boundPortrait,
	outflow:  func(rates schemas.Flux, _ schemas.Radiated) schemas.Radiated { return schemas.Radiated(rates) },
	leaves:   [2]loss{{"energy", "dE/dt", "q^{2}/M^{2}"}, {"angular momentum", "dJ/dt", "q^{2}/M"}}, caption: "Mean rates of loss.",
	noForceError: "the largest of those of the total fluxes and of ΔU", instead: "the waves, what they carry away, and the redshift ΔU",

	head: []string{"p [M]", "e"}, cells: func(o schemas.OrbitRow) []string { return []string{element(o.P), element(o.Ecc)} },
	skipped: "they are not bound orbits", results: kind.boundResults, overview: kind.boundFigures,
}

func (r *Run) boundPortrait() portrait {
	if r.Path.Traits().Steady {
		return r.circlePortrait()
	}
	o := r.Orbit
	whole := func() View {
		const mostPeriods = 3
		if r.Window == nil {
			return r.During(-o.Period/2, o.Period/2).noting("One radial period.")
		} else if r.Window[1]-r.Window[0] > mostPeriods*o.Period {
			return r.During(r.Window[0], r.Window[0]+mostPeriods*o.Period).noting("The first three radial periods of the window.")
		}
		return r.window()
	}
	return portrait{
		title: "on the orbit " + OrbitName(r.P, r.Ecc), lead: "The orbit is r = p/(1 + e cos χ), with t = φ = 0 at periastron. ",
		describe: r.describeBound, whole: whole,
		passage: func() View {
			if r.Window != nil || o.Apastron() < 1.2*r.passageEdge() {
				return whole()
			}
			return r.nearBy("; the period is " + markup.Number(o.Period, 4) + " M")
		},
		force:       func(v View) page.Section { return v.forceSection(v.loopsFigure()) },
		parts:       func(v View) page.Section { return partsSection(shiftsText, v.partsFigure(), v.shiftsFigure()) },
		mass:        func(v View) page.Section { return v.massAlong(v.loopPanel) },
		retardation: View.retardationSection,
	}
}

func (r *Run) describeBound(t *page.Table, f *figure.Figure) {
	o := r.Orbit
	t.Add("periastron and apastron", markup.Number(o.Periastron(), 8)+" M and "+markup.Number(o.Apastron(), 8)+" M")
	t.Add("radial period, T_{r}", markup.Number(o.Period, 12)+" M")
	t.Add("azimuth in a period, Φ_{r}", fmt.Sprintf("%s, or %s turns", markup.Number(o.Angle, 12), markup.Number(o.Angle/(2*math.Pi), 4)))

	half := min(o.Angle/2, mostTurns*math.Pi)
	plane := Trajectory(o, -half, half)
	plane.Series = append(plane.Series, Spot("periastron", 1, o.AtTime(0)))
	planes := []figure.Panel{plane}
	f.Caption = "The orbital plane from one apastron to the next, with x = r cos φ and y = r sin φ; the motion is anticlockwise."
	if near, ok := CloseUp(o); ok {
		near.Series = append(near.Series, Spot("periastron", 1, o.AtTime(0)))
		planes = append(planes, near)
		f.Caption += " Next, its inner part."
	}
	r.besideRadius(f, planes...)
	if half < o.Angle/2 {
		f.Caption += fmt.Sprintf(" Only the %d turns nearest to periastron are drawn.", mostTurns)
	}
}

func (v View) loopsFigure() figure.Figure {
	f := figure.Figure{
		Name: "loops", Title: "The force against the radius", Columns: 3,
		Caption: "A force that depended only on r would trace one line; the opening of a loop comes from the velocity and the past of the orbit. " + v.note,
	}
	for c, axis := range Components {
		f.Panels = append(f.Panels, v.loopPanel(axis, func(sigma float64) float64 { return v.Force.Retarded.At(c, sigma) }, nil))
	}
	return f
}

// loopPanel shows a quantity against the radius, without its error.
func (v View) loopPanel(y figure.Axis, value, _ func(sigma float64) float64) figure.Panel {
	return figure.Panel{X: RadiusAxis, Y: y, Series: v.byLeg(value)}
}

func (k kind) boundResults(orbits []schemas.SummaryRow) []result {
	return append(k.usualResults(), k.precessionResults(orbits, "delta_T_r", "delta_Phi_r", "delta_E", "delta_J", "delta_Omega_r", "rho", "eob_a")...)
}

func (k kind) usualResults() []result {
	peak := func(c int) result {
		axis := Components[c]
		axis.Label = "peak " + axis.Label
		return result{Axis: axis, of: func(s schemas.SummaryRow) float64 { return rows.Force(s.Peak)[c] }}
	}
	if k.gives("force") {
		return []result{peak(multipole.R), peak(multipole.Phi), k.radiated(0)}
	}
	if !k.gives("redshift") {
		return []result{k.radiated(0), k.radiated(1)}
	}
	return []result{k.radiated(0), k.radiated(1), {Axis: redshiftAxis, of: func(s schemas.SummaryRow) float64 { return s.DeltaU }}}
}

func (k kind) boundFigures(rows []schemas.SummaryRow) []figure.Figure {
	periastron := result{Axis: figure.Axis{Label: "periastron", Unit: "M", Log: true}, of: func(s schemas.SummaryRow) float64 { return s.P / (1 + s.Ecc) }}
	eccentricity := result{Axis: figure.Axis{Label: "e"}, of: func(s schemas.SummaryRow) float64 { return s.Ecc }}
	all := families(rows, "e", eccentricity.of)
	panels := []figure.Panel{eccentricity.against(periastron, all)}
	// A field that does not have one of the last two leaves its panel empty.
	for _, q := range slices.Concat([]result{relativeError}, k.usualResults(), k.precessionResults(rows, "delta_T_r", "delta_Phi_r"), []result{
		{Axis: figure.Axis{Label: "delay of F_{φ}", Unit: "M"}, of: func(s schemas.SummaryRow) float64 { return s.DelayPhi }},
		{Axis: figure.Axis{Label: "peak " + regularAxis.Label, Unit: regularAxis.Unit}, of: func(s schemas.SummaryRow) float64 { return s.PeakPhi }},
	}) {
		panels = append(panels, q.size(rows).against(periastron, all))
	}
	return []figure.Figure{overview("survey", "The orbits against their periastron", len(rows), panels), k.circlesFigure(rows)}
}
