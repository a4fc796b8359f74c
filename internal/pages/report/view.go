package report

import (
	"cmp"
	"math"
	"slices"

	"github.com/selfforce/selfforce/internal/pages/figure"
	"github.com/selfforce/selfforce/internal/pages/markup"
	"github.com/selfforce/selfforce/internal/physics/path"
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

// A View is a stretch of an orbit that is no circle, in which to draw the continuous
// solution. Its curves do not depend on the samples.
type View struct {
	*Run
	Track []path.Point
	Clock float64 // what the time axis reads at periastron
	note  string  // tells the reader which stretch this is
}

// During returns the view between two times from periastron. Half of its points
// are evenly spaced in t, and half in φ, which follows the force better.
func (r *Run) During(from, to float64) View {
	return View{Run: r, Track: track(r.Path, from, to, 160)}
}

func track(o path.Path, from, to, steps float64) []path.Point {
	first, last := o.AtTime(from), o.AtTime(to)
	track := []path.Point{first, last}
	for k := 1.0; k < steps; k++ {
		track = append(track, o.AtTime(from+(to-from)*k/steps), o.AtPhi(first.Phi+(last.Phi-first.Phi)*(k-0.5)/(steps-1)))
	}
	slices.SortFunc(track, func(a, b path.Point) int { return cmp.Compare(a.T, b.T) })
	return track
}

// legs is the view of a whole scattering orbit, out to a radius. Far out its points are evenly spaced in ln r.
func (r *Run) legs(edge float64) View {
	const steps = 160
	v := View{Run: r}
	in, out := path.Within(r.Path, edge)
	for k := -steps; k <= steps; k++ {
		x, middle := float64(k)/steps, (in.Sigma+out.Sigma)/2
		v.Track = append(v.Track, r.Path.At(middle+(out.Sigma-middle)*x*(1+4*math.Abs(x))/5)) // closer together in the passage
	}
	return v
}

// longTime is an axis of time that shows the passage of a scattering orbit together with its legs.
func (r *Run) longTime(label string) figure.Axis {
	in, out := path.Within(r.Path, 1.5*r.Path.Traits().Nearest)
	return figure.Axis{Label: label, Unit: "M", Core: (out.T - in.T) / 4}
}

func (r *Run) window() View {
	return r.During(r.Window[0], r.Window[1]).noting("The window that was asked for.")
}

func (r *Run) passageEdge() float64 { return 5 * r.Path.Traits().Nearest }

// nearBy is the view within passageEdge. Its note ends with the remark.
func (r *Run) nearBy(remark string) View {
	in, out := path.Within(r.Path, r.passageEdge())
	return r.During(in.T, out.T).noting("The passage within r = " + markup.Number(r.passageEdge(), 3) + " M" + remark + ".")
}

func (v View) noting(note string) View {
	v.note = note
	return v
}

// Curve is a quantity against time.
func (v View) Curve(label string, style figure.Style, y func(at path.Point) float64) figure.Series {
	return figure.Curve(label, style, v.Track, func(at path.Point) (float64, float64) { return at.T + v.Clock, y(at) })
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

// level is a horizontal guide.
func level(label string, y, from, to float64) figure.Series {
	return figure.Series{Label: label, X: []float64{from, to}, Y: []float64{y, y}, Style: figure.Guide}
}
