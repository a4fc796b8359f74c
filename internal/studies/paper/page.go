package paper

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/selfforce/selfforce/internal/pages/figure"
	"github.com/selfforce/selfforce/internal/pages/page"
	"github.com/selfforce/selfforce/internal/pages/report"
)

// A part is one topic of the paper.
type part struct {
	id, title string
	claims    []Claim
	tables    []page.Table
	figures   []figure.Figure
}

// numbered makes one of the paper's figures. Its caption says how ours was
// computed, and how the paper's was if that is not the same.
func numbered(number int, name, title, ours, theirs, caption string, panels ...figure.Panel) figure.Figure {
	if ours != "" {
		caption += " Computed by " + ours + "."
	}
	if theirs != "" {
		caption += " The paper uses " + theirs + "."
	}
	return figure.Figure{
		Name: fmt.Sprintf("%02d-%s", number, name), Title: fmt.Sprintf("Figure %d. %s", number, title),
		Caption: strings.TrimSpace(caption), Panels: panels,
	}
}

// Page sets the claims beside our values, and then shows the figures in the paper's order.
func (r *Results) Page() (page.Page, []Claim) {
	p := page.Page{
		Title: "The paper, recomputed", Command: "selfforce paper",
		Lead: "Haas, “Time domain calculation of the electromagnetic self-force on eccentric geodesics in Schwarzschild spacetime”, arXiv:1112.3707. " +
			"Figures have its numbers; its Figure 3 is a diagram of the grid, with no data. " + report.Conventions,
	}
	methods := "The physics is computed by the lightcone method. The figures about the paper's own methods use those methods, some at coarser steps than the paper's: " +
		"a claim that fails there is called untested, and gets its fair test from --full."
	if r.full {
		p.Command, methods = p.Command+" --full", "All is computed by the paper's methods, at its steps where it states them."
	}

	var claims []Claim
	var sections []page.Section
	for _, part := range []part{
		r.constraints(), r.convergence(), r.mildOrbit(), r.errorTable(), r.zoomWhirl(), r.conservative(), r.retardation(), r.vectorPotential(),
	} {
		claims = append(claims, part.claims...)
		sections = append(sections, page.Section{ID: part.id, Title: part.title, Tables: part.tables, Figures: part.figures})
	}
	p.Sections = append([]page.Section{{
		ID: "claims", Title: "Its claims beside our values", Tables: claimTables(claims),
		Text: []string{methods, clocks(), "Where the paper gives words in place of numbers, the test is our reading of them."},
	}}, sections...)
	return p, claims
}

// clocks says how the paper's times are read.
func clocks() string {
	return fmt.Sprintf("Times are on the paper's clock, as far as its text fixes it: periastron is at t = %.0f M on the orbit p = 7.8001 and at %.0f M on p = 78. "+
		"On p = 7.2 the paper seems to use two clocks, both starting at r = p/(1 − e^{2}). Its account of Figure 7 fits a start outwards, with periastron at %.0f M. "+
		"The fits to Figure 5, which are in comments of its source, fit a start inwards, with a periastron at %.1f M. We use that clock for Figures 5 and 6 and Table I.",
		whirlClock, farClock, outwardClock, inwardClock)
}

func claimTables(claims []Claim) (tables []page.Table) {
	differing := slices.DeleteFunc(slices.Clone(claims), func(c Claim) bool { return !c.Differs() })
	for i, group := range [][]Claim{differing, slices.DeleteFunc(slices.Clone(claims), Claim.Differs)} {
		t := page.Table{
			Caption: fmt.Sprintf([]string{"Where we differ: %d of %d.", "The rest: %d of %d."}[i], len(group), len(claims)),
			Head:    []string{"where", "the paper", "we find", "test", "verdict"}, Prose: true, Stress: map[int]bool{},
		}
		for row, c := range group {
			t.Add(strings.ReplaceAll(c.Where, " ", "\u00a0"), c.Paper, c.Ours, cmp.Or(c.Test, "–"), c.Verdict())
			t.Stress[row] = c.Differs()
		}
		if len(group) > 0 {
			tables = append(tables, t)
		}
	}
	return tables
}
