package report

import (
	"cmp"
	"fmt"
	"math"
	"math/cmplx"
	"slices"

	"github.com/selfforce/selfforce/internal/pages/figure"
	"github.com/selfforce/selfforce/internal/pages/markup"
	"github.com/selfforce/selfforce/internal/pages/page"
	"github.com/selfforce/selfforce/internal/physics/field"
	"github.com/selfforce/selfforce/schemas"
)

// ringdownSections draws what a path that has only waves gives, from a retarded time on.
func (r *Run) ringdownSections(from float64) (sections []page.Section) {
	if r.Summary == nil {
		return nil
	}
	if r.waves != nil && r.Ringdown != nil {
		from = max(from, r.waves.Facts().First)
		s := page.Section{ID: "waveform", Title: "Waveform", Tables: []page.Table{r.ringdownTable()}, Text: []string{
			"These are the waves at null infinity. ‘selfforce waves’ writes them at any times, with their errors.",
		}}
		if field.HasStrain(r.kind) {
			s.Figures = append(s.Figures, r.burstFigure(from))
		}
		s.Figures = drawn(append(s.Figures, r.ringdownFigure(from))...)
		sections = append(sections, s)
	}
	return append(sections, page.Section{
		ID: "radiation", Title: "Radiation", Tables: []page.Table{r.outflowTable()}, Figures: drawn(r.fluxFigure(), r.frequencyFigure(), r.spectrumFigure()),
	}, r.diagnosticsSection())
}

// loudest lists a few modes, by falling peak. It passes over those that are no larger than their error.
func (r *Run) loudest(count int) []schemas.RingdownRow {
	modes := slices.DeleteFunc(slices.Clone(r.Ringdown), func(row schemas.RingdownRow) bool { return !(row.Peak.Height > row.PeakErr.Height) })
	slices.SortStableFunc(modes, func(a, b schemas.RingdownRow) int { return cmp.Compare(b.Peak.Height, a.Peak.Height) })
	return modes[:min(count, len(modes))]
}

// lastLoud is the time by which the ringing has fallen to a hundredth.
func (r *Run) lastLoud() float64 { return r.Ringdown[0].Start + 70 }

// between is the wave at even times.
func (w wave) between(from, to float64, count int) signal {
	s, at := signal{joined: true}, w.of(w.waves)
	for k := range count + 1 {
		t := min(to, from+(to-from)*float64(k)/float64(count))
		s.emissions = append(s.emissions, emission{t, at(t)})
	}
	return s
}

func (r *Run) burstFigure(from float64) figure.Figure {
	s := r.strain().between(from, r.lastLoud(), 700)
	panel := figure.Panel{X: figure.Axis{Label: retardedLabel, Unit: "M"}, Y: figure.Axis{Label: "r h", Unit: r.kind.unit("q")}}
	for i, p := range polarizations {
		panel.Series = append(panel.Series, s.series(p.name, i, p.of))
	}
	return figure.Figure{
		Name: "strain", Title: "The two polarizations", Panels: []figure.Panel{panel},
		Caption: "The strain of all the modes, times the distance, at " + markup.Exact(r.inclination()) + "° from the orbit's axis and at the azimuth φ = 0. The flag ‘--inclination’ moves the observer.",
	}
}

func (r *Run) ringdownFigure(from float64) figure.Figure {
	f := figure.Figure{Name: "ringdown", Title: "The loudest modes", Columns: 2, Caption: "On the left is the mode itself."}
	symbol, time := "u", figure.Axis{Label: retardedLabel, Unit: "M"}
	if field.HasStrain(r.kind) {
		symbol = "h"
	}
	for _, row := range r.loudest(2) {
		w, y := r.modeWave(row.Mode), figure.Axis{Label: fmt.Sprintf("%s_{%d%d}", symbol, row.L, row.M), Unit: r.kind.unit("q")}
		s := w.between(from, r.lastLoud(), 500)
		f.Panels = append(f.Panels, figure.Panel{X: time, Y: y, Series: []figure.Series{
			s.series("real part", 0, func(u complex128) float64 { return real(u) }), s.series("imaginary part", 1, func(u complex128) float64 { return imag(u) }),
		}})
		y.Label, y.Log, y.Floor = "|Re "+y.Label+"|", true, max(row.PeakErr.Height, 1e-12*row.Peak.Height)
		size := func(u complex128) float64 { return math.Abs(real(u)) }
		s, ringing := w.between(max(from, row.Start-60), row.Start+300, 900), signal{joined: true}
		for _, e := range s.emissions {
			if turn := cmplx.Exp(-1i * row.Omega * complex(e.t-row.Start, 0)); e.t > row.Start {
				ringing.emissions = append(ringing.emissions, emission{e.t, row.Direct*turn + row.Mirror*cmplx.Conj(turn)})
			}
		}
		f.Panels = append(f.Panels, figure.Panel{X: time, Y: y, Series: []figure.Series{s.series("the mode", 2, size), ringing.series("its least damped ringing", 3, size)}})
	}
	f.Caption += " On the right, on a logarithmic axis that ends at its error, it rings at the black hole's quasinormal frequency until only a tail is left, which falls as a power of the time."
	return f
}

func (r *Run) ringdownTable() page.Table {
	unit := " [" + r.kind.unit("q") + "]"
	t := page.Table{
		Head:    []string{"ℓ, m", "peak" + unit, "its time [M]", "its frequency [1/M]", "Re ω [1/M]", "Im ω [1/M]", "|A|" + unit},
		Caption: "The loudest modes; ringdown.parquet has them all. A mode that is largest at an end has no time of its peak. After the particle has crossed the horizon, the least damped ringing is A exp(−iω (t − t_{ring})) and a mirror image.",
	}
	t.Caption += " Here t_{ring} = " + markup.Number(r.Ringdown[0].Start, 10) + " M."
	cell := func(x, err float64) string {
		if math.IsNaN(x) {
			return ""
		}
		return markup.Measured(x, err)
	}
	for _, row := range r.loudest(8) {
		t.Add(fmt.Sprintf("%d, %d", row.L, row.M), cell(row.Peak.Height, row.PeakErr.Height), cell(row.Peak.Time, row.PeakErr.Time), cell(row.Peak.Omega, row.PeakErr.Omega),
			cell(real(row.Omega), row.OmegaErr), cell(imag(row.Omega), row.OmegaErr), cell(cmplx.Abs(row.Direct), row.AmplitudeErr))
	}
	return t
}
