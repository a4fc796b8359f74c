package report

import (
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/selfforce/selfforce/internal/pages/figure"
	"github.com/selfforce/selfforce/internal/pages/markup"
	"github.com/selfforce/selfforce/internal/pages/page"
	"github.com/selfforce/selfforce/internal/physics/multipole"
	"github.com/selfforce/selfforce/internal/physics/observables"
	"github.com/selfforce/selfforce/internal/physics/path"
)

const weakFieldText = "Far from the black hole F_{r} = (1 + (4/3) dρ/dt)/ρ^{3} and F_{φ} = −(2/3) Ω/ρ, " +
	"where the radius ρ may be taken as areal, isotropic or tortoise. "

func (v View) retardationSection() page.Section {
	length := func(x float64) string {
		if math.IsNaN(x) {
			return "no clear peak"
		}
		return markup.Number(x, 4) + " M"
	}
	var delays page.Table
	delays.Add("from periastron to the peak of F_{φ}", length(v.Summary.DelayPhi))
	delays.Add("from periastron to the peak of F_{r}", length(v.Summary.DelayR))
	delays.Add("twice the periastron", length(2*v.Orbit.Periastron()))

	fits := page.Table{
		Caption: "The best R, the mismatch that it leaves, and in the last four columns the distance of the force from the weak field. Each is the largest difference, as a share of the peak; a dash means that it is not known.",
		Head:    []string{"radius ρ", "R [M]", "mismatch", "F_{φ}(t + Δt)", "F_{φ}(t + 2ρ)", "F_{φ}(t)", "F_{r}(t)"},
	}
	for _, row := range v.Retardation {
		fits.Add(row.Radius, markup.Number(row.DelayRadius, 3), markup.Percent(row.Mismatch),
			markup.Percent(row.WeakFitted), markup.Percent(row.WeakDelayed), markup.Percent(row.WeakPrompt), markup.Percent(row.WeakRadial))
	}

	turningPoint := v.Summary.DelayRadius
	if math.IsNaN(turningPoint) {
		turningPoint = 0
	}
	near := v.nearPeak()
	before := near.Panel(Components[multipole.Phi], near.ShiftedCurves(func(float64) float64 { return 0 })...)
	after := near.Panel(Components[multipole.Phi], near.ShiftedCurves(Echo(turningPoint))...)
	after.Y.Label += ", shifted"
	radial, azimuthal := v.PartsPanel(multipole.R, Retarded), v.Panel(after.Y, v.ShiftedCurves(Echo(turningPoint))[Retarded])
	for i, radius := range observables.Radii {
		label := "weak field, " + radius.Name
		radial.Series = append(radial.Series, v.WeakCurve(label, i+1, radius, multipole.R))
		azimuthal.Series = append(azimuthal.Series, v.WeakCurve(label, i+1, radius, multipole.Phi))
	}
	shift := fmt.Sprintf("Δt = 2 (r − R) with R = %s M", markup.Number(turningPoint, 3))
	if math.IsNaN(v.Summary.DelayRadius) {
		shift = "Δt = 2r, since R could not be fitted"
	}
	return page.Section{
		ID: "retardation", Title: "Retardation and the weak field", Tables: []page.Table{delays, fits},
		Text: []string{weakFieldText + "The self-force lags the motion, as if by an echo from the radius R: " +
			"the delay Δt = 2 (ρ − R) is fitted to bring the retarded F_{φ}(t + Δt) nearest to minus the advanced F_{φ}(t − Δt)."},
		Figures: drawn(
			figure.Figure{
				Name: "retardation", Title: "The delay of F_{φ}", Columns: 2, Panels: []figure.Panel{before, after},
				Caption: "Left: the retarded force and minus the advanced force. Right: the same at t + Δt and t − Δt, for " + shift + ".",
			},
			figure.Figure{
				Name: "weak-field", Title: "The force beside its weak-field limit", Columns: 2, Panels: []figure.Panel{radial, azimuthal, differences(radial), differences(azimuthal)},
				Caption: "F_{r} is not shifted, and F_{φ} is shifted by " + shift + ". Below: the self-force less the weak field. " + v.note,
			}),
	}
}

// differences shows the first curve of a panel less each of the others.
func differences(p figure.Panel) figure.Panel {
	first := p.Series[0]
	p.Y.Label, p.Series = "difference", slices.Clone(p.Series[1:])
	for i, s := range p.Series {
		p.Series[i].Y = floats.SubTo(make([]float64, len(s.Y)), first.Y, s.Y)
	}
	return p
}

// nearPeak closes in on periastron if the delay is too small a part of the view to be seen.
func (v View) nearPeak() View {
	o := v.Orbit
	edge := 1.6 * o.Periastron()
	if v.Window != nil || o.Apastron() < 2*edge {
		return v
	}
	t := o.Outbound(edge).T + 6*edge
	return v.During(-t, t)
}

func (r *Run) circleWeakField() page.Section {
	t := page.Table{Caption: "The distance of the self-force from the weak field, as a share of the latter.", Head: []string{"radius ρ", "F_{φ}", "F_{r}"}}
	for _, row := range r.Retardation {
		t.Add(row.Radius, markup.Percent(row.WeakPrompt), markup.Percent(row.WeakRadial))
	}
	return page.Section{
		ID: "retardation", Title: "The weak field", Tables: []page.Table{t},
		Text: []string{weakFieldText + "A delay has no meaning on a circle."},
	}
}

// Echo returns the delay 2 (r − R) as a function of r.
func Echo(turningPoint float64) func(r float64) float64 {
	return func(r float64) float64 { return observables.Areal.Echo(r, turningPoint) }
}

// ShiftedCurves returns the retarded F_φ at t + Δt, and minus the advanced F_φ at t − Δt.
func (v View) ShiftedCurves(delay func(r float64) float64) []figure.Series {
	return []figure.Series{
		v.Curve("retarded", figure.Line(Retarded), func(at path.Point) float64 {
			return v.Force.Retarded.AtTime(at.T + delay(at.R))[multipole.Phi]
		}),
		v.Curve("minus advanced", figure.Line(Advanced), func(at path.Point) float64 {
			return -v.Force.Advanced.AtTime(at.T - delay(at.R))[multipole.Phi]
		}),
	}
}

// WeakCurve is a component of the weak-field force, in the i-th style.
func (v View) WeakCurve(label string, i int, radius observables.Radius, c int) figure.Series {
	return v.Curve(label, figure.Line(i), func(at path.Point) float64 { return radius.WeakField(at.State)[c] })
}
