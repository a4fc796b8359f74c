package report

import (
	"math"
	"slices"

	"github.com/selfforce/selfforce/internal/pages/figure"
	"github.com/selfforce/selfforce/internal/pages/markup"
	"github.com/selfforce/selfforce/internal/pages/page"
	"github.com/selfforce/selfforce/internal/physics/geodesic"
	"github.com/selfforce/selfforce/internal/physics/path"
)

// mostTurns is as many as a drawing can tell apart.
const mostTurns = 30

func (r *Run) orbitSection() page.Section {
	o := r.Path.State(r.Path.Traits().Closest)
	var t page.Table
	t.Add("energy per unit mass, E", markup.Number(o.E, 12))
	t.Add("angular momentum per unit mass, J", markup.Number(o.J, 12)+" M")
	f := figure.Figure{Name: "trajectory", Title: "The trajectory"}
	r.portrait.describe(&t, &f)
	return page.Section{ID: "orbit", Title: "Orbit", Tables: []page.Table{t}, Figures: []figure.Figure{f}}
}

// besideRadius fills a figure with views of the orbital plane, and then r(t).
func (r *Run) besideRadius(f *figure.Figure, planes ...figure.Panel) {
	whole := r.portrait.whole()
	f.Panels = append(f.Panels, planes...)
	f.Panels = append(f.Panels, whole.Panel(RadiusAxis, whole.Curve("", figure.Line(0), func(at path.Point) float64 { return at.R })))
	f.Columns, f.Caption = len(f.Panels), f.Caption+" On the right, the radius."
}

// Trajectory draws the orbital plane between two azimuths.
func Trajectory(o path.Path, from, to float64) figure.Panel {
	var track []path.Point
	for phi := from; phi < to; {
		at := o.AtPhi(phi)
		track = append(track, at)
		// The steps shorten far out, where a long orbit turns sharply.
		phi += 0.06 * math.Sqrt(o.Traits().Nearest/at.R)
	}
	return planeOf(append(track, o.AtPhi(to)))
}

// planeOf draws a track in the orbital plane.
func planeOf(track []path.Point) figure.Panel {
	var horizon []path.Point
	for k := range 49 {
		horizon = append(horizon, path.Point{State: path.State{R: 2}, Phi: float64(k) * math.Pi / 24})
	}
	hole := figure.Curve("black hole", figure.Solid, horizon, cartesian)
	if slices.ContainsFunc(track, func(at path.Point) bool { return at.R > 300 }) { // too small to see at its true size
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
func Spot(label string, i int, at path.Point) figure.Series {
	return figure.Curve(label, figure.Points(i), []path.Point{at}, cartesian)
}

func cartesian(at path.Point) (x, y float64) {
	return at.R * math.Cos(at.Phi), at.R * math.Sin(at.Phi)
}
