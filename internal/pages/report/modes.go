package report

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/selfforce/selfforce/internal/pages/figure"
	"github.com/selfforce/selfforce/internal/pages/markup"
	"github.com/selfforce/selfforce/internal/pages/page"
	"github.com/selfforce/selfforce/internal/physics/field"
	"github.com/selfforce/selfforce/internal/physics/field/em"
	"github.com/selfforce/selfforce/internal/physics/multipole"
	"github.com/selfforce/selfforce/schemas"
)

// Steps returns a mode before and after each subtraction.
func Steps(row schemas.ModeRow) [len(stepNames)]em.Tetrad {
	return [...]em.Tetrad{
		em.Tetrad(row.Outside), em.Tetrad(row.LessA), em.Tetrad(row.LessB), em.Tetrad(row.LessD), em.Tetrad(row.LessAll),
	}
}

// A Quantity is a real number that is linear in the field at the particle.
type Quantity struct {
	Name, Unit string
	Of         func(em.Tetrad) float64
}

// The tetrad components. ImF is Q = Im F_(+)(−).
var (
	reP = Quantity{"Re P", "q/M^{2}", func(t em.Tetrad) float64 { return real(t.P) }}
	imP = Quantity{"Im P", "q/M^{2}", func(t em.Tetrad) float64 { return imag(t.P) }}
	ImF = Quantity{"Q", "q/M^{2}", func(t em.Tetrad) float64 { return t.Q }}
)

// Spectrum holds the ℓ-modes at one sample, in order.
type Spectrum []schemas.ModeRow

// Spectrum returns the modes at a sample.
func (r *Run) Spectrum(sample int) (s Spectrum) {
	for _, row := range r.Modes {
		if int(row.Sample) == sample {
			s = append(s, row)
		}
	}
	return s
}

// telling is the sample at which the radius changes fastest, for its size.
// There every component needs every subtraction.
func (r *Run) telling() int {
	best, most := 0, 0.0
	for i, row := range r.Line {
		if rate := math.Abs(row.RDot) / row.R; row.Sample && rate > most*(1+1e-9) {
			best, most = i, rate
		}
	}
	return best
}

func (r *Run) modesSection() page.Section {
	s := r.Spectrum(r.telling())
	f := figure.Figure{
		Name: "modes", Title: "The ℓ-modes after each subtraction",
		Caption: fmt.Sprintf("At t = %s M and r = %s M. ", markup.Number(s[0].T, 4), markup.Number(s[0].R, 4)),
	}
	describe := s.tetradModes
	if r.kind.Traits().Potential {
		describe = s.gradientModes
	}
	ladders, text, onCircle, limits := describe(r.Orbit.Circular())
	f.Caption = cmp.Or(onCircle, f.Caption)
	first := firstFitted(len(s))
	f.Caption += slopesCaption(first, limits)
	for _, l := range ladders {
		f.Panels = append(f.Panels, l.panel(LessAll, [4]int{first, first, first, first}))
	}
	if f.Columns = len(f.Panels); f.Columns > 3 {
		f.Columns = 2
	}
	return page.Section{ID: "modes", Title: "Mode sum", Figures: drawn(f), Text: []string{
		text + " From each of their ℓ-modes the singular field ±A (ℓ + ½) + B + D/((ℓ − ½)(ℓ + 3/2)) + … is subtracted.",
	}}
}

// tetradModes describes the modes of a Faraday tensor.
func (s Spectrum) tetradModes(circle bool) (ladders []ladder, text, onCircle, limits string) {
	ladders = []ladder{s.ladder(reP), s.ladder(imP), s.ladder(ImF)}
	if circle {
		ladders, onCircle = slices.Delete(ladders, 1, 2), "On a circle Im P is dissipative, and needs no subtraction. "
	}
	return ladders, "Two tetrad components of the field carry the force: P = F_{(0)(+)} exp(−iφ) and Q = Im F_{(+)(−)}.",
		onCircle, "1, 0, −2 and −4"
}

// gradientModes describes the modes of a potential and of its gradient.
func (s Spectrum) gradientModes(circle bool) (ladders []ladder, text, onCircle, limits string) {
	for c, axis := range [...]figure.Axis{Components[0], Components[1], Components[2], regularAxis} {
		if circle && (c == multipole.T || c == multipole.Phi) {
			onCircle = "On a circle F_{t} and F_{φ} are dissipative, and need no subtraction. "
			continue
		}
		l := ladder{axis: axis, floor: 1e-18 / (s[0].R * s[0].R)}
		for _, row := range s {
			for i, v := range [...]schemas.Values{row.Values.LessA, row.Values.LessB, row.Values.LessD, row.Values.LessAll} {
				l.steps[LessA+i] = append(l.steps[LessA+i], field.Values{v.Force.T, v.Force.R, v.Force.Phi, v.Phi}[c])
			}
		}
		ladders = append(ladders, l)
	}
	ladders[len(ladders)-1].axis.Label = "Φ"
	return ladders, "The field Φ and the force, which is its gradient, are summed over multipoles. The mean of the particle's two sides has no term A.",
		onCircle, "0, −2 and −4"
}

func (s Spectrum) ladder(q Quantity) ladder {
	l := ladder{axis: figure.Axis{Label: q.Name, Unit: q.Unit}, floor: 1e-18 / (s[0].R * s[0].R)}
	for _, row := range s {
		for step, mode := range Steps(row) {
			l.steps[step] = append(l.steps[step], q.Of(mode))
		}
	}
	return l
}

// Fit fits a power law to the modes from ℓ = first on, after a step.
func (s Spectrum) Fit(q Quantity, step, first int) PowerLaw { return s.ladder(q).fit(step, first) }

// Panel shows the modes up to the last step. Each of the first four steps is
// fitted from its own ℓ on, and has its slope shown if it is a power law.
func (s Spectrum) Panel(q Quantity, last int, first [4]int) figure.Panel {
	return s.ladder(q).panel(last, first)
}
