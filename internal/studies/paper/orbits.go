package paper

import (
	"fmt"
	"math"
	"slices"

	"github.com/selfforce/selfforce/internal/pages/figure"
	"github.com/selfforce/selfforce/internal/pages/markup"
	"github.com/selfforce/selfforce/internal/pages/report"
	"github.com/selfforce/selfforce/internal/physics/field/em"
	"github.com/selfforce/selfforce/internal/physics/multipole"
	"github.com/selfforce/selfforce/internal/physics/path"
	"github.com/selfforce/selfforce/schemas"
)

// fitFrom is the first ℓ of the fit after each subtraction. The paper states the last two.
var fitFrom = [4]int{5, 5, 5, 7}

// view covers a force's window, on the paper's clock.
func (f force) view(clock float64) report.View {
	v := f.During(f.Window[0], f.Window[1])
	v.Clock = clock
	return v
}

// spectrum returns the paper's modes at a time from periastron, which must be that of a sample.
func (f force) spectrum(t float64) report.Spectrum {
	s := f.Spectrum(slices.IndexFunc(f.Line, func(row schemas.WorldlineRow) bool { return math.Abs(row.T-t) < 1e-6 }))
	return s[:min(len(s), paperLMax+1)]
}

// timeComponent is the tetrad component F_(0) = F_t/√f of the force, where a spectrum was taken.
func (f force) timeComponent(s report.Spectrum) report.Quantity {
	at := f.Orbit.State(s[0].Chi)
	return report.Quantity{Name: "F_{(0)}", Unit: "q^{2}/M^{2}", Of: func(t em.Tetrad) float64 { return t.Force(at)[multipole.T] / math.Sqrt(at.F()) }}
}

// trajectory shows the orbit from 0 to end on the paper's clock.
func (f force) trajectory(clock, end float64, spots ...figure.Series) figure.Panel {
	panel := report.Trajectory(f.Orbit, f.Orbit.AtTime(-clock).Phi, f.Orbit.AtTime(end-clock).Phi)
	panel.Series = append(panel.Series, spots...)
	return panel
}

func (f force) spot(i int, instant, clock float64) figure.Series {
	return report.Spot(fmt.Sprintf("t = %.0f M", instant), i, f.Orbit.AtTime(instant-clock))
}

func forcePanels(v report.View) []figure.Panel {
	return []figure.Panel{v.ForcePanel(multipole.T), v.ForcePanel(multipole.R), v.ForcePanel(multipole.Phi)}
}

// largest finds the point of a view at which |y| is greatest.
func largest(v report.View, y func(path.Point) float64) (top path.Point, size float64) {
	for _, at := range v.Track {
		if here := math.Abs(y(at)); !(here <= size) {
			top, size = at, here
		}
	}
	return top, size
}

// shareAt is the greatest share of its peak that any component has at a point.
func (f force) shareAt(at path.Point) (share float64) {
	for c := range report.Components {
		share = max(share, math.Abs(f.Force.Retarded.At(c, at.Chi))/f.Force.Retarded.Peak(c))
	}
	return share
}

// slopes is a claim that the modes, from one step on, have their asymptotic slopes.
func slopes(where, paper string, s report.Spectrum, q report.Quantity, first int) Claim {
	c := Claim{Where: where, Paper: paper, Test: "each within 0.5", Agrees: true}
	for step := first; step <= report.LessD; step++ {
		slope := s.Fit(q, step, fitFrom[step]).Slope
		c.Ours += markup.Fixed(slope, 2) + ", "
		c.Agrees = c.Agrees && math.Abs(slope-[]float64{1, 0, -2, -4}[step]) <= 0.5
	}
	c.Ours += fmt.Sprintf("up to ℓ = %d.", len(s)-1)
	return c
}

