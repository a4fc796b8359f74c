package paper

import (
	"fmt"
	"math"

	"github.com/selfforce/selfforce/internal/pages/figure"
	"github.com/selfforce/selfforce/internal/pages/markup"
	"github.com/selfforce/selfforce/internal/pages/report"
	"github.com/selfforce/selfforce/internal/physics/geodesic"
	"github.com/selfforce/selfforce/internal/physics/multipole"
)

func (r *Results) conservative() part {
	const omega = 2 // among the shifts
	var circles []*report.Run
	least := math.Inf(-1)
	for _, c := range r.circles {
		circles, least = append(circles, c.Run), max(least, c.Shifts(c.Orbit.AtTime(0))[omega])
	}
	f, v := r.whirl, r.whirl.view(whirlClock)
	onCircle, inWhirl := circles[0].Shifts(circles[0].Orbit.AtTime(0))[omega], f.Shifts(f.Orbit.AtTime(0))[omega]

	// The force changes as the particle leaves the whirl.
	leaving := f.During(0, 300)
	peak := func(part, c int) (geodesic.Point, float64) {
		at, size := largest(leaving, func(at geodesic.Point) float64 { return f.Parts(at)[part][c] })
		return at, size / f.Force.Retarded.Peak(c)
	}
	_, radial := peak(report.Dissipative, multipole.R)
	top, azimuthal := peak(report.Conservative, multipole.Phi)
	fastest, _ := largest(leaving, geodesic.Point.RDDot)

	allParts := func(c int) figure.Panel {
		return v.PartsPanel(c, report.Retarded, report.Advanced, report.Conservative, report.Dissipative)
	}
	const paper = "faraday with h = M/256"
	return part{
		id: "conservative", title: "The conservative force",
		claims: []Claim{
			{"Fig. 12", "On circles the conservative force lowers Ω.",
				fmt.Sprintf("ΔΩ/Ω runs from %s to %s.", markup.Number(onCircle, 3), markup.Number(least, 3)), "all negative", least < 0},
			{"Fig. 13", "F_{r} is almost wholly conservative.", "Its dissipative part reaches " + markup.Percent(radial) + " of the peak.", "below 10%", radial < 0.1},
			{"Fig. 14", "F_{φ} is almost wholly dissipative.", "Its conservative part reaches " + markup.Percent(azimuthal) + " of the peak, at the ends of the whirl.", "below 10%", azimuthal < 0.1},
			{"Fig. 14", "The conservative F_{φ} peaks with d^{2}r/dτ^{2}.",
				fmt.Sprintf("They peak %.0f M and %.0f M from periastron.", top.T, fastest.T), "within 20 M", math.Abs(top.T-fastest.T) <= 20},
			{"Fig. 15", "In the whirl ΔΩ/Ω ≈ −0.06 q^{2}/(μM), as on the circle at 4.1 M.",
				fmt.Sprintf("%s in the whirl, and %s on the circle.", markup.Number(inWhirl, 3), markup.Number(onCircle, 3)),
				"both round to it", math.Abs(inWhirl+0.06) < 0.005 && math.Abs(onCircle+0.06) < 0.005},
			{Where: "Text", Paper: "The shift of the innermost stable circular orbit is announced, and not given.",
				Ours: fmt.Sprintf("Δr/M = %s and ΔΩ/Ω = %s, per q^{2}/(μM), by lightcone.",
					markup.Measured(r.isco.Shift.Radius, r.isco.ShiftErr.Radius), markup.Measured(r.isco.Shift.Frequency, r.isco.ShiftErr.Frequency))},
		},
		figures: []figure.Figure{
			numbered(12, "shifts-circles", "The shifts on circular orbits", r.circles[0].how, "faraday, and gives no step", "Orbits inside r = 6 M are unstable.", report.CircleShiftsPanel(circles)),
			numbered(13, "parts-r", "The parts of F_{r} on the zoom-whirl orbit", f.how, paper, "", allParts(multipole.R)),
			numbered(14, "parts-phi", "The parts of F_{φ} on the zoom-whirl orbit", f.how, paper, "", allParts(multipole.Phi)),
			numbered(15, "shifts-whirl", "The shifts on the zoom-whirl orbit", f.how, paper, "", v.ShiftsPanel()),
		},
	}
}
