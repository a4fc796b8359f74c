package report

import (
	"math"

	"github.com/selfforce/selfforce/internal/pages/figure"
	"github.com/selfforce/selfforce/internal/pages/markup"
	"github.com/selfforce/selfforce/internal/pages/page"
	"github.com/selfforce/selfforce/internal/physics/geodesic"
	"github.com/selfforce/selfforce/internal/physics/multipole"
	"github.com/selfforce/selfforce/internal/physics/observables"
)

// The parts of the force, in the order of Parts.
const (
	Retarded = iota
	Advanced
	Conservative
	Dissipative
)

var (
	partNames  = [4]string{"retarded", "advanced", "conservative", "dissipative"}
	shiftNames = [3]string{"ΔE/E", "ΔJ/J", "ΔΩ/Ω"}
)

// Parts returns the force's four parts at a point.
func (r *Run) Parts(at geodesic.Point) (parts [4]multipole.Force) {
	for c := range Components {
		parts[Retarded][c], parts[Advanced][c] = r.Force.Retarded.At(c, at.Sigma), r.Force.Advanced.At(c, at.Sigma)
	}
	parts[Conservative], parts[Dissipative] = observables.Split(parts[Retarded], parts[Advanced])
	return parts
}

// Shifts returns ΔE/E, ΔJ/J and ΔΩ/Ω at a point.
func (r *Run) Shifts(at geodesic.Point) [3]float64 {
	s := observables.ConservativeShifts(at.State, r.Parts(at)[Conservative])
	return [3]float64{s.E, s.J, s.Omega}
}

func (v View) partsSection() page.Section {
	s := page.Section{ID: "parts", Title: "Conservative and dissipative parts", Text: []string{
		"The conservative part is (F_{ret} + F_{adv})/2 and the dissipative part (F_{ret} − F_{adv})/2.",
	}}
	if v.Orbit.Repeats() {
		s.Text[0] += " The shifts are the changes of E, J and Ω that keep r and its first two derivatives fixed under the conservative part."
	}
	if v.Orbit.Circular() {
		s.Tables = v.circleParts()
		return s
	}
	parts := figure.Figure{Name: "parts", Title: "The four parts of the force", Caption: v.note}
	for c := range Components {
		parts.Panels = append(parts.Panels, v.PartsPanel(c, Retarded, Advanced, Conservative, Dissipative))
	}
	if s.Figures = drawn(parts); v.Orbit.Repeats() {
		s.Figures = append(s.Figures, drawn(v.shiftsFigure())...)
	}
	return s
}

func (v View) shiftsFigure() figure.Figure {
	shifts := figure.Figure{Name: "shifts", Title: "The conservative shifts", Caption: v.note, Columns: 3}
	for _, curve := range v.ShiftsPanel().Series { // far out their sizes differ too much to share an axis
		axis := figure.Axis{Label: curve.Label, Unit: ShiftAxis.Unit}
		curve.Label, curve.Style = "", figure.Line(0)
		shifts.Panels = append(shifts.Panels, v.Panel(axis, curve))
	}
	return shifts
}

func (r *Run) circleParts() []page.Table {
	at, err := r.Orbit.AtTime(0), vector(r.PointForce[0].Err)
	parts := page.Table{Head: append([]string{""}, partNames[:]...)}
	for c, axis := range Components {
		row := []string{axis.Label + " [" + axis.Unit + "]"}
		for _, part := range r.Parts(at) {
			row = append(row, markup.Number(part[c], 7))
		}
		parts.Add(row...)
	}
	var shifts page.Table
	shiftErr := observables.ConservativeShifts(at.State, err)
	for i, e := range []float64{shiftErr.E, shiftErr.J, shiftErr.Omega} {
		shifts.Add(shiftNames[i], markup.Measured(r.Shifts(at)[i], math.Abs(e)), ShiftAxis.Unit)
	}
	return []page.Table{parts, shifts}
}

// PartsPanel shows some parts of a component.
func (v View) PartsPanel(c int, parts ...int) figure.Panel {
	panel := v.Panel(Components[c])
	for _, part := range parts {
		panel.Series = append(panel.Series, v.Curve(partNames[part], figure.Line(part), func(at geodesic.Point) float64 { return v.Parts(at)[part][c] }))
	}
	return panel
}

// ShiftsPanel shows the three shifts.
func (v View) ShiftsPanel() figure.Panel {
	panel := v.Panel(ShiftAxis)
	for i, name := range shiftNames {
		panel.Series = append(panel.Series, v.Curve(name, figure.Line(i), func(at geodesic.Point) float64 { return v.Shifts(at)[i] }))
	}
	return panel
}

// CircleShiftsPanel shows the three shifts of circular orbits against their radius.
func CircleShiftsPanel(circles []*Run) figure.Panel {
	panel := figure.Panel{X: RadiusAxis, Y: ShiftAxis}
	for i, name := range shiftNames {
		panel.Series = append(panel.Series, figure.Curve(name, figure.Joined(i), circles, func(r *Run) (x, y float64) {
			return r.P, r.Shifts(r.Orbit.AtTime(0))[i]
		}))
	}
	return panel
}