// fittedSizes sets the last mode of Figure 5 beside the lines that the paper
// fits to it. Their coefficients, in log₁₀|Q| = a log₁₀ℓ + b, are in its source.
func fittedSizes(s report.Spectrum) Claim {
	var theirs, ours []any
	agrees, last := true, s[len(s)-1]
	for _, fit := range []struct {
		step int
		a, b float64
	}{{report.Bare, 1.01306, -1.29723}, {report.LessB, -2.12213, -2.03871}, {report.LessD, -4.01033, -1.10104}} {
		want, got := math.Pow(float64(last.L), fit.a)*math.Pow(10, fit.b), math.Abs(report.ImF.Of(report.Steps(last)[fit.step]))
		theirs, ours = append(theirs, markup.Number(want, 3)), append(ours, markup.Number(got, 3))
		agrees = agrees && math.Abs(got/want-1) <= 0.1
	}
	const sizes = "%s as it is, %s less A and B, and %s less D too."
	return tested("Fig. 5", fmt.Sprintf("By the fits in its source, the mode ℓ = %d is ", last.L)+fmt.Sprintf(sizes, theirs...),
		fmt.Sprintf(sizes, ours...), "each within 10%", agrees)
}

// gainFromD is the factor by which subtracting D cuts the error of the sum of Q.
// Without it the sum lacks the terms in D beyond the last mode, which cancel those
// up to it. With it there remains a tail that falls as (ℓ + ½)⁻⁴.
func gainFromD(s report.Spectrum) float64 {
	var lacking float64
	for _, row := range s {
		steps := report.Steps(row)
		lacking += report.ImF.Of(steps[report.LessD]) - report.ImF.Of(steps[report.LessB])
	}
	n := float64(len(s))
	tail := report.ImF.Of(report.Steps(s[len(s)-1])[report.LessD]) * math.Pow(n-0.5, 4) / (3 * n * n * n)
	return math.Abs((lacking + tail) / tail)
}

func (r *Results) mildOrbit() part {
	f := r.mild
	s, q := f.spectrum(mildInstant-inwardClock), report.ImF
	q.Name = "Im F_{(+)(−)}"
	apastron := f.shareAt(f.Orbit.AtChi(math.Pi))
	outwards := f.During(-outwardClock, mildEnd-outwardClock)
	outwards.Clock = outwardClock
	const paper = "faraday with h = M/512"
	return part{
		id: "mild", title: "A mildly eccentric orbit",
		claims: []Claim{
			slopes("Fig. 5", "The ℓ-modes have the slopes 1, 0, −2 and −4 as A, B and D are subtracted.", s, q, report.Bare),
			fittedSizes(s),
			magnitude("Fig. 5", "Subtracting D gains about an order of magnitude in the accuracy of the sum.", 10, gainFromD(s), " times, for the sum of the modes in the figure."),
			tested("Fig. 7", "The force is very small by r ≈ 15 M.", "At most "+markup.Percent(apastron)+" of its peak at apastron.", "below 10%", apastron < 0.1),
		},
		figures: []figure.Figure{
			numbered(5, "modes-mild", "The ℓ-modes of p = 7.2, e = 0.5", f.how, paper,
				fmt.Sprintf("At t = 500 M after a start inwards, which is %.1f M before periastron. The slopes are fitted to ℓ ≥ 5, and the last to ℓ ≥ 7.", inwardClock-mildInstant),
				s.Panel(q, report.LessD, fitFrom)),
			numbered(6, "trajectory-mild", "The trajectory of p = 7.2, e = 0.5", "", "", "The particle starts inwards. The mark is the instant of Figure 5.",
				f.trajectory(inwardClock, mildEnd, f.spot(1, mildInstant, inwardClock))),
			numbered(7, "force-mild", "The self-force on p = 7.2, e = 0.5", f.how, paper,
				"Here the particle starts outwards, as the paper's account of this figure implies. The vertical line is periastron.", forcePanels(outwards)...),
		},
	}
}

