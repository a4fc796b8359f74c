package report

import (
	"math"

	"github.com/selfforce/selfforce/internal/pages/figure"
	"github.com/selfforce/selfforce/internal/pages/markup"
	"github.com/selfforce/selfforce/internal/pages/page"
	"github.com/selfforce/selfforce/internal/physics/observables"
	"github.com/selfforce/selfforce/internal/physics/path"
	"github.com/selfforce/selfforce/internal/results/rows"
)

// circlePortrait has tables where the others have curves, and views with no track.
func (r *Run) circlePortrait() portrait {
	still := func() View { return View{Run: r} }
	twoTurns := func() []path.Point { return track(r.Path, 0, r.Path.AtPhi(4*math.Pi).T, 150) }
	return portrait{
		wavePortrait: wavePortrait{turns: twoTurns, lowest: 1},

		title: "on the circular orbit r = " + markup.Exact(r.P) + " M", describe: r.describeCircle, whole: still, passage: still,
		force: View.circleForce, parts: View.circleParts, retardation: View.circleWeakField,
		mass: func(v View) page.Section {
			return massSection("", v.PointForce[0].Scalar.Phi, v.PointForce[0].Scalar.PhiErr)
		},
	}
}

func (r *Run) describeCircle(t *page.Table, f *figure.Figure) {
	o := r.Orbit
	t.Add("angular frequency, Ω", markup.Number(o.State(0).Omega(), 12)+" / M")
	if o.P < 6 {
		t.Add("stability", "unstable: it lies inside r = 6 M")
	}
	f.Panels, f.Caption = []figure.Panel{Trajectory(o, 0, 2*math.Pi)}, "The orbital plane, with x = r cos φ and y = r sin φ."
}

func (v View) circleForce() page.Section {
	row := v.PointForce[0]
	return page.Section{
		ID: "force", Title: "Force", Text: []string{"On a circle the force is constant, so it has no curves in time and no loops."},
		Tables: []page.Table{componentTable("The retarded self-force. The error of the last digit is in brackets.", row.Force, row.Err)},
	}
}

func (r *Run) circleParts() page.Section {
	at, err := r.Orbit.AtTime(0), rows.Force(r.PointForce[0].Err)
	parts := page.Table{Head: append([]string{""}, partNames[:]...)}
	for c, axis := range Components {
		row := []string{axis.Label + " [" + axis.Unit + "]"}
		for _, part := range r.Parts(at) {
			row = append(row, markup.Number(part[c], 7))
		}
		parts.Add(row...)
	}
	var shifts page.Table
	shiftErr := observables.ConservativeShifts(at.State, err)
	for i, e := range []float64{shiftErr.E, shiftErr.J, shiftErr.Omega} {
		shifts.Add(shiftNames[i], markup.Measured(r.Shifts(at)[i], math.Abs(e)), ShiftAxis.Unit)
	}
	s := partsSection(shiftsText)
	s.Tables = []page.Table{parts, shifts}
	return s
}
