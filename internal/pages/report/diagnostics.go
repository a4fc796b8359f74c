package report

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"math/cmplx"
	"slices"

	"github.com/selfforce/selfforce/internal/flow/stage"
	"github.com/selfforce/selfforce/internal/pages/figure"
	"github.com/selfforce/selfforce/internal/pages/markup"
	"github.com/selfforce/selfforce/internal/pages/page"
	"github.com/selfforce/selfforce/internal/physics/multipole"
	"github.com/selfforce/selfforce/internal/results/rows"
	"github.com/selfforce/selfforce/schemas"
)

// cause puts a summary's limited_by into words.
func cause(limitedBy string) string {
	return cmp.Or(map[string]string{"tail": "the modes beyond ℓ_{max}", "discretization": "the solver's resolution", "input": "the rounding of the input"}[limitedBy], limitedBy)
}

// Checks holds the tables in which the paper's methods check themselves.
type Checks struct {
	Constraints []schemas.ConstraintRow
	Jumps       []schemas.JumpRow
	Slice       []schemas.SliceRow
}

func (c *Checks) read(in stage.Inputs) error {
	return errors.Join(stage.Into(&c.Constraints, in, schemas.Constraints), stage.Into(&c.Jumps, in, schemas.Jumps), stage.Into(&c.Slice, in, schemas.Slice))
}

func (r *Run) diagnosticsSection() page.Section {
	s := r.Summary
	t := page.Table{Caption: r.kind.errorMeaning()}
	t.Add("method", s.Method)
	t.Add("last multipole summed, ℓ_{max}", fmt.Sprint(s.LMax))
	if !math.IsNaN(s.Tol) {
		t.Add("relative error asked for", markup.Exact(s.Tol))
	}
	t.Add("largest relative error", markup.Number(s.Error, 2))
	t.Add("its main cause", cause(s.LimitedBy))

	f := figure.Figure{
		Name: "diagnostics", Title: "Checks on each multipole", Panels: []figure.Panel{r.remainderPanel()},
		Caption: "What is left of each of the upper ℓ-modes after every subtraction, at its largest over the samples, as a share of each component's peak. " +
			"It falls until it meets the solver's error.",
	}
	if r.Checks.Jumps != nil {
		f.Columns, f.Panels = 2, append(f.Panels, r.Checks.residualPanel())
		f.Caption += " On the right are the largest violation of the constraints or the gauge condition, and the largest error of the jump across the world line, as shares of the field."
	}
	figures := []figure.Figure{f}
	if r.Checks.Slice != nil {
		figures = append(figures, r.Checks.sliceFigure(schemas.Mode{L: 2, M: 2}))
	}
	return page.Section{ID: "diagnostics", Title: "Diagnostics", Tables: []page.Table{t}, Figures: drawn(figures...)}
}

// remainder is the force in what is left of a mode after every subtraction.
func (r *Run) remainder(row schemas.ModeRow) multipole.Force {
	if r.kind.Traits().Potential {
		return rows.Force(row.Values.LessAll.Force)
	}
	return Steps(row)[LessAll].Force(r.points[row.Sample].State)
}

func (r *Run) remainderPanel() figure.Panel {
	panel := figure.Panel{X: multipoleAxis, Y: figure.Axis{Label: "remainder / peak force", Log: true}}
	largest := make([]multipole.Force, r.Summary.LMax+1)
	for _, row := range r.Modes {
		for c, f := range r.remainder(row) {
			largest[row.L][c] = max(largest[row.L][c], math.Abs(f))
		}
	}
	for c, axis := range Components {
		s := figure.Series{Label: axis.Label, Style: figure.Joined(c)}
		for l := asymptotic(len(largest)); l < len(largest); l++ {
			s.X, s.Y = append(s.X, float64(l)), append(s.Y, largest[l][c]/math.Abs(rows.Force(r.Summary.Peak)[c]))
		}
		panel.Series = append(panel.Series, s)
	}
	return panel
}

