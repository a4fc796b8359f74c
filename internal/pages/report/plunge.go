package report

import (
	"math"

	"github.com/selfforce/selfforce/internal/pages/figure"
	"github.com/selfforce/selfforce/internal/pages/markup"
	"github.com/selfforce/selfforce/internal/pages/page"
	"github.com/selfforce/selfforce/internal/physics/geodesic"
	"github.com/selfforce/selfforce/internal/physics/path"
	"github.com/selfforce/selfforce/schemas"
)

// plunge is the class of geodesics from infinity through the horizon.
var plunge = class{
	portrait: (*Run).plungePortrait,
	outflow:  scattering.outflow, leaves: scattering.leaves,
	caption:      "What reaches infinity. No flux into the horizon is given: a point particle brings its own infinite field energy with it, so that sum over ℓ diverges.",
	noForceError: "that of the radiated energy and angular momentum",

	head: []string{"E", "J [M]"}, cells: func(o schemas.OrbitRow) []string { return []string{element(o.E), element(o.J)} },
	skipped: "they do not plunge from infinity", results: kind.plungeResults, overview: kind.plungeFigure,
}

// fallEdge is the radius from which a plunge is drawn.
const fallEdge = 15

func (r *Run) plungePortrait() portrait {
	start, end := path.Within(r.Path, fallEdge)
	whole := func() View {
		v := View{Run: r}
		for k := 0.0; k <= 300; k++ {
			v.Track = append(v.Track, r.Path.AtTime(start.T+(end.T-start.T)*k/300))
		}
		return v
	}
	return portrait{
		title: "plunging with E = " + element(r.Fall.E) + ", J = " + element(r.Fall.J) + " M",
		lead:  "The particle comes from infinity on a geodesic, has t = φ = 0 at r = 3 M, and falls through the horizon. Its waves are computed, and no force. ",
		whole: whole, waves: func() []page.Section { return r.ringdownSections(start.T - path.Tortoise(start.R)) },
		describe: func(t *page.Table, f *figure.Figure) {
			t.Add("critical angular momentum, for capture", markup.Number(geodesic.CriticalMomentum(r.Fall.E), 8)+" M")
			t.Add("followed from", "r = "+markup.Number(r.Fall.Far, 3)+" M")
			f.Caption = "The orbital plane, with x = r cos φ and y = r sin φ. The time t is infinite on the horizon, though the particle crosses it in a finite time of its own."
			plane := planeOf(whole().Track)
			plane.Series = append(plane.Series, Spot("t = 0", 1, r.Path.At(0)), Spot("coming in", 2, start))
			r.besideRadius(f, plane)
		},
	}
}

func (k kind) plungeResults([]schemas.SummaryRow) []result {
	recoil := result{Axis: figure.Axis{Label: "|P|", Unit: k.unit("q^{2}/M")}, of: func(s schemas.SummaryRow) float64 { return math.Hypot(s.Momentum.X, s.Momentum.Y) }}
	return []result{k.radiated(0), k.radiated(1), recoil}
}

func (k kind) plungeFigure(rows []schemas.SummaryRow) []figure.Figure {
	share := result{Axis: figure.Axis{Label: "J / J_{critical}"}, of: func(s schemas.SummaryRow) float64 { return s.J / geodesic.CriticalMomentum(s.E) }}
	all := families(rows, "E", func(s schemas.SummaryRow) float64 { return s.E })
	var panels []figure.Panel
	for _, q := range append(k.plungeResults(rows), relativeError) {
		panels = append(panels, q.size(rows).against(share, all))
	}
	f := overview("plunges", "The plunges against their angular momentum", len(rows), panels)
	f.Caption += "ΔE, ΔJ and P are the energy, the angular momentum and the momentum that reach infinity."
	return []figure.Figure{f}
}
