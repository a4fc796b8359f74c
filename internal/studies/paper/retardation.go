package paper

import (
	"fmt"
	"math"

	"github.com/selfforce/selfforce/internal/pages/figure"
	"github.com/selfforce/selfforce/internal/pages/markup"
	"github.com/selfforce/selfforce/internal/pages/report"
	"github.com/selfforce/selfforce/internal/physics/multipole"
	"github.com/selfforce/selfforce/internal/physics/observables"
	"github.com/selfforce/selfforce/internal/physics/path"
)

// The rows of the retardation table.
const (
	areal = iota
	isotropic
	tortoise
)

// paperRadius is the paper's R in Δt = 2 (r − R), for p = 78.
const paperRadius = 3.0

func (r *Results) retardation() part {
	v, farthest := r.far.view(farClock), r.farthest.view(0)
	speed := v.Panel(figure.Axis{Label: "dr/dτ"}, v.Curve("", figure.Line(0), func(at path.Point) float64 { return at.RDot }))
	weak := func(v report.View, style int) figure.Series {
		return v.WeakCurve("weak field", style, observables.Areal, multipole.Phi)
	}
	axis := report.Components[multipole.Phi]
	// The paper moves the weak field to later times, and leaves the self-force in place.
	later := weak(farthest, 1)
	for i, at := range farthest.Track {
		later.X[i] += report.Echo(0)(at.R)
	}
	later.Label += ", 2r later"
	numerical := farthest.PartsPanel(multipole.Phi, report.Retarded)
	numerical.Series = append(numerical.Series, later)

	const paper, mark = "faraday, and gives no step", "The vertical line is periastron."
	return part{
		id: "retardation", title: "Retardation and the weak field", claims: r.retardationClaims(),
		figures: []figure.Figure{
			numbered(16, "delay-r", "F_{r} near the periastron of p = 78, e = 0.9", r.far.how, paper, mark, v.PartsPanel(multipole.R, report.Retarded, report.Advanced), speed),
			numbered(17, "delay-phi", "F_{φ} near the periastron of p = 78, e = 0.9", r.far.how, paper, mark, v.PartsPanel(multipole.Phi, report.Retarded, report.Advanced), speed),
			numbered(18, "shifted", "The shifted F_{φ} of p = 78, e = 0.9", r.far.how, paper, "The retarded force at t + Δt and the advanced force at t − Δt, with the paper's Δt = 2 (r − 3 M).",
				v.Panel(axis, append(v.ShiftedCurves(report.Echo(paperRadius)), weak(v, 2))...)),
			numbered(19, "weak-field", "F_{φ} near the periastron of p = 780, e = 0.9", r.farthest.how, paper, "Time runs from periastron. The paper's curve begins with its initial burst, which ours leaves out.", numerical),
		},
	}
}

