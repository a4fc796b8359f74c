package paper

import (
	"fmt"
	"math"
	"math/cmplx"
	"slices"

	"github.com/selfforce/selfforce/internal/pages/figure"
	"github.com/selfforce/selfforce/internal/pages/markup"
	"github.com/selfforce/selfforce/internal/pages/report"
	"github.com/selfforce/selfforce/schemas"
)

// The part of Figure 1 that the initial burst has left behind, and the time on
// the paper's clock from which it has left the particle in Figure 2.
const (
	settledRadius = 300.0
	settledTime   = 250.0
)

func (r *Results) constraints() part {
	outside := slices.DeleteFunc(slices.Clone(r.constraint.Constraints), func(row schemas.ConstraintRow) bool { return !row.Outside })
	onSlice := report.Share(r.slice.Slice, func(row schemas.SliceRow) (float64, float64) {
		if math.Abs(row.RStar) > settledRadius {
			return 0, 0
		}
		return report.Largest(row.Z.Chi), report.Largest(row.Field.ChiHat)
	})
	atParticle := report.Share(outside, func(row schemas.ConstraintRow) (float64, float64) {
		if row.T+whirlClock < settledTime {
			return 0, 0
		}
		return report.Largest(row.Z.Chi), report.Largest(row.ChiHat)
	})
	small := func(where, how string, share float64) Claim {
		return tested(where, "The constraint Z_{χ} is at least three orders of magnitude below the field.",
			fmt.Sprintf("%s of the field's peak, by %s.", markup.Number(share, 2), how), "at most 10^{−3}", share <= 1e-3)
	}
	return part{
		id: "constraints", title: "Constraints",
		claims: []Claim{
			small("Fig. 1", r.slice.how(), onSlice).atStep(r.slice.Step, sliceStep),
			small("Fig. 2", r.constraint.how(), atParticle).atStep(r.constraint.Step, constraintStep),
		},
		figures: []figure.Figure{
			numbered(1, "constraint-slice", "The constraint on a time slice", r.slice.how(), "h = M/512",
				"The mode ℓ = 2, m = 2 of p = 7, e = 0.3, some 600 M after the start, and Z_{χ} = χ + ψ_{,t}/(ℓ(ℓ + 1)). The initial burst is on its way out at the right.",
				report.SlicePanels(r.slice.Slice)...),
			numbered(2, "constraint-particle", "The constraint at the particle", r.constraint.how(), "h = M/256",
				"The mode ℓ = 5, m = 3 of the zoom-whirl orbit, just outside the particle. The initial burst dies away at the left.",
				report.ViolationPanels(report.TimeAxis, r.constraint.indices(), func(i int) (float64, complex128, schemas.Violation) {
					return outside[i].T + whirlClock, outside[i].ChiHat * r.constraint.rotation(i), outside[i].Z
				})...),
		},
	}
}

func (s solved) indices() []int {
	all := make([]int, len(s.Samples))
	for i := range all {
		all[i] = i
	}
	return all
}

// rotation turns a co-rotating value at a sample into the mode itself.
func (s solved) rotation(i int) complex128 { return cmplx.Rect(1, -float64(s.M)*s.Samples[i].Phi) }

// rms is the root mean square of n values.
func rms(n int, y func(i int) complex128) (root float64) {
	for i := range n {
		root = math.Hypot(root, cmplx.Abs(y(i)))
	}
	return root / math.Sqrt(float64(n))
}

// change is the root mean square, over the samples, of the difference of a field between two solutions.
func change(a, b solved, field func(schemas.Multipole) complex128) float64 {
	return rms(len(a.Fields), func(i int) complex128 { return field(a.Fields[i].Outside) - field(b.Fields[i].Outside) })
}

func xi(m schemas.Multipole) complex128  { return m.Xi }
func psi(m schemas.Multipole) complex128 { return m.Psi }

