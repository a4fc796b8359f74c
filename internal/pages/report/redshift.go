package report

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/selfforce/selfforce/internal/pages/figure"
	"github.com/selfforce/selfforce/internal/pages/markup"
	"github.com/selfforce/selfforce/internal/pages/page"
)

var redshiftAxis = figure.Axis{Label: "ΔU", Unit: "μ/M"}

func (r *Run) redshiftSection() page.Section {
	modes := ladder{axis: figure.Axis{Label: "mode of ΔU", Unit: redshiftAxis.Unit}, floor: 1e-18 / r.Orbit.Periastron()}
	for _, row := range r.Redshift {
		for step, mode := range map[int]float64{Bare: row.Mode, LessB: row.LessB, LessD: row.LessD, LessAll: row.LessAll} {
			modes.steps[step] = append(modes.steps[step], mode)
		}
	}
	s := page.Section{ID: "redshift", Title: "Redshift", Text: []string{
		"The radial period over the proper time that it takes is U_{0}; on a circle that is dt/dτ. " +
			"The redshift ΔU is the change of U_{0} that the particle's own field makes, at fixed frequencies. " +
			"It is a sum over multipoles, from each of which the singular field B + D/((ℓ − ½)(ℓ + 3/2)) + … is subtracted.",
	}}
	first := firstFitted(len(r.Redshift))
	f := figure.Figure{
		Name: "redshift", Title: "The convergence of ΔU", Columns: 2,
		Panels:  []figure.Panel{modes.panel(LessAll, [4]int{first, first, first, first})},
		Caption: slopesCaption(first, "0, −2 and −4"),
	}
	if r.Summary != nil {
		t := page.Table{Caption: "The error of the last digit is in brackets."}
		t.Add(redshiftAxis.Label, markup.Measured(r.Summary.DeltaU, r.Summary.DeltaUErr), redshiftAxis.Unit)
		s.Tables = []page.Table{t}
		f.Panels = append(f.Panels, modes.convergence(r.Summary.DeltaU, r.Summary.DeltaUErr))
		f.Caption = "Left: the modes after each subtraction. " + f.Caption + " Right: how far their sum up to ℓ is from the result."
	}
	f.Columns = len(f.Panels)
	s.Figures = drawn(f)
	return s
}

// convergence shows how the sums of the modes close in on their limit, beside its error.
func (l ladder) convergence(limit, err float64) figure.Panel {
	var left ladder
	for step, modes := range l.steps {
		if step >= LessB {
			left.steps[step] = floats.CumSum(make([]float64, len(modes)), modes)
			floats.AddConst(-limit, left.steps[step])
		}
	}
	n := len(l.steps[LessAll])
	left.steps[LessAll][n-1] = math.NaN() // the whole sum is the limit
	return figure.Panel{
		X: figure.Axis{Label: "ℓ + ½", Log: true}, Y: figure.Axis{Label: "distance from " + redshiftAxis.Label, Unit: redshiftAxis.Unit, Log: true, Floor: l.floor},
		Series: []figure.Series{
			left.series(LessB, 0), left.series(LessD, 0), left.series(LessAll, asymptotic(n)), level("error of the result", err, 0.5, float64(n)-0.5),
		},
	}
}
