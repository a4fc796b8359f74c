package report

import (
	"fmt"
	"slices"
	"strconv"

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
	Failed   []schemas.OrbitRow
	Skipped  []schemas.OrbitRow // points of a grid that are unbound, or captured
	Repeated int
}

// SurveyPage is an overview of many orbits, from their summaries, and of those that were left out.
func SurveyPage(command, fieldName string, rows []schemas.SummaryRow, left LeftOut) (page.Page, error) {
	k, err := kindOf(fieldName)
	if err != nil {
		return page.Page{}, err
	}
	p := k.finishedOrbits(command, rows)
	section := page.Section{ID: "left-out", Title: "Left out"}
	if n := len(left.Failed); n > 0 {
		p.Warnings = append(p.Warnings, fmt.Sprintf("Failed: %d of the %d orbits. They have no results, and are listed at the end.", n, n+len(rows)))
		section.Tables = append(section.Tables, orbitList(fmt.Sprintf("Orbits that failed: %d.", n), left.Failed))
	}
	if n := len(left.Skipped); n > 0 {
		why := classOf(left.Skipped[0].Elements).skipped
		p.Lead += fmt.Sprintf(" Points of the grid that were skipped, since %s: %d.", why, n)
		section.Tables = append(section.Tables, orbitList(fmt.Sprintf("Points that were skipped, since %s: %d.", why, n), left.Skipped))
	}
	if left.Repeated > 0 {
		section.Text = []string{fmt.Sprintf("Repeats of an orbit that were skipped: %d.", left.Repeated)}
	}
	if section.Tables != nil || section.Text != nil {
		p.Sections = append(p.Sections, section)
	}
	return p, nil
}

func orbitList(caption string, orbits []schemas.OrbitRow) page.Table {
	t := page.Table{Caption: caption, Head: classOf(orbits[0].Elements).head}
	for _, o := range orbits[:min(mostListed, len(orbits))] {
		head, cells := classOf(o.Elements).head, classOf(o.Elements).cells(o)
		if head[0] != t.Head[0] { // an orbit of the other kind says so
			cells = []string{head[0] + " = " + cells[0], head[1] + " = " + cells[1]}
		}
		t.Add(cells...)
	}
	if len(orbits) > mostListed {
		t.Caption += fmt.Sprintf(" These are the first %d; manifest.json has them all.", mostListed)
	}
	return t
}

func (k kind) finishedOrbits(command string, rows []schemas.SummaryRow) page.Page {
	p := page.Page{Title: fmt.Sprintf("A survey of %d orbits", len(rows)), Command: command}
	p.Lead = "The particle is " + k.Traits().Source + ". " + k.conventions()
	if !k.Traits().Force {
		p.Lead += " The gravitational self-force depends on the gauge, so it is not computed."
	}
	if len(rows) == 1 {
		p.Title = "A survey of one orbit"
	}
	if len(rows) == 0 {
		p.Title, p.Warnings = "A survey", []string{"No orbit has reached the last stage, so there is nothing to show."}
		return p
	}
	k.want = rows[0].Want
	if n := len(those(rows, unconverged)); n > 0 {
		p.Warnings = []string{fmt.Sprintf("Not converged: %d of the %d orbits. They come first in the table.", n, len(rows))}
	}
	overview, list := page.Section{ID: "overview", Title: "Overview"}, page.Section{ID: "orbits", Title: "Orbits"}
	for rest := rows; len(rest) > 0; {
		k.class = classOf(rest[0].Elements)
		alike := those(rest, func(s schemas.SummaryRow) bool { return classOf(s.Elements) == k.class })
		overview.Figures, list.Tables = append(overview.Figures, drawn(k.overview(k, alike)...)...), append(list.Tables, k.orbitTable(alike))
		rest = those(rest, func(s schemas.SummaryRow) bool { return classOf(s.Elements) != k.class })
	}
	p.Sections = []page.Section{overview, list}
	return p
}

// Labelled reports whether any orbit has a label.
func Labelled(rows []schemas.SummaryRow) bool {
	return slices.ContainsFunc(rows, func(s schemas.SummaryRow) bool { return s.Label != "" })
}

func unconverged(s schemas.SummaryRow) bool { return !s.Converged }

// orbitTable lists orbits of one kind. Those that need a second look come first.
func (k kind) orbitTable(rows []schemas.SummaryRow) page.Table {
	columns := k.results(k, rows)
	t := page.Table{Stress: map[int]bool{}, Caption: k.errorMeaning()}
	t.Head = slices.Concat(k.head, []string{"method", "ℓ_{max}"})
	for _, c := range columns {
		t.Head = append(t.Head, c.Label+" ["+c.Unit+"]")
	}
	t.Head = append(t.Head, relativeError.Label)

	listed := append(those(rows, unconverged), slices.DeleteFunc(slices.Clone(rows), unconverged)...)
	for i, s := range listed[:min(mostListed, len(listed))] {
		cells := append(k.cells(s.OrbitRow), s.Method, fmt.Sprint(s.LMax))
		for _, c := range columns {
			cells = append(cells, markup.Number(c.of(s), 5))
		}
		t.Stress[i] = !s.Converged
		t.Add(append(cells, markup.Number(s.Error, 2))...)
	}
	if Labelled(rows) {
		t.Head = slices.Insert(t.Head, 0, "label")
		for i := range t.Rows {
			t.Rows[i] = slices.Insert(t.Rows[i], 0, markup.Verbatim(listed[i].Label))
		}
	}
	if len(rows) > mostListed {
		t.Caption += fmt.Sprintf(" These are the first %d orbits; summary.parquet has them all.", mostListed)
	}
	return t
}

// element writes p, e, v or b as it was given, if that was in ten digits or fewer.
func element(x float64) string {
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(x, 'g', 10, 64), 64)
	return markup.Exact(rounded)
}
