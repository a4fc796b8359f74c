package report

import (
	"math"
	"math/cmplx"

	"gonum.org/v1/gonum/floats"

	"github.com/selfforce/selfforce/internal/pages/figure"
	"github.com/selfforce/selfforce/internal/pages/markup"
	"github.com/selfforce/selfforce/internal/pages/page"
	"github.com/selfforce/selfforce/internal/physics/field"
	"github.com/selfforce/selfforce/internal/physics/waves"
)

// A chirp is the one function of time that the page of an inspiral shows of its waves.
type chirp struct {
	at    func(t float64) (value complex128, err float64)
	what  string
	axis  figure.Axis
	parts [2]string // the names of the real part, and of minus the imaginary one
}

func chirpOf(signal waves.Signal) chirp {
	facts := signal.Facts()
	if field.HasStrain(facts.Field) {
		return chirp{
			signal.Strain(waves.Observer{Inclination: DefaultInclination * math.Pi / 180}),
			"The strain times the distance, seen at " + markup.Exact(DefaultInclination) + "° from the orbit's axis",
			figure.Axis{Label: "r h", Unit: "μ"}, [2]string{"h_{+}", "h_{×}"},
		}
	}
	modes := make([]waves.Value, waves.Count(facts.LMax))
	return chirp{func(t float64) (complex128, float64) {
		signal.Modes(t, modes)
		dipole := modes[waves.Index(1, 1)]
		return cmplx.Conj(dipole.Mode), dipole.Err
	}, "The mode ℓ = m = 1 of the master field", figure.Axis{Label: "u", Unit: "q"}, [2]string{"real part", "imaginary part"}}
}

// panel draws the times between two offsets from an origin.
func (c chirp) panel(label string, origin, from, to float64) figure.Panel {
	const points = 900
	x := floats.Span(make([]float64, points), from, to)
	first, second := make([]float64, points), make([]float64, points)
	for i, offset := range x {
		value, _ := c.at(max(0, origin+offset))
		first[i], second[i] = real(value), -imag(value)
	}
	return figure.Panel{X: figure.Axis{Label: label, Unit: "M"}, Y: c.axis, Series: []figure.Series{
		{Label: c.parts[0], X: x, Y: first, Style: figure.Line(0)}, {Label: c.parts[1], X: x, Y: second, Style: figure.Line(1)},
	}}
}

// envelope draws the peak and the error within a stretch of time, all along the inspiral.
func (c chirp) envelope(end float64, stretch func(t float64) float64) figure.Panel {
	const stretches, points = 80, 400
	x := floats.Span(make([]float64, stretches), 0, end)
	peaks, errs := make([]float64, stretches), make([]float64, stretches)
	for i, t := range x {
		length := min(end, stretch(t))
		from := min(t, end-length)
		for k := range points {
			value, err := c.at(from + length*float64(k)/points)
			peaks[i], errs[i] = max(peaks[i], cmplx.Abs(value)), max(errs[i], err)
		}
	}
	y := c.axis
	y.Log = true
	return figure.Panel{X: figure.Axis{Label: "t − r_{*}", Unit: "M"}, Y: y, Series: []figure.Series{
		{Label: "peak", X: x, Y: peaks, Style: figure.Line(0)}, {Label: "numerical error", X: x, Y: errs, Style: figure.Line(2)},
	}}
}

func (v inspiralPage) waveform(signal waves.Signal) page.Section {
	// A stretch holds a radial period, which outlasts Kepler's as the separatrix nears.
	stretch := func(p, e float64) float64 {
		return 2 * math.Pi * math.Pow(p/(1-e*e), 1.5) * min(4, math.Sqrt(p/(p-6-e)))
	}
	c, early, late := chirpOf(signal), min(v.T, 3*stretch(v.StartP, v.StartEcc)), min(v.T, 2*stretch(v.P, v.Ecc))
	ends := figure.Figure{
		Name: "waveform", Title: "The first and the last waves", Caption: c.what + ", at the start and at the end.",
		Panels: []figure.Panel{c.panel("t − r_{*}", 0, 0, early), c.panel("t − r_{*}, from the end", v.T, -late, 0)},
	}
	whole := figure.Figure{
		Name: "envelope", Title: "The peak of the waves, and their error",
		Caption: "The error starts at that of the waves' model, and grows with that of the phase.",
		Panels:  []figure.Panel{c.envelope(v.T, func(t float64) float64 { return max(2*late, early*math.Sqrt(1-t/v.T)) })},
	}
	return page.Section{ID: "waveform", Title: "Waveform", Figures: []figure.Figure{ends, whole}, Text: []string{
		"At each instant these are the waves of the osculating geodesic. That leaves out a share of the order of the coupling, which is not in the error. " +
			"The command ‘selfforce waves’ writes them for any times and any observer.",
	}}
}