// Largest returns the greatest size of those values that are not null.
func Largest(values ...complex128) (size float64) {
	for _, z := range values {
		if !cmplx.IsNaN(z) {
			size = max(size, cmplx.Abs(z))
		}
	}
	return size
}

// Share returns the largest of some differences over the largest of some fields.
func Share[R any](rows []R, sizes func(R) (difference, field float64)) float64 {
	var most, scale float64
	for _, row := range rows {
		difference, field := sizes(row)
		most, scale = max(most, difference), max(scale, field)
	}
	return most / scale
}

func (c Checks) residualPanel() figure.Panel {
	violation := func(rows []schemas.ConstraintRow) (l, share float64) {
		return float64(rows[0].L), Share(rows, func(row schemas.ConstraintRow) (float64, float64) {
			return Largest(row.Z.Chi, row.Z.Xi, row.Z.Gauge), Largest(row.ChiHat, row.Xi)
		})
	}
	jump := func(rows []schemas.JumpRow) (l, share float64) {
		return float64(rows[0].L), Share(rows, func(row schemas.JumpRow) (float64, float64) {
			return Largest(row.Measured.Psi - row.Analytic.Psi), Largest(row.Analytic.Psi)
		})
	}
	return figure.Panel{X: multipoleAxis, Y: figure.Axis{Label: "residual / field", Log: true}, Series: []figure.Series{
		figure.Curve("constraints or gauge", figure.Joined(3), runsOf(c.Constraints, func(row schemas.ConstraintRow) int32 { return row.L }), violation),
		figure.Curve("jump of ψ", figure.Joined(4), runsOf(c.Jumps, func(row schemas.JumpRow) int32 { return row.L }), jump),
	}}
}

// ViolationPanels shows χ̂ above, and its size and the violations below, at
// points that each give their abscissa.
func ViolationPanels[R any](x figure.Axis, rows []R, read func(R) (x float64, chi complex128, z schemas.Violation)) []figure.Panel {
	curve := func(label string, style int, y func(complex128, schemas.Violation) float64) figure.Series {
		s := figure.Curve(label, figure.Line(style), rows, func(row R) (float64, float64) {
			x, chi, z := read(row)
			return x, y(chi, z)
		})
		s.Width = 1
		return s
	}
	size := curve("field χ", 0, func(chi complex128, _ schemas.Violation) float64 { return cmplx.Abs(chi) })
	top := 0.0
	for _, y := range size.Y {
		top = Largest(complex(top, 0), complex(y, 0))
	}
	return []figure.Panel{
		{X: x, Y: figure.Axis{Label: "Re χ", Unit: "q/M"}, Series: []figure.Series{curve("", 0, func(chi complex128, _ schemas.Violation) float64 { return real(chi) })}},
		{X: x, Y: figure.Axis{Label: "size", Unit: "q/M", Log: true, Floor: 1e-12 * top}, Series: []figure.Series{
			size,
			curve("constraint Z_{χ}", 1, func(_ complex128, z schemas.Violation) float64 { return cmplx.Abs(z.Chi) }),
			curve("gauge condition Z", 1, func(_ complex128, z schemas.Violation) float64 { return cmplx.Abs(z.Gauge) }),
		}},
	}
}

// SlicePanels shows one mode on a time slice.
func SlicePanels(rows []schemas.SliceRow) []figure.Panel {
	return ViolationPanels(figure.Axis{Label: "r*", Unit: "M"}, rows, func(row schemas.SliceRow) (float64, complex128, schemas.Violation) {
		return row.RStar, row.Field.ChiHat, row.Z
	})
}

func (c Checks) sliceFigure(mode schemas.Mode) figure.Figure {
	return figure.Figure{
		Name: "slice", Title: "The field at one time",
		Caption: fmt.Sprintf("The mode ℓ = %d, m = %d at t = %s M, and what should vanish.", mode.L, mode.M, markup.Fixed(c.Slice[0].T, 1)),
		Panels:  SlicePanels(slices.DeleteFunc(slices.Clone(c.Slice), func(row schemas.SliceRow) bool { return row.Mode != mode })),
	}
}