// subtracted is all that regularization takes from the last mode of F_(0), over F_(0) itself.
func (f force) subtracted(s report.Spectrum) float64 {
	steps, q := report.Steps(s[len(s)-1]), f.component(s, multipole.T)
	return math.Abs((q.Of(steps[report.Bare]) - q.Of(steps[report.LessD])) / f.Force.Retarded.At(multipole.T, s[0].Chi))
}

func (r *Results) zoomWhirl() part {
	f := r.whirl
	whirling, zooming := f.spectrum(whirlInstant-whirlClock), f.spectrum(zoomInstant-whirlClock)
	_, zoom := largest(f.During(900-whirlClock, whirlEnd-whirlClock), f.shareAt)
	circle, difference := r.circles[0].Force.Retarded, 0.0
	for c := range report.Components {
		difference = max(difference, math.Abs(f.Force.Retarded.At(c, 0)/circle.At(c, 0)-1))
	}
	little, much := f.subtracted(whirling), f.subtracted(zooming)
	at := f.Orbit.State(0)
	loss := multipole.Force{f.Force.Retarded.At(multipole.T, 0), 0, -f.Force.Retarded.At(multipole.Phi, 0)}
	const paper = "faraday with h = M/256"
	trajectory := []figure.Panel{f.trajectory(whirlClock, whirlEnd, f.spot(1, whirlInstant, whirlClock), f.spot(2, zoomInstant, whirlClock))}
	if near, ok := report.CloseUp(f.Orbit); ok {
		near.Series = append(near.Series, f.spot(1, whirlInstant, whirlClock))
		trajectory = append(trajectory, near)
	}
	planes := numbered(8, "trajectory-whirl", "The trajectory of p = 7.8001, e = 0.9", "", "", "The marks are the instants of Figures 10 and 11. On the right, the whirl.", trajectory...)
	planes.Columns = len(trajectory)
	return part{
		id: "whirl", title: "A zoom-whirl orbit",
		claims: []Claim{
			tested("Fig. 9", "The force is essentially zero in the zoom, from 900 M to 1200 M.", "At most "+markup.Percent(zoom)+" of its peak.", "below 1%", zoom < 0.01),
			tested("Fig. 9", "In the whirl the force is very close to that on the circle of that radius.",
				"Within "+markup.Percent(difference)+" of the circle at 4.1 M; the periastron is "+markup.Number(at.R, 4)+" M.", "within 2%", difference < 0.02),
			tested("Fig. 9", "The force lowers both E and J.",
				fmt.Sprintf("In the whirl dE/dτ = %s and dJ/dτ = %s.", markup.Number(-loss[multipole.T], 3), markup.Number(-loss[multipole.Phi], 3)),
				"both negative", loss[multipole.T] > 0 && loss[multipole.Phi] > 0),
			tested("Fig. 10", "Deep in the whirl F_{(0)} needs very little regularization.",
				fmt.Sprintf("What is subtracted from the mode ℓ = %d is %s times the force; in the zoom it is %s times.", paperLMax, markup.Number(little, 2), markup.Number(much, 2)),
				"below 1% of that in the zoom", little < 0.01*much),
			slopes("Fig. 11", "In the zoom the slopes are 0, −2 and −4.", zooming, f.timeComponent(zooming), report.LessA),
		},
		figures: []figure.Figure{
			planes,
			numbered(9, "force-whirl", "The self-force on p = 7.8001, e = 0.9", f.how, paper, "The vertical line is periastron.", forcePanels(f.view(whirlClock))...),
			numbered(10, "modes-whirl", "The ℓ-modes in the whirl", f.how, paper,
				"At t = 525 M. The orbit is nearly circular there, so the singular part of this component is small.", whirling.Panel(f.timeComponent(whirling), report.LessD, fitFrom)),
			numbered(11, "modes-zoom", "The ℓ-modes in the zoom", f.how, paper, "At t = 1100 M, with slopes as in Figure 5.", zooming.Panel(f.timeComponent(zooming), report.LessD, fitFrom)),
		},
	}
}
