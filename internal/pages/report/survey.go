package report

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"

	"github.com/selfforce/selfforce/internal/pages/figure"
	"github.com/selfforce/selfforce/internal/pages/markup"
	"github.com/selfforce/selfforce/internal/pages/page"
	"github.com/selfforce/selfforce/schemas"
)

// The limits that keep the page of a large survey small.
const (
	mostListed = 200
	mostDrawn  = 600
	mostGroups = 6
)

// LeftOut is what a survey was given and has no row for.
type LeftOut struct {
	Failed   []schemas.Elements
	Skipped  []schemas.Elements // points of a grid that are no bound orbits
	Repeated int
}

// SurveyPage is an overview of many orbits, from their summaries, and of those that were left out.
func SurveyPage(command string, rows []schemas.SummaryRow, left LeftOut) page.Page {
	p := finishedOrbits(command, rows)
	section := page.Section{ID: "left-out", Title: "Left out"}
	if n := len(left.Failed); n > 0 {
		p.Warnings = append(p.Warnings, fmt.Sprintf("Failed: %d of the %d orbits. They have no results, and are listed at the end.", n, n+len(rows)))
		section.Tables = append(section.Tables, orbitList(fmt.Sprintf("Orbits that failed: %d.", n), left.Failed))
	}
	if n := len(left.Skipped); n > 0 {
		p.Lead += fmt.Sprintf(" Points of the grid that were skipped, since they are not bound orbits: %d.", n)
		section.Tables = append(section.Tables, orbitList(fmt.Sprintf("Points that were skipped, since they are not bound orbits: %d.", n), left.Skipped))
	}
	if left.Repeated > 0 {
		section.Text = []string{fmt.Sprintf("Repeats of an orbit that were skipped: %d.", left.Repeated)}
	}
	if section.Tables != nil || section.Text != nil {
		p.Sections = append(p.Sections, section)
	}
	return p
}

func orbitList(caption string, orbits []schemas.Elements) page.Table {
	t := page.Table{Caption: caption, Head: []string{"p [M]", "e"}}
	for _, o := range orbits[:min(mostListed, len(orbits))] {
		t.Add(element(o.P), element(o.Ecc))
	}
	if len(orbits) > mostListed {
		t.Caption += fmt.Sprintf(" These are the first %d; manifest.json has them all.", mostListed)
	}
	return t
}

func finishedOrbits(command string, rows []schemas.SummaryRow) page.Page {
	p := page.Page{Title: fmt.Sprintf("A survey of %d orbits", len(rows)), Lead: Conventions, Command: command}
	if len(rows) == 1 {
		p.Title = "A survey of one orbit"
	}
	if len(rows) == 0 {
		p.Title, p.Warnings = "A survey", []string{"No orbit has reached the last stage, so there is nothing to show."}
		return p
	}
	// Those that need a second look come first.
	listed := slices.DeleteFunc(slices.Clone(rows), func(s schemas.SummaryRow) bool { return s.Converged })
	if len(listed) > 0 {
		p.Warnings = []string{fmt.Sprintf("Not converged: %d of the %d orbits. They come first in the table.", len(listed), len(rows))}
	}
	listed = append(listed, slices.DeleteFunc(slices.Clone(rows), func(s schemas.SummaryRow) bool { return !s.Converged })...)

	t := page.Table{Stress: map[int]bool{}, Head: []string{
		"p [M]", "e", "method", "ℓ_{max}", "peak F_{r} [q^{2}/M^{2}]", "peak F_{φ} [q^{2}/M]", "dE/dt [q^{2}/M^{2}]", "error / peak",
	}}
	for i, s := range listed[:min(mostListed, len(listed))] {
		t.Stress[i] = !s.Converged
		t.Add(element(s.P), element(s.Ecc), s.Method, fmt.Sprint(s.LMax), markup.Number(s.Peak.R, 5), markup.Number(s.Peak.Phi, 5),
			markup.Number(s.Flux.EInfinity+s.Flux.EHorizon, 5), markup.Number(s.Error, 2))
	}
	if len(rows) > mostListed {
		t.Caption = fmt.Sprintf("The first %d orbits; summary.parquet has them all.", mostListed)
	}
	p.Sections = []page.Section{
		{ID: "overview", Title: "Overview", Figures: []figure.Figure{surveyFigure(rows)}},
		{ID: "orbits", Title: "Orbits", Tables: []page.Table{t}},
	}
	return p
}

// element writes p or e as it was given, if that was in ten digits or fewer.
func element(x float64) string {
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(x, 'g', 10, 64), 64)
	return markup.Exact(rounded)
}

func surveyFigure(rows []schemas.SummaryRow) figure.Figure {
	f := figure.Figure{Name: "survey", Title: "The orbits against their periastron", Columns: 2}
	if len(rows) > mostDrawn {
		f.Caption = fmt.Sprintf("At most %d orbits are drawn, taken evenly from the list.", mostDrawn)
	}
	groups := byEccentricity(thin(rows, mostDrawn))
	for _, q := range []struct {
		axis figure.Axis
		of   func(schemas.SummaryRow) float64
	}{
		{figure.Axis{Label: "e"}, func(s schemas.SummaryRow) float64 { return s.Ecc }},
		{figure.Axis{Label: "error / peak", Log: true}, func(s schemas.SummaryRow) float64 { return s.Error }},
		{figure.Axis{Label: "peak |F_{r}|", Unit: "q^{2}/M^{2}", Log: true}, func(s schemas.SummaryRow) float64 { return math.Abs(s.Peak.R) }},
		{figure.Axis{Label: "peak |F_{φ}|", Unit: "q^{2}/M", Log: true}, func(s schemas.SummaryRow) float64 { return math.Abs(s.Peak.Phi) }},
		{figure.Axis{Label: "dE/dt", Unit: "q^{2}/M^{2}", Log: true}, func(s schemas.SummaryRow) float64 { return s.Flux.EInfinity + s.Flux.EHorizon }},
		{figure.Axis{Label: "delay of F_{φ}", Unit: "M", Log: true}, func(s schemas.SummaryRow) float64 { return s.DelayPhi }},
	} {
		panel := figure.Panel{X: figure.Axis{Label: "periastron", Unit: "M", Log: true}, Y: q.axis}
		for i, group := range groups {
			label := "e = " + element(group[0].Ecc)
			if last := group[len(group)-1].Ecc; last != group[0].Ecc {
				label += " to " + element(last)
			}
			panel.Series = append(panel.Series, figure.Curve(label, figure.Points(i), group, func(s schemas.SummaryRow) (x, y float64) { return s.P / (1 + s.Ecc), q.of(s) }))
		}
		if !panel.Empty() {
			f.Panels = append(f.Panels, panel)
		}
	}
	return f
}

// byEccentricity sorts orbits into a few groups, each of neighbouring values of e.
func byEccentricity(rows []schemas.SummaryRow) [][]schemas.SummaryRow {
	sorted := slices.SortedStableFunc(slices.Values(rows), func(a, b schemas.SummaryRow) int { return cmp.Compare(a.Ecc, b.Ecc) })
	values := runsOf(sorted, func(s schemas.SummaryRow) float64 { return s.Ecc })
	var groups [][]schemas.SummaryRow
	for chunk := range slices.Chunk(values, (len(values)+mostGroups-1)/mostGroups) {
		groups = append(groups, slices.Concat(chunk...))
	}
	return groups
}
