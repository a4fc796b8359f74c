package report

import (
	"math"

	"github.com/selfforce/selfforce/internal/pages/figure"
	"github.com/selfforce/selfforce/internal/pages/markup"
	"github.com/selfforce/selfforce/internal/pages/page"
	"github.com/selfforce/selfforce/internal/physics/path"
	"github.com/selfforce/selfforce/internal/results/rows"
	"github.com/selfforce/selfforce/schemas"
)

func (v View) forceSection(radial figure.Figure) page.Section {
	s := page.Section{ID: "force", Title: "Force"}
	if v.Summary != nil {
		s.Tables = []page.Table{componentTable("The largest computed value of each component. The error of the last digit is in brackets.", v.Summary.Peak, v.Summary.PeakErr)}
	}
	force := figure.Figure{
		Name: "force", Title: "The retarded self-force", Columns: 2,
		Caption: "Left: each component within its error band, which may be thinner than the line; the vertical line is periastron. Right: its size and its error. " + v.note,
	}
	for c := range Components {
		force.Panels = append(force.Panels, v.ForcePanel(c), v.errorPanel(c))
	}
	s.Figures = drawn(force, radial)
	return s
}

// legsPanel shows the size of a quantity and its error against the radius, on logarithmic axes.
func (v View) legsPanel(y figure.Axis, value, err func(sigma float64) float64) figure.Panel {
	x := RadiusAxis
	x.Log = true
	curves := v.byLeg(func(sigma float64) float64 { return math.Abs(value(sigma)) })
	bound := figure.Curve("error", figure.Guide, v.Track[len(v.Track)/2:], func(at path.Point) (float64, float64) {
		return at.R, max(err(at.Sigma), err(-at.Sigma))
	})
	return figure.Panel{X: x, Y: sizeOf(y), Series: append(curves, bound)}
}

// sizeOf is the logarithmic axis for the size of a quantity.
func sizeOf(a figure.Axis) figure.Axis {
	return figure.Axis{Label: "|" + a.Label + "|", Unit: a.Unit, Log: true}
}

func componentTable(caption string, value, err schemas.Vector) page.Table {
	t := page.Table{Caption: caption}
	for c, axis := range Components {
		t.Add(axis.Label, markup.Measured(rows.Force(value)[c], rows.Force(err)[c]), axis.Unit)
	}
	return t
}

// ForcePanel is a component of the retarded force, with its error band.
func (v View) ForcePanel(c int) figure.Panel {
	f := v.Force.Retarded
	curve := v.Curve("", figure.Line(0), func(at path.Point) float64 { return f.At(c, at.Sigma) })
	for _, at := range v.Track {
		curve.Err = append(curve.Err, f.ErrAt(c, at.Sigma))
	}
	return v.Panel(Components[c], curve)
}

func (v View) errorPanel(c int) figure.Panel {
	f := v.Force.Retarded
	return v.Panel(sizeOf(Components[c]),
		v.Curve("force", figure.Line(0), func(at path.Point) float64 { return math.Abs(f.At(c, at.Sigma)) }),
		v.Curve("error", figure.Line(1), func(at path.Point) float64 { return f.ErrAt(c, at.Sigma) }))
}

// byLeg is a quantity against the radius, as one curve inwards and one outwards.
func (v View) byLeg(value func(sigma float64) float64) (legs []figure.Series) {
	for i, label := range []string{"falling in", "climbing out"} {
		var leg figure.Series
		leg.Label, leg.Style = label, figure.Line(i)
		onLeg := func(k int) bool { return (v.Track[max(0, k)].RDot > 0) == (i == 1) }
		for k, at := range v.Track {
			y := math.NaN()
			if onLeg(k) || onLeg(k-1) { // one more point joins the legs
				y = value(at.Sigma)
			}
			leg.X, leg.Y = append(leg.X, at.R), append(leg.Y, y)
		}
		legs = append(legs, leg)
	}
	return legs
}

func (r *Run) noForceSection() page.Section {
	return page.Section{ID: "force", Title: "Why there is no force", Text: []string{
		"The gravitational self-force depends on the gauge: a small change of coordinates moves the particle, and so changes the force at any point, or removes it. " +
			"Its values would mean nothing without the metric perturbation in the same gauge, so none are computed. " +
			"This page shows what does not depend on that choice: " + r.kind.instead + ". " +
			"The conservative effects do not depend on it either: --want precession gives those on a bound orbit, and --want angle the change of a scattering angle.",
	}}
}
