package report

import (
	"errors"
	"fmt"

	"github.com/selfforce/selfforce/internal/flow/stage"
	"github.com/selfforce/selfforce/internal/pages/figure"
	"github.com/selfforce/selfforce/internal/pages/markup"
	"github.com/selfforce/selfforce/internal/pages/page"
	"github.com/selfforce/selfforce/schemas"
)

// ISCO is the report of the shift of the innermost stable circular orbit.
func ISCO(command string, in stage.Inputs) (page.Page, error) {
	rows, err := stage.Read(in, schemas.ISCO)
	orbits, errOrbits := stage.ReadAll(in, schemas.ISCOOrbits)
	circles, errCircles := stage.ReadAll(in, schemas.ISCOCircles) // the first release wrote none
	if err := errors.Join(err, errOrbits, errCircles); err != nil {
		return page.Page{}, err
	}
	limit := rows[0]
	k, err := kindOf(limit.Field)
	if err != nil {
		return page.Page{}, err
	}
	shift, unit := page.Table{Caption: "The error of the last digit is in brackets."}, k.unit(ShiftAxis.Unit)
	var sections []page.Section
	if k.Traits().Force {
		sections = append(sections, k.iscoForce(limit, orbits))
		shift.Add("radius, Δr/M", markup.Measured(limit.Shift.Radius, limit.ShiftErr.Radius), unit)
		shift.Add("frequency, ΔΩ/Ω, from the force", markup.Measured(limit.Shift.Frequency, limit.ShiftErr.Frequency), unit)
	}
	if circles != nil {
		shift.Add("frequency, ΔΩ/Ω, from circular orbits alone", markup.Measured(limit.Circles, limit.CirclesErr), unit)
		sections = append(sections, k.iscoCircles(circles))
	}
	if !k.Traits().Force {
		shift.Add("C_{Ω} = 1 + ΔΩ/Ω, the relative shift of (M + μ) Ω", markup.Measured(limit.COmega, limit.COmegaErr), unit)
	}
	result := page.Section{ID: "shift", Title: "Result", Text: []string{"The particle is " + k.Traits().Source + "."}, Tables: []page.Table{shift}}
	return page.Page{
		Title: "The shift of the innermost stable circular orbit", Lead: k.conventions(), Command: command,
		Sections: append([]page.Section{result}, sections...),
	}, nil
}

func (k kind) iscoForce(limit schemas.ISCORow, orbits []schemas.ISCOOrbitRow) page.Section {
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
	method := []string{
		"On a slightly eccentric orbit the conservative force is F^{r} = F_{0} + α δr and F_{φ} = β dr/dτ. " +
			"At p = 6 these give Δr = 216 F_{0} + 648 α + 6√3 β and ΔΩ/Ω = −Δr/4 − 27 F_{0}/2.",
	}
	if k.Traits().Potential {
		method = append(method, "Here F stands for the part of the force that accelerates the particle; the rest changes its mass. "+
			"The monopole's waves add terms in ln(p − 6), which the extrapolation fits.")
	}
	return page.Section{ID: "limit", Title: "The route from the force", Tables: []page.Table{steps}, Figures: []figure.Figure{f}, Text: method}
}

func (k kind) iscoCircles(circles []schemas.ISCOCircleRow) page.Section {
	potentials := page.Table{Head: []string{"p [M]", "Ω [1/M]", k.unit("S [q/M]")}}
	for _, c := range circles {
		potentials.Add(fmt.Sprintf("%.6f", c.P), fmt.Sprintf("%.8f", c.Omega), markup.Measured(c.Potential, c.PotentialErr))
	}
	return page.Section{ID: "circles", Title: "The route from circular orbits", Tables: []page.Table{potentials}, Text: []string{
		"S is the regular potential at the particle on the circle of frequency Ω: Φ for a scalar charge, A_{α} u^{α} for an electric one, and h_{uu}/2 for a mass. " +
			"With z = √(1 − 3 Ω^{2/3}), the shift ΔΩ is half the second derivative of z S over the third derivative of z, both with respect to Ω at p = 6. " +
			"This route uses neither the force nor an eccentric orbit.",
	}}
}
