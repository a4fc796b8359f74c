package report

import (
	"fmt"
	"slices"

	"github.com/selfforce/selfforce/internal/pages/figure"
	"github.com/selfforce/selfforce/internal/pages/page"
	"github.com/selfforce/selfforce/internal/physics/path"
	"github.com/selfforce/selfforce/internal/physics/worldline"
	"github.com/selfforce/selfforce/schemas"
)

const retardedLabel = "retarded time t − r*"

// A wavePortrait is how the waves of a path are drawn, where that is not as on a bound orbit.
type wavePortrait struct {
	turns    func() []path.Point   // the track to draw them on, if the views have none
	lowest   int32                 // the first ℓ that is not static
	legs     func() View           // a second, longer stretch
	baseline func(wave) complex128 // what a mode is drawn less of
	memory   func() page.Table
}

// passageWaves is for a path that comes from infinity and returns there.
func (r *Run) passageWaves() wavePortrait {
	legs := func() View { return r.legs(worldline.LegLength * r.Path.Traits().Nearest) }
	return wavePortrait{legs: legs, baseline: wave.earliest, memory: r.memoryTable}
}

// A stretch is a signal with its axis of time.
type stretch struct {
	signal
	axis figure.Axis
}

// stretches gives a wave in the view, and on a scattering orbit also along the legs.
func (v View) stretches(w wave) []stretch {
	all := []stretch{{w.during(v), figure.Axis{Label: retardedLabel, Unit: "M"}}}
	if legs := v.portrait.legs; legs != nil && v.Window == nil && all[0].joined {
		all = append(all, stretch{w.along(legs().Track), v.longTime(retardedLabel)})
	}
	return all
}

// explain completes the caption of a figure that has a column for each stretch.
func (v View) explain(f *figure.Figure, stretches []stretch) {
	switch f.Columns = len(stretches); {
	case len(stretches) > 1:
		f.Caption += " On the left is the passage. On the right are the legs too, on an axis that is linear near zero and logarithmic beyond."
	case stretches[0].joined:
		f.Caption += " " + v.note
	}
	if slices.ContainsFunc(stretches, func(s stretch) bool { return !s.joined }) {
		f.Caption += " Dots stand at the samples, where those are too few to join."
	}
}

// waveformFigure shows the modes ℓ = m up to the quadrupole.
func (v View) waveformFigure() figure.Figure {
	f := figure.Figure{Name: "waveform", Title: "The waveform at null infinity", Caption: "The leading modes of the master field ψ."}
	symbol := "ψ"
	if v.kind.Traits().Potential {
		symbol, f.Caption = "r Φ", "The leading modes of the field, times the distance."
	}
	first := max(int32(v.kind.Traits().Lowest), v.portrait.lowest)
	offset := func(wave) complex128 { return 0 }
	if v.portrait.baseline != nil {
		offset = v.portrait.baseline
		symbol = "change of " + symbol
		f.Caption += " Each is drawn less its earliest value, since the field of a particle in uniform motion would dwarf the wave."
	}
	var stretches []stretch
	for l := first; l <= 2; l++ {
		w := v.modeWave(schemas.Mode{L: l, M: l})
		start := offset(w)
		re, im := func(u complex128) float64 { return real(u - start) }, func(u complex128) float64 { return imag(u - start) }
		stretches = v.stretches(w)
		for _, s := range stretches {
			panel := figure.Panel{X: s.axis, Y: figure.Axis{Label: fmt.Sprintf("%s_{%d%d}", symbol, l, l), Unit: v.kind.unit("q")}}
			if panel.Series = []figure.Series{s.series("real part", 0, re)}; l > 0 {
				panel.Series = append(panel.Series, s.series("imaginary part", 1, im))
			}
			f.Panels = append(f.Panels, panel)
		}
	}
	v.explain(&f, stretches)
	return f
}
