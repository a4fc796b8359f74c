package report

import (
	"math"
	"math/cmplx"

	"github.com/selfforce/selfforce/internal/pages/figure"
	"github.com/selfforce/selfforce/internal/pages/markup"
	"github.com/selfforce/selfforce/internal/pages/page"
	"github.com/selfforce/selfforce/internal/physics/field/gravity"
	"github.com/selfforce/selfforce/internal/physics/multipole"
	"github.com/selfforce/selfforce/internal/physics/waves"
	"github.com/selfforce/selfforce/schemas"
)

// polarizations take r (h₊ − i h×) apart.
var polarizations = [2]struct {
	name string
	of   func(complex128) float64
}{
	{"h_{+}", func(h complex128) float64 { return real(h) }},
	{"h_{×}", func(h complex128) float64 { return -imag(h) }},
}

func (r *Run) inclination() (degrees float64) {
	if r.Inclination != nil {
		return *r.Inclination
	}
	return DefaultInclination
}

func (r *Run) observer() waves.Observer {
	return waves.Observer{Inclination: r.inclination() * math.Pi / 180}
}

// strain is r (h₊ − i h×) at the observer, from all the modes.
func (r *Run) strain() wave {
	return wave{r, func(s waves.Signal) func(float64) complex128 {
		strain := s.Strain(r.observer())
		return func(t float64) complex128 {
			h, _ := strain(t)
			return h
		}
	}, func(row schemas.WaveformRow) complex128 {
		direct, conjugate := r.observer().Harmonics(multipole.Mode{L: int(row.L), M: int(row.M)})
		return row.H*complex(direct, 0) + cmplx.Conj(row.H)*complex(conjugate, 0)
	}}
}

func (v View) strainSection() page.Section {
	s := page.Section{ID: "strain", Title: "Strain", Text: []string{
		"The observer is at a great distance r, at " + markup.Exact(v.inclination()) + "° from the orbit's axis, and at the azimuth φ = 0. " +
			"The polarizations refer to the directions of θ and φ there, and hold all the modes. The flag ‘--inclination’ moves the observer, " +
			"and ‘selfforce waves’ writes the numbers.",
	}}
	f := figure.Figure{Name: "strain", Title: "The two polarizations", Caption: "The strain, times the distance."}
	stretches := v.stretches(v.strain())
	size := 0.0
	for _, e := range stretches[0].emissions {
		size = max(size, cmplx.Abs(e.value))
	}
	for _, p := range polarizations {
		// One of them vanishes in the plane of the orbit, and its rounding errors would fill the panel.
		of := func(h complex128) float64 {
			if math.Abs(p.of(h)) < 1e-12*size {
				return 0
			}
			return p.of(h)
		}
		for i, stretch := range stretches {
			curve := stretch.series("", 0, of)
			panel := figure.Panel{X: stretch.axis, Y: figure.Axis{Label: "r " + p.name, Unit: v.kind.unit("q")}, Series: []figure.Series{curve}}
			if i > 0 {
				before, after := gravity.Limits(v.Orbit, v.observer().Inclination)
				panel.Series = append(panel.Series,
					level("limits long before and long after", of(before), min(0, curve.X[0]), 0), level("", of(after), 0, max(0, curve.X[len(curve.X)-1])))
			}
			f.Panels = append(f.Panels, panel)
		}
	}
	v.explain(&f, stretches)
	if s.Figures = drawn(f); v.portrait.memory != nil {
		s.Tables = []page.Table{v.portrait.memory()}
	}
	return s
}

func (r *Run) memoryTable() page.Table {
	t := page.Table{
		Caption: "The strain does not return to where it began: the difference is the memory. These limits are exact, and follow from the velocities at infinity.",
		Head:    []string{"", "long before", "long after", "memory"},
	}
	before, after := gravity.Limits(r.Orbit, r.observer().Inclination)
	for _, p := range polarizations {
		row := []string{"r " + p.name + " [" + r.kind.unit("q") + "]"}
		for _, h := range []complex128{before, after, after - before} {
			x := p.of(h)
			if math.Abs(x) < 1e-14*r.Speed*r.Speed { // zero by symmetry
				x = 0
			}
			row = append(row, markup.Number(x, 6))
		}
		t.Add(row...)
	}
	return t
}
