package report

import (
	"fmt"
	"math"

	"github.com/selfforce/selfforce/internal/pages/figure"
	"github.com/selfforce/selfforce/internal/pages/markup"
	"github.com/selfforce/selfforce/internal/pages/page"
	"github.com/selfforce/selfforce/internal/physics/field"
	"github.com/selfforce/selfforce/schemas"
)

var (
	multipoleAxis = figure.Axis{Label: "multipole ℓ", Whole: true}
	exits         = [2]string{"to infinity", "into the horizon"}
)

// exits lists those that a run has.
func (r *Run) exits() []string {
	if r.portrait.waves != nil {
		return exits[:1]
	}
	return exits[:]
}

// An outflow holds what leaves, by its loss and then by its exit.
type outflow [2][2]float64

// outflowOf picks the columns that an orbit has.
func (k kind) outflowOf(rates schemas.Flux, totals schemas.Radiated) outflow {
	totals = k.outflow(rates, totals)
	return outflow{{totals.EInfinity, totals.EHorizon}, {totals.JInfinity, totals.JHorizon}}
}

func (o outflow) total(loss int) float64 { return o[loss][0] + o[loss][1] }

func (l loss) axis() figure.Axis { return figure.Axis{Label: l.symbol, Unit: l.unit} }

func (l loss) heading() string { return l.symbol + " [" + l.unit + "]" }

func (r *Run) outflow() outflow {
	return r.kind.outflowOf(r.Summary.Flux, r.Summary.Radiated)
}

// taken is what the force takes of a loss.
func (r *Run) taken(loss int) float64 { return r.outflow().total(loss) * (1 + r.imbalance(loss)) }

func (r *Run) imbalance(loss int) float64 {
	return [...]float64{r.Summary.BalanceE, r.Summary.BalanceJ}[loss]
}

func (v View) radiationSection() page.Section {
	s := page.Section{ID: "radiation", Title: "Radiation and flux balance"}
	if len(v.Fluxes) == 0 {
		s.Text = []string{"The grid of the " + v.Summary.Method + " method does not reach null infinity, so it has no fluxes and no waveform. The lightcone method has both."}
		return s
	}
	if !v.kind.gives("force") {
		s.Title = "Radiation"
	}
	s.Tables, s.Figures = []page.Table{v.outflowTable()}, []figure.Figure{v.fluxFigure()}
	if v.Deflection != nil {
		s.Figures = append(s.Figures, v.balanceFigure())
	}
	s.Figures = append(s.Figures, v.frequencyFigure())
	if field.HasStrain(v.kind) || !v.hasWaves() { // the strain has a section of its own
		s.Figures = append(s.Figures, v.spectrumFigure())
	} else {
		s.Figures = append(s.Figures, v.waveformFigure())
	}
	s.Figures = drawn(append(s.Figures, v.harmonicsFigure())...)
	return s
}

func (r *Run) outflowTable() page.Table {
	force := r.kind.gives("force")
	t := page.Table{Caption: r.kind.caption, Head: append([]string{""}, r.exits()...)}
	if force {
		t.Caption += " What the force takes from the particle, the waves must carry away."
		t.Head = append(t.Head, "taken by the force", "relative residual")
	}
	value, err := r.outflow(), r.kind.outflowOf(r.Summary.FluxErr, r.Summary.RadiatedErr)
	for i, l := range r.kind.losses() {
		row := []string{l.heading(), markup.Measured(value[i][0], err[i][0]), markup.Measured(value[i][1], err[i][1])}[:1+len(r.exits())]
		if force {
			row = append(row, markup.Number(r.taken(i), 9), markup.Number(r.imbalance(i), 2))
		}
		t.Add(row...)
	}
	return t
}

func (r *Run) modeOutflow(row schemas.FluxRow) outflow {
	return r.kind.outflowOf(row.Flux, row.Radiated)
}

func (r *Run) multipoles() [][]schemas.FluxRow {
	return runsOf(r.Fluxes, func(row schemas.FluxRow) int32 { return row.L })
}

// outflowAxis is a logarithmic axis that leaves out the modes which are zero but for rounding.
func (r *Run) outflowAxis(loss int) figure.Axis {
	axis := r.kind.losses()[loss].axis()
	axis.Log, axis.Floor = true, 1e-20*math.Abs(r.outflow().total(loss))
	return axis
}

func (r *Run) fluxFigure() figure.Figure {
	// byMultipole has a point for each ℓ, made from the sum over its m.
	byMultipole := func(label string, style int, of func(outflow) float64, then func(sum float64) float64) figure.Series {
		return figure.Curve(label, figure.Joined(style), r.multipoles(), func(modes []schemas.FluxRow) (l, sum float64) {
			for _, mode := range modes {
				sum += of(r.modeOutflow(mode))
			}
			return float64(modes[0].L), then(sum)
		})
	}
	sizes := func(loss int) figure.Panel {
		panel := figure.Panel{X: multipoleAxis, Y: r.outflowAxis(loss)}
		for exit, label := range r.exits() {
			panel.Series = append(panel.Series, byMultipole(label, exit, func(o outflow) float64 { return o[loss][exit] }, math.Abs))
		}
		return panel
	}
	f := figure.Figure{Name: "fluxes", Title: "The radiation, multipole by multipole", Columns: 2}
	const limits = " Modes that radiate far less than the tolerance are left out, and a curve that levels off has met the solver's error."
	if !r.kind.gives("force") {
		f.Panels, f.Caption = []figure.Panel{sizes(0), sizes(1)}, "The energy and the size of the angular momentum, summed over m."+limits
		return f
	}
	residuals := figure.Panel{X: multipoleAxis, Y: figure.Axis{Label: "relative residual", Log: true}}
	for i, l := range r.kind.losses() {
		total := 0.0
		residuals.Series = append(residuals.Series, byMultipole(l.name, 2+i, func(o outflow) float64 { return o.total(i) }, func(sum float64) float64 {
			total += sum
			return math.Abs(1 - total/r.taken(i))
		}))
	}
	f.Panels = []figure.Panel{sizes(0), residuals}
	f.Caption = "Left: the energy, summed over m. Right: how far the multipoles up to ℓ fall short of what the force takes." + limits
	return f
}

func (r *Run) spectrumFigure() figure.Figure {
	const mostMultipoles = 6 // as many as there are colours
	f := figure.Figure{
		Name: "spectrum", Title: "The spectrum by ℓ and m",
		Caption: "The energy in each mode of the lowest multipoles, with m and −m together. Modes of even ℓ + m have even parity, and the others odd.",
	}
	all := r.multipoles()
	f.Columns = len(r.exits())
	for exit, name := range r.exits() {
		panel := figure.Panel{X: figure.Axis{Label: "azimuthal number m", Whole: true}, Y: r.outflowAxis(0)}
		panel.Y.Label += " " + name
		for i, modes := range all[:min(mostMultipoles, len(all))] {
			panel.Series = append(panel.Series, figure.Curve(fmt.Sprintf("ℓ = %d", modes[0].L), figure.Joined(i), modes, func(row schemas.FluxRow) (m, energy float64) {
				return float64(row.M), r.modeOutflow(row)[0][exit]
			}))
		}
		f.Panels = append(f.Panels, panel)
	}
	return f
}
