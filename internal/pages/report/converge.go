package report

import (
	"cmp"
	"errors"
	"fmt"
	"math"

	"github.com/selfforce/selfforce/internal/flow/stage"
	"github.com/selfforce/selfforce/internal/pages/figure"
	"github.com/selfforce/selfforce/internal/pages/markup"
	"github.com/selfforce/selfforce/internal/pages/page"
	"github.com/selfforce/selfforce/schemas"
)

// StepName writes a step as h = M/512.
func StepName(h float64) string {
	if cells := 1 / h; math.Abs(math.Remainder(cells, 1)) < 1e-9 {
		return "h = M/" + markup.Fixed(cells, 0)
	}
	return "h = " + markup.Exact(h) + " M"
}

func resolutionName(r schemas.Resolution) string {
	if math.IsNaN(r.Step) {
		return "tolerance " + markup.Exact(r.Tol)
	}
	return StepName(r.Step)
}

// Convergence is the report of one mode at several resolutions.
func Convergence(command string, in stage.Inputs) (page.Page, error) {
	var checks Checks
	rows, err := stage.Read(in, schemas.Convergence)
	history, errHistory := stage.Read(in, schemas.ModeHistory)
	if err := errors.Join(err, errHistory, checks.read(in)); err != nil {
		return page.Page{}, err
	}
	t := page.Table{
		Caption: "Distances are shares of the field. The reference is the lightcone method at a tolerance of 10^{−12}.",
		Head:    []string{"resolution", "from the reference", "from the row before", "order"},
	}
	for _, row := range rows {
		t.Add(resolutionName(row.Resolution), markup.Number(row.Distance, 3), markup.Number(row.Change, 3), markup.Number(row.Order, 3))
	}
	first := rows[0]
	overall := figure.Panel{X: figure.Axis{Label: "step h", Unit: "M", Log: true}, Y: figure.Axis{Label: "distance from the reference", Log: true}}
	resolution := func(row schemas.ConvergenceRow) (x, y float64) { return row.Step, row.Distance }
	if math.IsNaN(first.Step) {
		overall.X = figure.Axis{Label: "tolerance", Log: true}
		resolution = func(row schemas.ConvergenceRow) (x, y float64) { return row.Tol, row.Distance }
	}
	overall.Series = []figure.Series{figure.Curve("", figure.Joined(0), rows, resolution)}

	along := figure.Panel{X: TimeAxis, Y: figure.Axis{Label: "error of u", Unit: "q", Log: true}}
	for i, samples := range runsOf(history, func(row schemas.ModeHistoryRow) string { return resolutionName(row.Resolution) }) {
		style := figure.Line(i)
		if len(samples) == 1 {
			style = figure.Points(i)
		}
		along.Series = append(along.Series, figure.Curve(resolutionName(samples[0].Resolution), style, thin(samples, 1000), func(row schemas.ModeHistoryRow) (x, y float64) {
			return row.T, cmp.Or(Largest(row.Field.Psi-row.Reference.Psi), Largest(row.Field.V-row.Reference.V))
		}))
	}
	figures := []figure.Figure{{
		Name: "convergence", Title: "Convergence", Columns: 2, Panels: []figure.Panel{overall, along},
		Caption: "Left: over all samples. Right: the error of the master field u, just outside the particle, along the orbit.",
	}}
	if checks.Slice != nil {
		figures = append(figures, checks.sliceFigure(first.Mode))
	}
	return page.Page{
		Title: fmt.Sprintf("Convergence of the mode ℓ = %d, m = %d by %s", first.L, first.M, first.Method), Command: command,
		Lead:     "The orbit is " + OrbitName(first.P, first.Ecc) + ". " + Conventions,
		Sections: []page.Section{{ID: "convergence", Title: "Convergence", Tables: []page.Table{t}, Figures: drawn(figures...)}},
	}, nil
}
