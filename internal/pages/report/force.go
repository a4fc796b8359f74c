package report

import (
	"math"

	"github.com/selfforce/selfforce/internal/pages/figure"
	"github.com/selfforce/selfforce/internal/pages/markup"
	"github.com/selfforce/selfforce/internal/pages/page"
	"github.com/selfforce/selfforce/internal/physics/geodesic"
	"github.com/selfforce/selfforce/internal/physics/multipole"
	"github.com/selfforce/selfforce/internal/physics/observables"
	"github.com/selfforce/selfforce/schemas"
)

func vector(v schemas.Vector) multipole.Force { return multipole.Force{v.T, v.R, v.Phi} }

func (v View) forceSection() page.Section {
	s := page.Section{ID: "force", Title: "Force"}
	if v.Orbit.Circular() {
		row := v.PointForce[0]
		s.Text = []string{"On a circle the force is constant, so it has no curves in time and no loops."}
		s.Tables = []page.Table{componentTable("The retarded self-force. The error of the last digit is in brackets.", row.Force, row.Err)}
		return s
	}
	if v.Summary != nil {
		s.Tables = []page.Table{componentTable("The largest computed value of each component. The error of the last digit is in brackets.", v.Summary.Peak, v.Summary.PeakErr)}
	}
	force := figure.Figure{
		Name: "force", Title: "The retarded self-force", Columns: 2,
		Caption: "Left: each component within its error band, which may be thinner than the line; the vertical line is periastron. Right: its size and its error. " + v.note,
	}
	loops := figure.Figure{
		Name: "loops", Title: "The force against the radius", Columns: 3,
		Caption: "A force that depended only on r would trace one line; the opening of a loop comes from the velocity and the past of the orbit. " + v.note,
	}
	for c := range Components {
		force.Panels = append(force.Panels, v.ForcePanel(c), v.errorPanel(c))
		loops.Panels = append(loops.Panels, v.loopPanel(c))
	}
	s.Figures = drawn(force, loops)
	return s
}

func componentTable(caption string, value, err schemas.Vector) page.Table {
	t := page.Table{Caption: caption}
	for c, axis := range Components {
		t.Add(axis.Label, markup.Measured(vector(value)[c], vector(err)[c]), axis.Unit)
	}
	return t
}

// ForcePanel is a component of the retarded force, with its error band.
func (v View) ForcePanel(c int) figure.Panel {
	f := v.Force.Retarded
	curve := v.Curve("", figure.Line(0), func(at geodesic.Point) float64 { return f.At(c, at.Chi) })
	for _, at := range v.Track {
		curve.Err = append(curve.Err, f.ErrAt(c, at.Chi))
	}
	return v.Panel(Components[c], curve)
}

func (v View) errorPanel(c int) figure.Panel {
	f, axis := v.Force.Retarded, Components[c]
	return v.Panel(figure.Axis{Label: "|" + axis.Label + "|", Unit: axis.Unit, Log: true},
		v.Curve("force", figure.Line(0), func(at geodesic.Point) float64 { return math.Abs(f.At(c, at.Chi)) }),
		v.Curve("error", figure.Line(1), func(at geodesic.Point) float64 { return f.ErrAt(c, at.Chi) }))
}

func (v View) loopPanel(c int) figure.Panel {
	panel := figure.Panel{X: RadiusAxis, Y: Components[c]}
	for i, label := range []string{"falling in", "climbing out"} {
		var leg figure.Series
		leg.Label, leg.Style = label, figure.Line(i)
		onLeg := func(k int) bool { return (v.Track[max(0, k)].RDot > 0) == (i == 1) }
		for k, at := range v.Track {
			y := math.NaN()
			if onLeg(k) || onLeg(k-1) { // one more point joins the legs
				y = v.Force.Retarded.At(c, at.Chi)
			}
			leg.X, leg.Y = append(leg.X, at.R), append(leg.Y, y)
		}
		panel.Series = append(panel.Series, leg)
	}
	return panel
}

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
		parts[Retarded][c], parts[Advanced][c] = r.Force.Retarded.At(c, at.Chi), r.Force.Advanced.At(c, at.Chi)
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
		"The conservative part is (F_{ret} + F_{adv})/2 and the dissipative part (F_{ret} − F_{adv})/2. " +
			"The shifts are the changes of E, J and Ω that keep r and its first two derivatives fixed under the conservative part.",
	}}
	if v.Orbit.Circular() {
		s.Tables = v.circleParts()
		return s
	}
	parts := figure.Figure{Name: "parts", Title: "The four parts of the force", Caption: v.note}
	for c := range Components {
		parts.Panels = append(parts.Panels, v.PartsPanel(c, Retarded, Advanced, Conservative, Dissipative))
	}
	shifts := figure.Figure{Name: "shifts", Title: "The conservative shifts", Caption: v.note, Columns: 3}
	for _, curve := range v.ShiftsPanel().Series { // far out their sizes differ too much to share an axis
		axis := figure.Axis{Label: curve.Label, Unit: ShiftAxis.Unit}
		curve.Label, curve.Style = "", figure.Line(0)
		shifts.Panels = append(shifts.Panels, v.Panel(axis, curve))
	}
	s.Figures = drawn(parts, shifts)
	return s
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
