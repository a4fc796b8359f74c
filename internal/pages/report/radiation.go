package report

import (
	"math"

	"github.com/selfforce/selfforce/internal/pages/figure"
	"github.com/selfforce/selfforce/internal/pages/markup"
	"github.com/selfforce/selfforce/internal/pages/page"
	"github.com/selfforce/selfforce/schemas"
)

var multipoleAxis = figure.Axis{Label: "multipole ℓ", Whole: true}

func (v View) radiationSection() page.Section {
	section := page.Section{ID: "radiation", Title: "Radiation and flux balance"}
	s := v.Summary
	if len(v.Fluxes) == 0 {
		section.Text = []string{"The grid of the " + s.Method + " method does not reach null infinity, so it has no fluxes and no waveform. The lightcone method has both."}
		return section
	}
	energy := (s.Flux.EInfinity + s.Flux.EHorizon) * (1 + s.BalanceE)
	momentum := (s.Flux.JInfinity + s.Flux.JHorizon) * (1 + s.BalanceJ)
	t := page.Table{
		Caption: "Mean rates of loss. What the force takes from the particle, the waves must carry away.",
		Head:    []string{"", "to infinity", "into the horizon", "taken by the force", "relative residual"},
	}
	t.Add("dE/dt [q^{2}/M^{2}]", markup.Number(s.Flux.EInfinity, 9), markup.Number(s.Flux.EHorizon, 9), markup.Number(energy, 9), markup.Number(s.BalanceE, 2))
	t.Add("dJ/dt [q^{2}/M]", markup.Number(s.Flux.JInfinity, 9), markup.Number(s.Flux.JHorizon, 9), markup.Number(momentum, 9), markup.Number(s.BalanceJ, 2))
	section.Tables = []page.Table{t}
	section.Figures = drawn(v.fluxFigure(energy, momentum), v.waveformFigure())
	return section
}

func (r *Run) fluxFigure(energy, momentum float64) figure.Figure {
	multipoles := runsOf(r.Fluxes, func(row schemas.FluxRow) int32 { return row.L })
	// sum gives one point for each ℓ: the flux in it, or else what is lacking of the loss up to it.
	sum := func(label string, style int, loss float64, flux func(schemas.Flux) float64) figure.Series {
		total := 0.0
		return figure.Curve(label, figure.Joined(style), multipoles, func(modes []schemas.FluxRow) (x, y float64) {
			for _, mode := range modes {
				y += flux(mode.Flux)
			}
			if total += y; loss != 0 {
				y = math.Abs(loss/total - 1)
			}
			return float64(modes[0].L), y
		})
	}
	return figure.Figure{
		Name: "fluxes", Title: "The fluxes, multipole by multipole", Columns: 2,
		Caption: "Left: the energy flux, summed over m. Right: how far the fluxes up to ℓ fall short of what the force takes. " +
			"A curve that levels off has met the solver's error.",
		Panels: []figure.Panel{
			{X: multipoleAxis, Y: figure.Axis{Label: "dE/dt", Unit: "q^{2}/M^{2}", Log: true, Floor: 1e-20 * energy}, Series: []figure.Series{
				sum("to infinity", 0, 0, func(f schemas.Flux) float64 { return f.EInfinity }),
				sum("into the horizon", 1, 0, func(f schemas.Flux) float64 { return f.EHorizon }),
			}},
			{X: multipoleAxis, Y: figure.Axis{Label: "relative residual", Log: true}, Series: []figure.Series{
				sum("energy", 2, energy, func(f schemas.Flux) float64 { return f.EInfinity + f.EHorizon }),
				sum("angular momentum", 3, momentum, func(f schemas.Flux) float64 { return f.JInfinity + f.JHorizon }),
			}},
		},
	}
}
