package report

import (
	"errors"

	"github.com/selfforce/selfforce/internal/flow/stage"
	"github.com/selfforce/selfforce/internal/pages/figure"
	"github.com/selfforce/selfforce/internal/pages/markup"
	"github.com/selfforce/selfforce/internal/pages/page"
	"github.com/selfforce/selfforce/schemas"
)

// ISCO is the report of the shift of the innermost stable circular orbit.
func ISCO(command string, in stage.Inputs) (page.Page, error) {
	rows, err := stage.Read(in, schemas.ISCO)
	orbits, errOrbits := stage.Read(in, schemas.ISCOOrbits)
	if err := errors.Join(err, errOrbits); err != nil {
		return page.Page{}, err
	}
	limit := rows[0]
	shift := page.Table{Caption: "The error of the last digit is in brackets."}
	shift.Add("radius, Δr/M", markup.Measured(limit.Shift.Radius, limit.ShiftErr.Radius), ShiftAxis.Unit)
	shift.Add("frequency, ΔΩ/Ω", markup.Measured(limit.Shift.Frequency, limit.ShiftErr.Frequency), ShiftAxis.Unit)

	axes := []figure.Axis{{Label: "F_{0}", Unit: "q^{2}/M^{2}"}, {Label: "α", Unit: "q^{2}/M^{3}"}, {Label: "β", Unit: "q^{2}/M"}}
	list := func(r schemas.Response) []float64 { return []float64{r.F0, r.Alpha, r.Beta} }
	last := schemas.ISCOOrbitRow{Elements: schemas.Elements{P: 6}, Response: limit.Response, ResponseErr: limit.ResponseErr}
	f := figure.Figure{Name: "isco", Title: "The approach to p = 6", Columns: 3, Caption: "F_{0} is computed on the circle itself; α and β are extrapolated to it."}
	steps := page.Table{Head: []string{"p [M]", "e"}}
	for i, axis := range axes {
		steps.Head = append(steps.Head, axis.Label+" ["+axis.Unit+"]")
		point := func(row schemas.ISCOOrbitRow) (x, y float64) { return row.P - 6, list(row.Response)[i] }
		f.Panels = append(f.Panels, figure.Panel{X: figure.Axis{Label: "p − 6", Unit: "M"}, Y: axis, Series: []figure.Series{
			figure.Curve("orbits", figure.Joined(0), orbits, point), figure.Curve("limit", figure.Points(1), []schemas.ISCOOrbitRow{last}, point),
		}})
	}
	for _, row := range append(orbits, last) {
		cells := []string{markup.Exact(row.P), markup.Exact(row.Ecc)}
		for i := range axes {
			cells = append(cells, markup.Measured(list(row.Response)[i], list(row.ResponseErr)[i]))
		}
		steps.Add(cells...)
	}
	return page.Page{Title: "The shift of the innermost stable circular orbit", Lead: Conventions, Command: command, Sections: []page.Section{
		{ID: "shift", Title: "Result", Tables: []page.Table{shift}},
		{ID: "limit", Title: "The limit", Tables: []page.Table{steps}, Figures: []figure.Figure{f}, Text: []string{
			"On a slightly eccentric orbit the conservative force is F^{r} = F_{0} + α δr and F_{φ} = β dr/dτ. " +
				"At p = 6 these give Δr = 216 F_{0} + 648 α + 6√3 β and ΔΩ/Ω = −Δr/4 − 27 F_{0}/2.",
		}},
	}}, nil
}
