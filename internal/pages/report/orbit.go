package report

import (
	"fmt"
	"math"
	"slices"

	"github.com/selfforce/selfforce/internal/pages/figure"
	"github.com/selfforce/selfforce/internal/pages/markup"
	"github.com/selfforce/selfforce/internal/pages/page"
	"github.com/selfforce/selfforce/internal/physics/geodesic"
)

// mostTurns is as many as a drawing can tell apart.
const mostTurns = 30

func (r *Run) orbitSection() page.Section {
	o := r.Orbit
	var t page.Table
	t.Add("energy per unit mass, E", markup.Number(o.E, 12))
	t.Add("angular momentum per unit mass, J", markup.Number(o.J, 12)+" M")
	f := figure.Figure{Name: "trajectory", Title: "The trajectory"}
	switch {
	case o.Circular():
		r.describeCircle(&t, &f)
	case o.Repeats():
		r.describeBound(&t, &f)
	default:
		r.describeScattering(&t, &f)
	}
	return page.Section{ID: "orbit", Title: "Orbit", Tables: []page.Table{t}, Figures: []figure.Figure{f}}
}

func (r *Run) describeCircle(t *page.Table, f *figure.Figure) {
	o := r.Orbit
	t.Add("angular frequency, Ω", markup.Number(o.State(0).Omega(), 12)+" / M")
	if o.P < 6 {
		t.Add("stability", "unstable: it lies inside r = 6 M")
	}
	f.Panels, f.Caption = []figure.Panel{Trajectory(o, 0, 2*math.Pi)}, "The orbital plane, with x = r cos φ and y = r sin φ."
}

func (r *Run) describeScattering(t *page.Table, f *figure.Figure) {
	o := r.Orbit
	t.Add("periastron", markup.Number(o.Periastron(), 8)+" M")
	t.Add("critical impact parameter, for capture", markup.Number(geodesic.CriticalImpact(o.Speed), 8)+" M")
	t.Add("scattering angle of the geodesic", fmt.Sprintf("%s, or %s°", markup.Number(o.Deflection, 12), markup.Number(o.Deflection*180/math.Pi, 4)))
	t.Add("both legs are followed out to", "r = "+markup.Number(o.Far, 3)+" M")

	end := o.Outbound(5 * o.Periastron())
	plane := Trajectory(o, -end.Phi, end.Phi)
	plane.Series = append(plane.Series, Spot("periastron", 1, o.At(0)), Spot("coming in", 2, end.Mirror()))
	f.Caption = "The orbital plane, with x = r cos φ and y = r sin φ; the motion is anticlockwise. The scattering angle is the whole azimuth swept, less π."
	r.besideRadius(f, plane)
}

func (r *Run) describeBound(t *page.Table, f *figure.Figure) {
	o := r.Orbit
	t.Add("periastron and apastron", markup.Number(o.Periastron(), 8)+" M and "+markup.Number(o.Apastron(), 8)+" M")
	t.Add("radial period, T_{r}", markup.Number(o.Period, 12)+" M")
	t.Add("azimuth in a period, Φ_{r}", fmt.Sprintf("%s, or %s turns", markup.Number(o.Angle, 12), markup.Number(o.Angle/(2*math.Pi), 4)))

	half := min(o.Angle/2, mostTurns*math.Pi)
	plane := Trajectory(o, -half, half)
	plane.Series = append(plane.Series, Spot("periastron", 1, o.AtTime(0)))
	planes := []figure.Panel{plane}
	f.Caption = "The orbital plane from one apastron to the next, with x = r cos φ and y = r sin φ; the motion is anticlockwise."
	if near, ok := CloseUp(o); ok {
		near.Series = append(near.Series, Spot("periastron", 1, o.AtTime(0)))
		planes = append(planes, near)
		f.Caption += " Next, its inner part."
	}
	r.besideRadius(f, planes...)
	if half < o.Angle/2 {
		f.Caption += fmt.Sprintf(" Only the %d turns nearest to periastron are drawn.", mostTurns)
	}
}

// besideRadius fills a figure with views of the orbital plane, and then r(t).
func (r *Run) besideRadius(f *figure.Figure, planes ...figure.Panel) {
	whole := r.whole()
	f.Panels = append(f.Panels, planes...)
	f.Panels = append(f.Panels, whole.Panel(RadiusAxis, whole.Curve("", figure.Line(0), func(at geodesic.Point) float64 { return at.R })))
	f.Columns, f.Caption = len(f.Panels), f.Caption+" On the right, the radius."
}

// Trajectory draws the orbital plane between two azimuths.
func Trajectory(o *geodesic.Orbit, from, to float64) figure.Panel {
	var track, horizon []geodesic.Point
	for phi := from; phi < to; {
		at := o.AtPhi(phi)
		track = append(track, at)
		// The steps shorten far out, where a long orbit turns sharply.
		phi += 0.06 * math.Sqrt(o.Periastron()/at.R)
	}
	track = append(track, o.AtPhi(to))
	for k := range 49 {
		horizon = append(horizon, geodesic.Point{State: geodesic.State{R: 2}, Phi: float64(k) * math.Pi / 24})
	}
	hole := figure.Curve("black hole", figure.Solid, horizon, cartesian)
	if slices.ContainsFunc(track, func(at geodesic.Point) bool { return at.R > 300 }) { // too small to see at its true size
		hole = figure.Series{Label: hole.Label, X: []float64{0}, Y: []float64{0}, Style: figure.Cross}
	}
	path := figure.Curve("", figure.Line(0), track, cartesian)
	path.Width = 1
	return figure.Panel{
		X: figure.Axis{Label: "x", Unit: "M"}, Y: figure.Axis{Label: "y", Unit: "M"}, ToSize: true,
		Series: []figure.Series{hole, path},
	}
}

// CloseUp draws the whirl of an orbit that goes too far out to show it otherwise.
func CloseUp(o *geodesic.Orbit) (panel figure.Panel, needed bool) {
	if o.Apastron() < 6*o.Periastron() || o.Angle < 3*math.Pi {
		return panel, false
	}
	half := min(o.Outbound(2.5*o.Periastron()).Phi, mostTurns*math.Pi)
	return Trajectory(o, -half, half), true
}

// Spot marks a point of a trajectory, in the i-th style.
func Spot(label string, i int, at geodesic.Point) figure.Series {
	return figure.Curve(label, figure.Points(i), []geodesic.Point{at}, cartesian)
}

func cartesian(at geodesic.Point) (x, y float64) {
	return at.R * math.Cos(at.Phi), at.R * math.Sin(at.Phi)
}
