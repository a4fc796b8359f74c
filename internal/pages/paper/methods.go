package paper

import (
	"fmt"
	"math"
	"math/cmplx"
	"slices"

	"github.com/selfforce/selfforce/internal/pages/figure"
	"github.com/selfforce/selfforce/internal/pages/markup"
	"github.com/selfforce/selfforce/internal/pages/page"
	"github.com/selfforce/selfforce/internal/pages/report"
	"github.com/selfforce/selfforce/internal/physics/multipole"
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
		return Claim{where, "The constraint Z_{χ} is at least three orders of magnitude below the field.",
			fmt.Sprintf("%s of the field's peak, by %s.", markup.Number(share, 2), how), "at most 10^{−3}", share <= 1e-3}
	}
	return part{
		id: "constraints", title: "Constraints",
		claims: []Claim{small("Fig. 1", r.slice.how(), onSlice), small("Fig. 2", r.constraint.how(), atParticle)},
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

// change is the root mean square, over the samples, of the difference of a field between two solutions.
func change(a, b solved, field func(schemas.Multipole) complex128) (rms float64) {
	for i := range a.Fields {
		rms = math.Hypot(rms, cmplx.Abs(field(a.Fields[i].Outside)-field(b.Fields[i].Outside)))
	}
	return rms / math.Sqrt(float64(len(a.Fields)))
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
	jump := 0.0
	for _, row := range runs[2].Jumps {
		jump = math.Hypot(jump, cmplx.Abs(row.Measured.Xi-row.Analytic.Xi)/math.Sqrt(float64(len(runs[2].Jumps))))
	}
	return part{
		id: "convergence", title: "Convergence",
		claims: []Claim{
			{"Fig. 4", "The scheme converges at about second order.", "Order " + markup.Fixed(order, 2) + " in ξ.", "within 0.3", math.Abs(order-2) <= 0.3},
			magnitude("Fig. 4", "The error of ξ at h = M/64 is about 10^{−6}.", 1e-6, err, " (root mean square)."),
			magnitude("Fig. 4", "The jump of ξ across the world line is right to about 10^{−8}.", 1e-8, jump, " (root mean square), between two one-sided fits."),
		},
		figures: []figure.Figure{numbered(4, "convergence", "Convergence with the step", "faraday, at the paper's steps", "",
			"The mode ℓ = 6, m = 4 of p = 7, e = 0.3, just outside the particle, over a period about periastron. "+
				"Both differences are scaled to the error at the finest step, so at second order they coincide.", panel)},
	}
}

// truncation is the relative error of Re F_(+) if the sum stops at ℓ = 13. In
// the frame that turns with the particle, that component is √f F_r.
func (f force) truncation(s report.Spectrum) float64 {
	const lastKept = 13
	sum := 0.0
	for _, row := range s[:lastKept+1] {
		sum += report.Steps(row)[report.LessD].Force(f.Orbit.State(row.Chi))[multipole.R]
	}
	return math.Abs(sum/f.Force.Retarded.At(multipole.R, s[0].Chi) - 1)
}

// errorTable is the paper's Table I.
func (r *Results) errorTable() part {
	s := r.mild.spectrum(mildInstant - mildClock)
	truncation, worst := r.mild.truncation(s), 0.0
	for sample := range r.mild.Line {
		if s := r.mild.Spectrum(sample); s != nil {
			worst = max(worst, r.mild.truncation(s))
		}
	}
	last := report.Steps(s[len(s)-1])
	gain := math.Abs(last[report.LessB].Q / last[report.LessD].Q)

	runs, size := r.discretization, 0.0
	for _, row := range runs[2].Fields {
		size = max(size, cmplx.Abs(row.Outside.Psi))
	}
	discretization := change(runs[1], runs[2], psi) / 3 / size

	t := page.Table{Caption: "Table I. The errors on the orbit p = 7.2, e = 0.5.", Head: []string{"relative error", "paper", "ours", "computed by"}, Prose: true}
	t.Add("of Re F_{(+)} at t = 500 M, from stopping at ℓ = 13", "2 × 10^{−4}", markup.Number(truncation, 2), r.mild.how)
	t.Add("of ψ with ℓ = 2, m = 2, from the step", "about 10^{−7}", markup.Number(discretization, 2), runs[2].how()+", against twice that step")
	return part{
		id: "errors", title: "Errors", tables: []page.Table{t},
		claims: []Claim{
			magnitude("Table I", "Stopping at ℓ = 13 leaves a relative error of 2 × 10^{−4}.", 2e-4, truncation,
				" at t = 500 M, near apastron. It depends much on the instant, and reaches "+markup.Number(worst, 2)+" along the orbit."),
			magnitude("Table I", "The step leaves a relative error of about 10^{−7} in ψ.", 1e-7, discretization, ", by "+runs[2].how()+"."),
			magnitude("Fig. 5", "Subtracting D gains about an order of magnitude.", 10, gain, " times, in the last mode of the figure."),
		},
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
			magnitude("Fig. 20", "The two methods differ by about 10^{−5} of the field.", 1e-5, report.Share(all, sizes), " of its peak, by "+how+"."),
			decay,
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
