package paper

import (
	"fmt"
	"math"
	"slices"

	"github.com/selfforce/selfforce/internal/pages/figure"
	"github.com/selfforce/selfforce/internal/pages/markup"
	"github.com/selfforce/selfforce/internal/pages/report"
	"github.com/selfforce/selfforce/internal/physics/multipole"
	"github.com/selfforce/selfforce/internal/physics/path"
)

func (r *Results) conservative() part {
	const omega = 2 // among the shifts
	var circles []*report.Run
	var shifts []float64
	for _, c := range r.circles {
		circles, shifts = append(circles, c.Run), append(shifts, c.Shifts(c.Orbit.AtTime(0))[omega])
	}
	f, v := r.whirl, r.whirl.view(whirlClock)
	onCircle, inWhirl := shifts[0], f.Shifts(f.Orbit.AtTime(0))[omega]

	// The particle leaves the whirl after the paper's instant deep within it, and
	// before its zoom begins. Entering is the mirror image.
	const deep, zoom = whirlClock - whirlInstant, 800 - whirlClock
	leaving := f.During(deep, zoom)
	peak := func(v report.View, part, c int) (path.Point, float64) {
		at, size := largest(v, func(at path.Point) float64 { return f.Parts(at)[part][c] })
		return at, size / f.Force.Retarded.Peak(c)
	}
	minor := func(where, paper string, part, c int) Claim {
		_, within := peak(f.During(0, deep), part, c)
		_, beyond := peak(f.During(zoom, whirlEnd-whirlClock), part, c)
		_, atEnds := peak(leaving, part, c)
		return tested(where, paper,
			fmt.Sprintf("That part reaches %s of the peak force on entering and leaving, %s deep in the whirl, and %s in the zoom.", markup.Percent(atEnds), markup.Percent(within), markup.Percent(beyond)),
			"below 10% in the whirl and the zoom, and largest between them", max(within, beyond) < min(0.1, atEnds))
	}
	top, _ := peak(f.During(0, whirlEnd-whirlClock), report.Conservative, multipole.Phi)
	fastest, _ := largest(f.During(0, whirlEnd-whirlClock), path.Point.RDDot)

	allParts := func(c int) figure.Panel {
		return v.PartsPanel(c, report.Retarded, report.Advanced, report.Conservative, report.Dissipative)
	}
	const paper = "faraday with h = M/256"
	return part{
		id: "conservative", title: "The conservative force",
		claims: []Claim{
			tested("Fig. 12", "On circles the conservative force lowers Ω.",
				fmt.Sprintf("On the circles of the figure ΔΩ/Ω lies between %s and %s.", markup.Number(slices.Min(shifts), 3), markup.Number(slices.Max(shifts), 3)),
				"all negative", slices.Max(shifts) < 0),
			minor("Fig. 13", "F_{r} is almost wholly conservative, with a tiny dissipative part on entering and leaving the whirl.", report.Dissipative, multipole.R),
			minor("Fig. 14", "F_{φ} is almost wholly dissipative, with a small conservative part on entering and leaving the whirl.", report.Conservative, multipole.Phi),
			tested("Fig. 14", "The conservative F_{φ} peaks with d^{2}r/dτ^{2}.",
				fmt.Sprintf("They peak %.0f M and %.0f M from periastron.", top.T, fastest.T), "within 20 M", math.Abs(top.T-fastest.T) <= 20),
			tested("Fig. 15", "In the whirl ΔΩ/Ω ≈ −0.06 q^{2}/(μM), as on the circle at 4.1 M.",
				fmt.Sprintf("%s in the whirl, and %s on the circle.", markup.Number(inWhirl, 3), markup.Number(onCircle, 3)),
				"both round to it", math.Abs(inWhirl+0.06) < 0.005 && math.Abs(onCircle+0.06) < 0.005),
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
