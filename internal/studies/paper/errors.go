package paper

import (
	"fmt"
	"math"
	"math/cmplx"

	"github.com/selfforce/selfforce/internal/pages/markup"
	"github.com/selfforce/selfforce/internal/pages/page"
	"github.com/selfforce/selfforce/internal/pages/report"
	"github.com/selfforce/selfforce/internal/physics/field/em"
	"github.com/selfforce/selfforce/internal/physics/multipole"
)

// lastKept is the last mode of the sum in Table I.
const lastKept = 13

// component is a covariant component of the force, where a spectrum was taken.
// In the frame that turns with the particle, F_(+) is √f F_r + i F_φ/r.
func (f force) component(s report.Spectrum, c int) report.Quantity {
	at := f.Orbit.State(s[0].Chi)
	return report.Quantity{Of: func(t em.Tetrad) float64 { return t.Force(at)[c] }}
}

// truncation is the relative error of Re F_(+) if the sum stops at lastKept.
func (f force) truncation(s report.Spectrum) float64 {
	sum, radial := 0.0, f.component(s, multipole.R)
	for _, row := range s[:lastKept+1] {
		sum += radial.Of(report.Steps(row)[report.LessD])
	}
	return math.Abs(sum/f.Force.Retarded.At(multipole.R, s[0].Chi) - 1)
}

// errorTable is the paper's Table I.
func (r *Results) errorTable() part {
	s := r.mild.spectrum(mildInstant - inwardClock)
	truncation := r.mild.truncation(s)
	slope := func(c int) float64 {
		return s[:lastKept+1].Fit(r.mild.component(s, c), report.LessD, fitFrom[report.LessD]).Slope
	}
	re, im := slope(multipole.R), slope(multipole.Phi)

	runs, size := r.discretization, 0.0
	for _, row := range runs[2].Fields {
		size = max(size, cmplx.Abs(row.Outside.Psi))
	}
	discretization := change(runs[1], runs[2], psi) / 3 / size

	t := page.Table{
		Caption: "Table I. The errors on the orbit p = 7.2, e = 0.5. The paper gives no azimuth for F_{(+)}, and we take the particle's.",
		Head:    []string{"relative error", "paper", "ours", "computed by"}, Prose: true,
	}
	t.Add("of Re F_{(+)} at t = 500 M, from stopping at ℓ = 13", "2 × 10^{−4}", markup.Number(truncation, 2), r.mild.how)
	t.Add("of ψ with ℓ = 2, m = 2, from the step", "about 10^{−7}", markup.Number(discretization, 2), runs[2].how()+", against twice that step")
	return part{
		id: "errors", title: "Errors", tables: []page.Table{t},
		claims: []Claim{
			magnitude("Table I", "Stopping at ℓ = 13 leaves a relative error of 2 × 10^{−4}.", 2e-4, truncation, " at t = 500 M."),
			tested("Table I", "Up to ℓ = 13 the modes of Re F_{(+)} fall as expected, and those of Im F_{(+)} faster.",
				fmt.Sprintf("The slopes are %s and %s, from ℓ = %d on.", markup.Fixed(re, 2), markup.Fixed(im, 2), fitFrom[report.LessD]),
				"the first within 0.5 of −4, the second below −5", math.Abs(re+4) <= 0.5 && im < -5),
			magnitude("Table I", "The step leaves a relative error of about 10^{−7} in ψ.", 1e-7, discretization, ", by "+runs[2].how()+"."),
		},
	}
}
