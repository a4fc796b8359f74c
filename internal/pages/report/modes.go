package report

import (
	"fmt"
	"math"

	"gonum.org/v1/gonum/stat"

	"github.com/selfforce/selfforce/internal/pages/figure"
	"github.com/selfforce/selfforce/internal/pages/markup"
	"github.com/selfforce/selfforce/internal/pages/page"
	"github.com/selfforce/selfforce/internal/physics/field/em"
	"github.com/selfforce/selfforce/schemas"
)

// The steps of the regularization, in the order of Steps.
const (
	Bare = iota
	LessA
	LessB
	LessD
	LessAll
)

var stepNames = [...]string{"unregularized", "less A", "less A and B", "less A, B and D", "less the higher terms too"}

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

// asymptotic is the first of the upper half of the modes. Below it the higher
// terms, a series in 1/ℓ, mean nothing one by one, although their sum is right.
func asymptotic(modes int) int { return modes / 2 }

func (r *Run) modesSection() page.Section {
	s := r.Spectrum(r.telling())
	first := max(asymptotic(len(s)), len(s)-8)
	f := figure.Figure{
		Name: "modes", Title: "The ℓ-modes after each subtraction",
		Caption: fmt.Sprintf("At t = %s M and r = %s M. ", markup.Number(s[0].T, 4), markup.Number(s[0].R, 4)),
	}
	quantities := []Quantity{reP, imP, ImF}
	if r.Orbit.Circular() {
		quantities, f.Caption = []Quantity{reP, ImF}, "On a circle Im P is dissipative, and needs no subtraction. "
	}
	f.Caption += fmt.Sprintf("Beside each series that follows a power of ℓ + ½ is its slope, fitted to ℓ ≥ %d. For large ℓ these tend to 1, 0, −2 and −4.", first)
	for _, q := range quantities {
		f.Panels = append(f.Panels, s.Panel(q, LessAll, [4]int{first, first, first, first}))
	}
	f.Columns = len(f.Panels)
	return page.Section{ID: "modes", Title: "Mode sum", Figures: []figure.Figure{f}, Text: []string{
		"Two tetrad components of the field carry the force: P = F_{(0)(+)} exp(−iφ) and Q = Im F_{(+)(−)}. " +
			"From each of their ℓ-modes the singular field ±A (ℓ + ½) + B + D/((ℓ − ½)(ℓ + 3/2)) + … is subtracted.",
	}}
}

func (s Spectrum) series(q Quantity, step int) figure.Series {
	return figure.Curve(stepNames[step], figure.Points(step), s, func(row schemas.ModeRow) (x, y float64) {
		return float64(row.L) + 0.5, math.Abs(q.Of(Steps(row)[step]))
	})
}

// PowerLaw is a fit of size = exp(Offset) (ℓ + ½)^Slope.
type PowerLaw struct {
	Offset, Slope float64
	Scatter       float64 // the largest miss, in the logarithm
}

func (p PowerLaw) at(x float64) float64 { return math.Exp(p.Offset + p.Slope*math.Log(x)) }

// Fit fits a power law to the modes from ℓ = first on, after a step.
func (s Spectrum) Fit(q Quantity, step, first int) (p PowerLaw) {
	points := s[first:].series(q, step)
	for i := range points.X {
		points.X[i], points.Y[i] = math.Log(points.X[i]), math.Log(points.Y[i])
	}
	p.Offset, p.Slope = stat.LinearRegression(points.X, points.Y, nil, false)
	for i, x := range points.X {
		p.Scatter = max(p.Scatter, math.Abs(points.Y[i]-p.Offset-p.Slope*x))
	}
	return p
}

// Panel shows the modes up to the last step. Each of the first four steps is
// fitted from its own ℓ on, and has its slope shown if it is a power law.
func (s Spectrum) Panel(q Quantity, last int, first [4]int) figure.Panel {
	panel := figure.Panel{
		X: figure.Axis{Label: "ℓ + ½", Log: true},
		Y: figure.Axis{Label: "|" + q.Name + "|", Unit: q.Unit, Log: true, Floor: 1e-18 / (s[0].R * s[0].R)},
	}
	for step := range last + 1 {
		points := s.series(q, step)
		if step == LessAll {
			points = s[asymptotic(len(s)):].series(q, step)
		}
		if step < len(first) && len(s)-first[step] >= 3 {
			const steepest, roughest = -7, 0.2 // beyond these it is an exponential, or noise
			if fit := s.Fit(q, step, first[step]); fit.Slope > steepest && fit.Scatter < roughest {
				ends := []float64{points.X[first[step]], points.X[len(s)-1]}
				panel.Series = append(panel.Series, figure.Curve("", figure.Guide, ends, func(x float64) (float64, float64) { return x, fit.at(x) }))
				points.Tag = markup.Fixed(fit.Slope, 2)
			}
		}
		panel.Series = append(panel.Series, points)
	}
	return panel
}
