package report

import (
	"github.com/selfforce/selfforce/internal/pages/figure"
	"github.com/selfforce/selfforce/internal/pages/markup"
	"github.com/selfforce/selfforce/internal/pages/page"
	"github.com/selfforce/selfforce/internal/physics/geodesic"
	"github.com/selfforce/selfforce/internal/physics/worldline"
)

var (
	regularAxis = figure.Axis{Label: "Φ^{R}", Unit: "q/M"}
	massAxis    = figure.Axis{Label: "Δμ", Unit: "q^{2}/M"}
)

func (v View) massSection() page.Section {
	s := page.Section{ID: "mass", Title: "Regular field and mass", Text: []string{
		"The force is the gradient of the regular field Φ^{R}, which is what remains at the particle once the singular field is subtracted. " +
			"Its part along the four-velocity does not deflect the particle, but changes its rest mass: by Δμ = −q Φ^{R} from the mass far from the black hole.",
	}}
	if v.Summary != nil || v.Orbit.Circular() {
		t := page.Table{Caption: "The error of the last digit is in brackets."}
		phi, err := v.PointForce[0].Scalar.Phi, v.PointForce[0].Scalar.PhiErr
		if !v.Orbit.Circular() {
			phi, err, t.Caption = v.Summary.PeakPhi, v.Summary.PeakPhiErr, "The largest computed values. "+t.Caption
		}
		t.Add(regularAxis.Label, markup.Measured(phi, err), regularAxis.Unit)
		t.Add(massAxis.Label, markup.Measured(-phi, err), massAxis.Unit)
		s.Tables = []page.Table{t}
	}
	if !v.Orbit.Circular() {
		s.Figures = drawn(v.massFigure())
	}
	return s
}

func (v View) massFigure() figure.Figure {
	mesh, values := worldline.NewMesh(v.Orbit, v.points), make([]float64, len(v.points))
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

	mass := v.Curve("", figure.Line(0), func(at geodesic.Point) float64 { return -regular(at.Sigma) })
	for _, at := range v.Track {
		mass.Err = append(mass.Err, err(at.Sigma))
	}
	radial := figure.Panel{X: RadiusAxis, Y: regularAxis, Series: v.byLeg(regular)}
	if !v.Orbit.Repeats() {
		radial = v.legs(v.Orbit.Far).legsPanel(regularAxis, regular, err)
	}
	return figure.Figure{
		Name: "mass", Title: "The change of mass and the regular field", Columns: 2, Panels: []figure.Panel{v.Panel(massAxis, mass), radial},
		Caption: "Left: the change of mass within its error band. " + v.note + " Right: the regular field against the radius.",
	}
}
