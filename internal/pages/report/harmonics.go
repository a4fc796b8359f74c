package report

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/selfforce/selfforce/internal/pages/figure"
	"github.com/selfforce/selfforce/schemas"
)

// harmonicsFigure draws the amplitudes of the strongest modes against their frequency.
func (r *Run) harmonicsFigure() figure.Figure {
	const mostModes = 6 // as many as there are colours
	size := func(h schemas.HarmonicRow) float64 { return math.Hypot(h.Re, h.Im) }
	peak := func(mode []schemas.HarmonicRow) (most float64) {
		for _, h := range mode {
			most = max(most, size(h))
		}
		return most
	}
	f := figure.Figure{
		Name: "harmonics", Title: "The harmonics of the waveform",
		Caption: "The amplitudes of the strongest modes at infinity, against their frequency ω = m Ω_{φ} + n Ω_{r}. Each point is one n.",
	}
	modes := runsOf(r.Harmonics, func(h schemas.HarmonicRow) schemas.Mode { return h.Mode })
	if len(modes) == 0 {
		return f
	}
	slices.SortStableFunc(modes, func(a, b []schemas.HarmonicRow) int { return cmp.Compare(peak(b), peak(a)) })
	panel := figure.Panel{
		X: figure.Axis{Label: "ω", Unit: "1/M"},
		Y: figure.Axis{Label: "amplitude", Unit: r.kind.unit("q"), Log: true, Floor: 1e-8 * peak(modes[0])},
	}
	for i, mode := range modes[:min(mostModes, len(modes))] {
		style := figure.Joined(i)
		if len(mode) > 200 {
			style = figure.Line(i)
		}
		panel.Series = append(panel.Series, figure.Curve(fmt.Sprintf("ℓ = %d, m = %d", mode[0].L, mode[0].M), style, mode,
			func(h schemas.HarmonicRow) (omega, amplitude float64) { return h.Omega, size(h) }))
	}
	f.Panels = []figure.Panel{panel}
	return f
}