func (r *Results) retardationClaims() []Claim {
	s, far, whirl, farthest := r.far.Summary, r.far.Retardation, r.whirl.Retardation, r.farthest.Retardation
	length := func(x float64) string { return markup.Number(x, 3) + " M" }
	overlap := func(where, paper string, areal, tortoise float64) Claim {
		return tested(where, paper, fmt.Sprintf("The mismatch is %s with r and %s with r*.", markup.Percent(areal), markup.Percent(tortoise)), "larger with r*", tortoise > areal)
	}
	v := r.far.view(farClock)
	curves := v.ShiftedCurves(report.Echo(paperRadius))
	apart := 0.0
	for i, retarded := range curves[report.Retarded].Y {
		if gap := math.Abs(retarded - curves[report.Advanced].Y[i]); !math.IsNaN(gap) { // a shift may leave the window
			apart = max(apart, gap/r.far.Force.Retarded.Peak(multipole.Phi))
		}
	}
	nearest := min(far[areal].WeakFitted, far[isotropic].WeakFitted, far[tortoise].WeakFitted)
	distances := func(a, b, c float64) string {
		return fmt.Sprintf("Off by %s in areal radius, %s in isotropic and %s in tortoise.", markup.Percent(a), markup.Percent(b), markup.Percent(c))
	}
	retarded := r.far.Force.Retarded
	spread := farthest[tortoise].WeakDelayed - farthest[isotropic].WeakDelayed
	return []Claim{
		tested("Fig. 16", "At p = 78, F_{r} is hardly delayed.", fmt.Sprintf("It peaks %s after periastron: %s of the delay of F_{φ}. That is hard to see in a graph: at periastron it is only %s below its peak.",
			length(s.DelayR), markup.Percent(s.DelayR/s.DelayPhi), markup.Percent(1-retarded.At(multipole.R, 0)/retarded.Peak(multipole.R))),
			"below 10% of that of F_{φ}", math.Abs(s.DelayR) < 0.1*s.DelayPhi),
		tested("Fig. 17", "At p = 78, read from the graph, F_{φ} peaks about 74 M after periastron.", fmt.Sprintf("%s. The paper's own 2 (r − 3 M) is %s.", length(s.DelayPhi), length(report.Echo(paperRadius)(r.far.Orbit.Periastron()))),
			"within 2 M", math.Abs(s.DelayPhi-74) <= 2),
		tested("Fig. 18", "At p = 78, read from the graph, the delay is 2 (r − R) with R ≈ 3.0 M.",
			"The best fit is R = "+length(s.DelayRadius)+". The paper's R still brings the curves within "+markup.Percent(apart)+" of the peak.", "within 0.5 M", math.Abs(s.DelayRadius-paperRadius) <= 0.5),
		tested("Fig. 18", "Shifted by 2 (r − 3 M), the retarded and minus the advanced F_{φ} look like one curve.", "They differ by "+markup.Percent(apart)+" of the peak.", "below 2%", apart < 0.02),
		overlap("Fig. 18", "At p = 78, using r* in the delay does no better.", far[areal].Mismatch, far[tortoise].Mismatch),
		tested("Fig. 9", "On the zoom-whirl orbit R ≈ 1.0 M.", "The best fit is R = "+length(whirl[areal].DelayRadius)+".", "within 0.5 M", math.Abs(whirl[areal].DelayRadius-1) <= 0.5),
		overlap("Fig. 9", "On the zoom-whirl orbit, using r* in the delay does worse.", whirl[areal].Mismatch, whirl[tortoise].Mismatch),
		tested("Fig. 18", "At p = 78 no choice of radius agrees well with the weak field.",
			distances(far[areal].WeakFitted, far[isotropic].WeakFitted, far[tortoise].WeakFitted), "all above 2%", nearest > 0.02),
		tested("Fig. 19", "At p = 780, shifted by 2r, the agreement is excellent.",
			fmt.Sprintf("Off by %s of the peak; unshifted, by %s.", markup.Percent(farthest[areal].WeakDelayed), markup.Percent(farthest[areal].WeakPrompt)), "below 2%", farthest[areal].WeakDelayed < 0.02),
		tested("Fig. 19", "At p = 780 the three radii cannot be told apart in the weak-field force.",
			distances(farthest[areal].WeakDelayed, farthest[isotropic].WeakDelayed, farthest[tortoise].WeakDelayed), "within 2% of each other", math.Abs(spread) < 0.02),
		r.far.delayOfTimeComponent(),
	}
}

// delayOfTimeComponent tests a remark in the paper's conclusions, for which it
// shows no figure. The weak-field force stands for one that is not delayed.
func (f force) delayOfTimeComponent() Claim {
	v := f.During(f.Window[0]/2, f.Window[1]/2) // leaves room for the shift
	weak := func(at path.Point) float64 { return observables.Areal.WeakField(at.State)[multipole.T] }
	_, peak := largest(v, weak)
	off := func(delay func(r float64) float64) float64 {
		_, size := largest(v, func(at path.Point) float64 {
			return f.Force.Retarded.AtTime(at.T + delay(at.R))[multipole.T] - weak(at)
		})
		return size / peak
	}
	prompt, delayed := off(func(float64) float64 { return 0 }), off(report.Echo(paperRadius))
	return tested("Text", "F_{t} is strongly delayed, like F_{φ}, by about 2 (r − R).",
		fmt.Sprintf("At p = 78 it is off the weak field by %s of the peak as it is, and by %s when shifted by 2 (r − 3 M). "+
			"In F_{t} = −Ω F_{φ} − F_{r} dr/dt the first term is delayed as the paper says, but the second is as large.", markup.Percent(prompt), markup.Percent(delayed)),
		"nearer the weak field when shifted", delayed < prompt)
}
