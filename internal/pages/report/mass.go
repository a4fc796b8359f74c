package report

import (
	"math"

	"github.com/selfforce/selfforce/internal/pages/figure"
	"github.com/selfforce/selfforce/internal/pages/markup"
	"github.com/selfforce/selfforce/internal/pages/page"
	"github.com/selfforce/selfforce/internal/physics/path"
	"github.com/selfforce/selfforce/internal/physics/worldline"
)

var (
	regularAxis = figure.Axis{Label: "Φ^{R}", Unit: "q/M"}
	massAxis    = figure.Axis{Label: "Δμ", Unit: "q^{2}/M"}
)

// massSection has a table of Φ^R, unless that is NaN.
func massSection(caption string, phi, err float64) page.Section {
	s := page.Section{ID: "mass", Title: "Regular field and mass", Text: []string{
		"The force is the gradient of the regular field Φ^{R}, which is what remains at the particle once the singular field is subtracted. " +
			"Its part along the four-velocity does not deflect the particle, but changes its rest mass: by Δμ = −q Φ^{R} from the mass far from the black hole.",
	}}
	if !math.IsNaN(phi) {
		t := page.Table{Caption: caption + "The error of the last digit is in brackets."}
		t.Add(regularAxis.Label, markup.Measured(phi, err), regularAxis.Unit)
		t.Add(massAxis.Label, markup.Measured(-phi, err), massAxis.Unit)
		s.Tables = []page.Table{t}
	}
	return s
}

// massAlong is massSection with curves. radial draws Φ^R against the radius.
func (v View) massAlong(radial func(y figure.Axis, value, err func(sigma float64) float64) figure.Panel) page.Section {
	mesh, values := worldline.NewMesh(v.Path, v.points), make([]float64, len(v.points))
	for i, row := range v.PointForce {
		values[i] = row.Scalar.Phi
	}
	regular := func(sigma float64) float64 { return mesh.At(values, sigma) }
	err := func(sigma float64) (err float64) {
		for _, i := range mesh.Around(sigma, 1) {
			err = max(err, v.PointForce[i].Scalar.PhiErr)
		}
		return err
	}

	mass := v.Curve("", figure.Line(0), func(at path.Point) float64 { return -regular(at.Sigma) })
	for _, at := range v.Track {
		mass.Err = append(mass.Err, err(at.Sigma))
	}
	s := massSection("", math.NaN(), 0)
	if v.Summary != nil {
		s = massSection("The largest computed values. ", v.Summary.PeakPhi, v.Summary.PeakPhiErr)
	}
	s.Figures = drawn(figure.Figure{
		Name: "mass", Title: "The change of mass and the regular field", Columns: 2, Panels: []figure.Panel{v.Panel(massAxis, mass), radial(regularAxis, regular, err)},
		Caption: "Left: the change of mass within its error band. " + v.note + " Right: the regular field against the radius.",
	})
	return s
}
