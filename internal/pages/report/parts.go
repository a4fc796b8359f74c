package report

import (
	"github.com/selfforce/selfforce/internal/pages/figure"
	"github.com/selfforce/selfforce/internal/pages/page"
	"github.com/selfforce/selfforce/internal/physics/multipole"
	"github.com/selfforce/selfforce/internal/physics/observables"
	"github.com/selfforce/selfforce/internal/physics/path"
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
func (r *Run) Parts(at path.Point) (parts [4]multipole.Force) {
	for c := range Components {
		parts[Retarded][c], parts[Advanced][c] = r.Force.Retarded.At(c, at.Sigma), r.Force.Advanced.At(c, at.Sigma)
	}
	parts[Conservative], parts[Dissipative] = observables.Split(parts[Retarded], parts[Advanced])
	return parts
}

// Shifts returns ΔE/E, ΔJ/J and ΔΩ/Ω at a point.
func (r *Run) Shifts(at path.Point) [3]float64 {
	s := observables.ConservativeShifts(at.State, r.Parts(at)[Conservative])
	return [3]float64{s.E, s.J, s.Omega}
}

const shiftsText = " The shifts are the changes of E, J and Ω that keep r and its first two derivatives fixed under the conservative part."

func partsSection(more string, figures ...figure.Figure) page.Section {
	return page.Section{ID: "parts", Title: "Conservative and dissipative parts", Figures: drawn(figures...), Text: []string{
		"The conservative part is (F_{ret} + F_{adv})/2 and the dissipative part (F_{ret} − F_{adv})/2." + more,
	}}
}

func (v View) partsFigure() figure.Figure {
	parts := figure.Figure{Name: "parts", Title: "The four parts of the force", Caption: v.note}
	for c := range Components {
		parts.Panels = append(parts.Panels, v.PartsPanel(c, Retarded, Advanced, Conservative, Dissipative))
	}
	return parts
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

// PartsPanel shows some parts of a component.
func (v View) PartsPanel(c int, parts ...int) figure.Panel {
	panel := v.Panel(Components[c])
	for _, part := range parts {
		panel.Series = append(panel.Series, v.Curve(partNames[part], figure.Line(part), func(at path.Point) float64 { return v.Parts(at)[part][c] }))
	}
	return panel
}

// ShiftsPanel shows the three shifts.
func (v View) ShiftsPanel() figure.Panel {
	panel := v.Panel(ShiftAxis)
	for i, name := range shiftNames {
		panel.Series = append(panel.Series, v.Curve(name, figure.Line(i), func(at path.Point) float64 { return v.Shifts(at)[i] }))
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
