package report

import (
	"cmp"
	"fmt"
	"math"
	"math/cmplx"
	"slices"

	"gonum.org/v1/gonum/interp"

	"github.com/selfforce/selfforce/internal/pages/figure"
	"github.com/selfforce/selfforce/internal/physics/geodesic"
	"github.com/selfforce/selfforce/schemas"
)

// An emission is a mode at null infinity, on the light cone of a point of the
// orbit. Its amplitude is co-rotating, u exp(imφ), and so changes slowly.
type emission struct {
	at        geodesic.Point
	amplitude complex128
}

func (v View) waveformFigure() figure.Figure {
	f := figure.Figure{Name: "waveform", Title: "The waveform at null infinity"}
	for l := int32(1); l <= 2; l++ {
		wave, style := v.emissions(schemas.Mode{L: l, M: l}), figure.Line
		if curve := v.interpolate(wave); curve != nil {
			wave, f.Caption = curve, "The two leading modes of the master field."
		} else {
			wave, style = thin(wave, 300), figure.Points
			f.Caption = "The two leading modes of the master field, at the samples, which are too few to join."
		}
		part := func(label string, i int, of func(complex128) float64) figure.Series {
			return figure.Curve(label, style(i), wave, func(e emission) (x, y float64) {
				return e.at.T - geodesic.Tortoise(e.at.R), of(e.amplitude * cmplx.Rect(1, -float64(l)*e.at.Phi))
			})
		}
		f.Panels = append(f.Panels, figure.Panel{
			X: figure.Axis{Label: "retarded time t − r*", Unit: "M"}, Y: figure.Axis{Label: fmt.Sprintf("ψ_{%d%d}", l, l), Unit: "q"},
			Series: []figure.Series{
				part("real part", 0, func(u complex128) float64 { return real(u) }),
				part("imaginary part", 1, func(u complex128) float64 { return imag(u) }),
			},
		})
	}
	return f
}

// emissions lists the samples of one mode in order. Those of a whole period are
// moved to the period about periastron.
func (v View) emissions(mode schemas.Mode) (all []emission) {
	o := v.Orbit
	for _, w := range v.Waveform {
		if w.Mode != mode {
			continue
		}
		row := v.Line[w.Sample]
		e := emission{geodesic.Point{State: geodesic.State{R: row.R}, T: row.T, Phi: row.Phi}, w.U * cmplx.Rect(1, float64(mode.M)*row.Phi)}
		if v.Window == nil && row.T > o.Period/2 {
			e.at.T, e.at.Phi = e.at.T-o.Period, e.at.Phi-o.Angle
		}
		all = append(all, e)
	}
	slices.SortFunc(all, func(a, b emission) int { return cmp.Compare(a.at.Phi, b.at.Phi) })
	return slices.CompactFunc(all, func(a, b emission) bool { return a.at.Phi == b.at.Phi })
}

// interpolate fills in a wave throughout the view. It is nil if the samples do
// not resolve the amplitude, or if there are too many turns to draw.
func (v View) interpolate(wave []emission) (curve []emission) {
	const points, leastSamples = 600, 24
	o := v.Orbit
	if o.Circular() {
		for k := range 129 {
			curve = append(curve, emission{o.AtPhi(float64(k) * math.Pi / 32), wave[0].amplitude})
		}
		return curve
	}
	from, to := max(wave[0].at.Phi, v.Track[0].Phi), min(wave[len(wave)-1].at.Phi, v.Track[len(v.Track)-1].Phi)
	var phi, re, im []float64
	for i, e := range wave {
		if i > 0 && e.at.Phi > from && wave[i-1].at.Phi < to && e.at.Phi-wave[i-1].at.Phi > (to-from)/leastSamples {
			return nil
		}
		phi, re, im = append(phi, e.at.Phi), append(re, real(e.amplitude)), append(im, imag(e.amplitude))
	}
	var realPart, imagPart interp.AkimaSpline
	if len(wave) < leastSamples || to-from > 2*math.Pi*mostTurns || cmp.Or(realPart.Fit(phi, re), imagPart.Fit(phi, im)) != nil {
		return nil
	}
	for k := range points + 1 {
		at := o.AtPhi(from + (to-from)*float64(k)/points)
		curve = append(curve, emission{at, complex(realPart.Predict(at.Phi), imagPart.Predict(at.Phi))})
	}
	return curve
}
