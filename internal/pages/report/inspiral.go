package report

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/selfforce/selfforce/internal/flow/stage"
	"github.com/selfforce/selfforce/internal/pages/figure"
	"github.com/selfforce/selfforce/internal/pages/markup"
	"github.com/selfforce/selfforce/internal/pages/page"
	"github.com/selfforce/selfforce/internal/physics/inspiral"
	"github.com/selfforce/selfforce/internal/results/modelrows"
	"github.com/selfforce/selfforce/schemas"
)

type inspiralRow = schemas.InspiralRow

// An inspiralPage holds the tables of an inspiral.
type inspiralPage struct {
	schemas.InspiralSummaryRow
	rows []inspiralRow
}

// mostInspiralRows is as many as a figure can tell apart.
const mostInspiralRows = 2000

// Inspiral is the report of a self-forced inspiral.
func Inspiral(command string, in stage.Inputs) (page.Page, error) {
	rows, err := stage.Read(in, schemas.Inspiral)
	summary, errSummary := stage.Read(in, schemas.InspiralSummary)
	if err := errors.Join(err, errSummary); err != nil {
		return page.Page{}, err
	}
	slices.SortStableFunc(rows, func(a, b inspiralRow) int { return cmp.Compare(a.T, b.T) })
	v := inspiralPage{summary[0], append(thin(rows[:len(rows)-1], mostInspiralRows), rows[len(rows)-1])}
	p := page.Page{
		Title: "An inspiral from " + OrbitName(v.StartP, v.StartEcc), Command: command, Warnings: InspiralShortfalls(summary[0]),
		Lead: "Units have G = c = 1, and M is the black hole's mass. The elements p and e are those of the geodesic that touches the motion " +
			"at each instant. The errors are numerical: they leave out the force of second order, which shifts the phase about as much as the conservative force does.",
		Sections: []page.Section{v.result(), v.phase(), v.track()},
	}
	if v.WavesTol > 0 {
		signal, err := modelrows.Waves(context.Background(), in)
		if err != nil {
			return p, err
		}
		p.Sections = slices.Insert(p.Sections, 1, v.waveform(signal))
	}
	return p, nil
}

// InspiralShortfalls says by how much the models of an inspiral missed their tolerances, and whether its phase spoils its waves.
func InspiralShortfalls(s schemas.InspiralSummaryRow) (warnings []string) {
	if s.ModelErr > s.Tol {
		warnings = append(warnings, fmt.Sprintf("not converged: the force model's error is %.2g, above tol = %g, and more orbits would not lower it much; the phase's error allows for that", s.ModelErr, s.Tol))
	}
	if s.WavesErr > s.WavesTol {
		warnings = append(warnings, fmt.Sprintf("not converged: the error of the waves' model is %.2g of their peak, above tol = %g, and more orbits would not lower it much; their error bars allow for that", s.WavesErr, s.WavesTol))
	}
	// An adiabatic phase lacks about a radian in any case.
	if s.WavesTol > 0 && s.ModelPhiErr > 1 {
		warnings = append(warnings, fmt.Sprintf("the phase's error grows to %.2g rad, so the error bars of the late waves are as large as the waves: a smaller --force-tol than %g lowers it", s.PhiErr, s.Tol))
	}
	return warnings
}

func (v inspiralPage) result() page.Section {
	t := page.Table{Caption: "The error of the last digit is in brackets."}
	t.Add("field and coupling", v.Field+", "+markup.Exact(v.Coupling))
	t.Add("mode", v.Mode+", with the "+v.Part+" force")
	if v.TimeErr > 0 {
		t.Add("ended just short of the "+v.Ended, "t = "+markup.Measured(v.T, v.TimeErr)+" M")
	} else {
		t.Add("ended at the "+v.Ended, "t = "+markup.Exact(v.T)+" M")
	}
	t.Add("last elements", "p = "+markup.Number(v.P, 7)+" M, e = "+markup.Number(v.Ecc, 6))
	t.Add("phase, φ", markup.Measured(v.Phi, v.PhiErr)+" rad, or "+markup.Number(v.Turns, 6)+" turns")
	if !math.IsNaN(v.Conservative) {
		t.Add("shift of the phase by the conservative force", markup.Number(v.Conservative, 4)+" rad")
	}
	t.Add("error of the force model", markup.Number(v.ModelErr, 2)+" of the mean drag")
	if v.WavesTol > 0 {
		t.Add("error of the waves' model", markup.Number(v.WavesErr, 2)+" of their peak")
	}
	return page.Section{ID: "result", Title: "Result", Tables: []page.Table{t}}
}

