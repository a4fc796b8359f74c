package report

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/selfforce/selfforce/internal/pages/figure"
	"github.com/selfforce/selfforce/internal/pages/markup"
	"github.com/selfforce/selfforce/internal/physics/geodesic"
)

// Components holds the axes of F_t, F_r and F_φ.
var Components = [3]figure.Axis{
	{Label: "F_{t}", Unit: "q^{2}/M^{2}"}, {Label: "F_{r}", Unit: "q^{2}/M^{2}"}, {Label: "F_{φ}", Unit: "q^{2}/M"},
}

// Axes that many figures share.
var (
	TimeAxis   = figure.Axis{Label: "t", Unit: "M"}
	RadiusAxis = figure.Axis{Label: "r", Unit: "M"}
	ShiftAxis  = figure.Axis{Label: "relative shift", Unit: "q^{2}/(μM)"}
)

// A View is a stretch of an eccentric orbit, in which to draw the continuous
// solution. Its curves do not depend on the samples.
type View struct {
	*Run
	Track []geodesic.Point
	Clock float64 // what the time axis reads at periastron
	note  string  // tells the reader which stretch this is
}

// During returns the view between two times from periastron. Half of its points
// are evenly spaced in t, and half in φ, which follows the force better.
func (r *Run) During(from, to float64) View {
	const steps = 160
	o := r.Orbit
	first, last := o.AtTime(from), o.AtTime(to)
	track := []geodesic.Point{first, last}
	for k := 1.0; k < steps; k++ {
		track = append(track, o.AtTime(from+(to-from)*k/steps), o.AtPhi(first.Phi+(last.Phi-first.Phi)*(k-0.5)/(steps-1)))
	}
	slices.SortFunc(track, func(a, b geodesic.Point) int { return cmp.Compare(a.T, b.T) })
	return View{Run: r, Track: track}
}

// whole is the window that was asked for, or else a period about periastron.
func (r *Run) whole() View {
	const mostPeriods = 3
	switch period := r.Orbit.Period; {
	case r.Orbit.Circular():
		return View{Run: r}
	case r.Window == nil:
		return r.During(-period/2, period/2).noting("One radial period.")
	case r.Window[1]-r.Window[0] > mostPeriods*period:
		return r.During(r.Window[0], r.Window[0]+mostPeriods*period).noting("The first three radial periods of the window.")
	}
	return r.During(r.Window[0], r.Window[1]).noting("The window that was asked for.")
}

// passage is like whole, but leaves out the far part of a long orbit, where
// the force is less than a hundredth of its peak.
func (r *Run) passage() View {
	o := r.Orbit
	edge := 5 * o.Periastron()
	if r.Window != nil || o.Apastron() < 1.2*edge {
		return r.whole()
	}
	t := outboundAt(o, edge).T
	return r.During(-t, t).noting(fmt.Sprintf("The passage within r = %s M; the period is %s M.", markup.Number(edge, 3), markup.Number(o.Period, 4)))
}

func (v View) noting(note string) View {
	v.note = note
	return v
}

// Curve is a quantity against time.
func (v View) Curve(label string, style figure.Style, y func(at geodesic.Point) float64) figure.Series {
	return figure.Curve(label, style, v.Track, func(at geodesic.Point) (float64, float64) { return at.T + v.Clock, y(at) })
}

// Panel holds curves against time, with a line at periastron.
func (v View) Panel(y figure.Axis, curves ...figure.Series) figure.Panel {
	return figure.Panel{X: TimeAxis, Y: y, Series: curves, Marks: []float64{v.Clock}}
}

// drawn leaves out the figures that have nothing to show.
func drawn(figures ...figure.Figure) []figure.Figure {
	return slices.DeleteFunc(figures, func(f figure.Figure) bool {
		return !slices.ContainsFunc(f.Panels, func(p figure.Panel) bool { return !p.Empty() })
	})
}