func (r *Results) convergence() part {
	runs := r.regression
	// At second order, the last change is three times the error that remains, and the one before twelve times.
	panel := figure.Panel{X: report.TimeAxis, Y: figure.Axis{Label: "error of Re ξ", Unit: "q/M"}}
	for k, factor := range []float64{12, 3} {
		coarse, fine := runs[k], runs[k+1]
		label := fmt.Sprintf("(ξ at %s less ξ at %s)/%.0f", report.StepName(fine.Step), report.StepName(coarse.Step), factor)
		curve := figure.Curve(label, figure.Line(k), fine.indices(), func(i int) (x, y float64) {
			return fine.Samples[i].T, real((fine.Fields[i].Outside.Xi-coarse.Fields[i].Outside.Xi)*fine.rotation(i)) / factor
		})
		curve.Width = 1
		panel.Series = append(panel.Series, curve)
	}
	order, err := math.Log2(change(runs[0], runs[1], xi)/change(runs[1], runs[2], xi)), change(runs[1], runs[2], xi)/3
	jumps, coarser := runs[2].Jumps, runs[1].Jumps
	over := func(y func(i int) complex128) float64 { return rms(len(jumps), y) }
	jump := over(func(i int) complex128 { return jumps[i].Measured.Xi - jumps[i].Analytic.Xi })
	slopeJump := over(func(i int) complex128 { return jumps[i].MeasuredXiStar - jumps[i].AnalyticXiStar })
	slopeErr := over(func(i int) complex128 { return jumps[i].XiStar - coarser[i].XiStar }) / 3
	slopeShare := max(slopeJump, slopeErr) / over(func(i int) complex128 { return jumps[i].XiStar })
	return part{
		id: "convergence", title: "Convergence",
		claims: []Claim{
			tested("Fig. 4", "The scheme converges at about second order.", "Order "+markup.Fixed(order, 2)+" in ξ.", "within 0.3", math.Abs(order-2) <= 0.3),
			magnitude("Fig. 4", "The error of ξ at h = M/64 is about 10^{−6}.", 1e-6, err, " (root mean square)."),
			tested("Fig. 4", "The jump of ξ across the world line is right up to terms of order 10^{−8}.",
				markup.Number(jump, 2)+" (root mean square), between two one-sided fits.", "below 10^{−7}", jump < 1e-7),
			tested("Fig. 4", "The extraction leaves ∂ξ/∂r* about three significant figures: its jump errs some ten times more than it does itself.",
				fmt.Sprintf("It is good to %s of its size. With our extraction the jump errs by %s, and the derivative by %s.",
					markup.Number(slopeShare, 2), markup.Number(slopeJump, 2), markup.Number(slopeErr, 2)), "at least three figures", slopeShare <= 1e-3),
		},
		figures: []figure.Figure{numbered(4, "convergence", "Convergence with the step", "faraday, at the paper's steps", "",
			"The mode ℓ = 6, m = 4 of p = 7, e = 0.3, just outside the particle, over a period about periastron. "+
				"Both differences are scaled to the error at the finest step, so at second order they coincide.", panel)},
	}
}

func (r *Results) vectorPotential() part {
	tensor, potential := r.tensor, r.potential
	fieldAt := func(s solved, i int) complex128 {
		return s.Fields[i].Outside.Psi / complex(s.Samples[i].R*s.Samples[i].R, 0)
	}
	sizes := func(i int) (difference, field float64) {
		return cmplx.Abs(fieldAt(potential, i) - fieldAt(tensor, i)), cmplx.Abs(fieldAt(tensor, i))
	}
	time := func(i int) float64 { return tensor.Samples[i].T + whirlClock }
	all := tensor.indices()
	how := potential.how() + ", and " + tensor.how()
	s, exact := r.byPotential.Spectrum(0), r.whirl.spectrum(zoomInstant-whirlClock)
	q, last := r.byPotential.timeComponent(s), len(s)-1
	remainder := func(row schemas.ModeRow) float64 { return q.Of(report.Steps(row)[report.LessD]) }
	decay := slopes("Fig. 21", "The potential's modes fall as they should: slopes 0, −2 and −4.", s, q, report.LessA)
	decay.Ours += fmt.Sprintf(" With %s divided by ℓ the last mode is %s, where Figure 11 has %s: the rest is the error of the step.",
		report.StepName(r.byPotential.step), markup.Number(remainder(s[last]), 2), markup.Number(remainder(exact[last]), 2))
	modes := s.Panel(q, report.LessD, fitFrom)
	modes.Series = append(modes.Series, figure.Curve("the last in Figure 11", figure.Line(4), exact[:last+1], func(row schemas.ModeRow) (x, y float64) {
		return float64(row.L) + 0.5, math.Abs(remainder(row))
	}))
	return part{
		id: "potential", title: "The vector potential",
		claims: []Claim{
			magnitude("Fig. 20", "The two methods differ by about 10^{−5} of the field.", 1e-5, report.Share(all, sizes), " of its peak, by "+how+".").atStep(potential.Step, potentialStep),
			decay.atStep(r.byPotential.step, byPotentialStep),
		},
		figures: []figure.Figure{
			numbered(20, "two-methods", "The potential against the Faraday tensor", how, "h = M/96 and M/512",
				"The mode ℓ = 2, m = 2 of F_{tr} just outside the particle, on the zoom-whirl orbit.",
				figure.Panel{X: report.TimeAxis, Y: figure.Axis{Label: "Re F_{tr}", Unit: "q/M^{2}"}, Series: []figure.Series{
					figure.Curve("", figure.Line(0), all, func(i int) (x, y float64) { return time(i), real(fieldAt(tensor, i) * tensor.rotation(i)) }),
				}},
				figure.Panel{X: report.TimeAxis, Y: figure.Axis{Label: "size", Unit: "q/M^{2}", Log: true}, Series: []figure.Series{
					figure.Curve("field", figure.Line(0), all, func(i int) (x, y float64) { _, y = sizes(i); return time(i), y }),
					figure.Curve("difference between the methods", figure.Line(1), all, func(i int) (x, y float64) { y, _ = sizes(i); return time(i), y }),
				}}),
			numbered(21, "modes-potential", "The ℓ-modes in the zoom, from the potential", r.byPotential.how, "h = M/8 divided by ℓ",
				"As Figure 11. After the last subtraction the error of the step shows.", modes),
		},
	}
}