func (v inspiralPage) inTime(label string, style figure.Style, y func(inspiralRow) float64) figure.Series {
	return figure.Curve(label, style, v.rows, func(row inspiralRow) (float64, float64) { return row.T, y(row) })
}

var inspiralTime = figure.Axis{Label: "t", Unit: "M"}

func (v inspiralPage) track() page.Section {
	elements := func(row inspiralRow) (p, e float64) { return row.P, row.Ecc }
	top := max(0.05, 1.15*v.StartEcc)
	for _, row := range v.rows {
		top = max(top, 1.15*row.Ecc)
	}
	plane := figure.Figure{
		Name: "track", Title: "The track in the (p, e) plane",
		Caption: "There is no bound orbit to the left of the separatrix p = 6 + 2e. The track is drawn through the rows of the table.",
		Panels: []figure.Panel{{X: figure.Axis{Label: "p", Unit: "M"}, Y: figure.Axis{Label: "e"}, Series: []figure.Series{
			figure.Curve("inspiral", figure.Line(0), v.rows, elements),
			{Label: "separatrix", X: []float64{6, 6 + 2*top}, Y: []float64{0, top}, Style: figure.Line(1)},
			{Label: "start", X: []float64{v.StartP}, Y: []float64{v.StartEcc}, Style: figure.Points(2)},
		}}},
	}

	radius := figure.Figure{Name: "radius", Title: "The radius", Caption: "The radius swings between the turning points p/(1 + e) and p/(1 − e)."}
	style := figure.Line(0)
	if !v.resolved() {
		style = figure.Points(0)
		radius.Caption += " The rows are too far apart to follow each swing, so they are drawn as points, and any pattern among them is an accident of the sampling."
	}
	radius.Panels = []figure.Panel{{X: inspiralTime, Y: RadiusAxis, Series: []figure.Series{
		v.inTime("r", style, func(row inspiralRow) float64 { return row.R }),
		v.inTime("apastron", figure.Line(1), func(row inspiralRow) float64 { return row.P / (1 - row.Ecc) }),
		v.inTime("periastron", figure.Line(2), func(row inspiralRow) float64 { return row.P / (1 + row.Ecc) }),
	}}}
	return page.Section{ID: "orbit", Title: "Orbit", Figures: []figure.Figure{plane, radius}}
}

// resolved reports whether there are enough rows in each radial period to join them by a line.
func (v inspiralPage) resolved() bool { return v.Chi < float64(len(v.rows)) }

func (v inspiralPage) phase() page.Section {
	section := page.Section{ID: "phase", Title: "Phase"}
	switch {
	case v.Mode == inspiral.Adiabatic:
		section.Text = []string{"An adiabatic inspiral uses the mean fluxes alone, so it cannot show what the conservative force does to the phase."}
	case math.IsNaN(v.Conservative):
		section.Text = []string{"The phase is so large that rounding hides what the conservative force does to it. That shift hardly depends on the coupling, so a larger one shows it."}
	default:
		style := figure.Line(0)
		if !v.resolved() {
			style = figure.Points(0)
		}
		section.Figures = append(section.Figures, figure.Figure{
			Name: "conservative", Title: "What the conservative force does to the phase",
			Caption: "The azimuth of the inspiral with the full force, less that of the one with the dissipative force alone, at the same time and from the same start. " +
				"It swings within each radial period, because the two particles pass periastron at different times.",
			Panels: []figure.Panel{{X: inspiralTime, Y: figure.Axis{Label: "Δφ", Unit: "rad"}, Series: []figure.Series{
				v.inTime("", style, func(row inspiralRow) float64 { return row.Conservative }),
			}}},
		})
	}
	section.Figures = append(section.Figures, figure.Figure{
		Name: "phase", Title: "The phase and its numerical error", Columns: 2,
		Caption: "The error comes from the force model and from the integration.",
		Panels: []figure.Panel{
			{X: inspiralTime, Y: figure.Axis{Label: "φ", Unit: "rad"}, Series: []figure.Series{
				v.inTime("", figure.Line(0), func(row inspiralRow) float64 { return row.Phi }),
			}},
			{X: inspiralTime, Y: figure.Axis{Label: "error of φ", Unit: "rad", Log: true}, Series: []figure.Series{
				v.inTime("", figure.Line(0), func(row inspiralRow) float64 { return row.PhiErr }),
			}},
		},
	})
	return section
}
