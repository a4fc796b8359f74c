package report

import (
	"fmt"
	"math"

	"gonum.org/v1/gonum/stat"

	"github.com/selfforce/selfforce/internal/pages/figure"
	"github.com/selfforce/selfforce/internal/pages/markup"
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

// A ladder holds the modes of one quantity from ℓ = 0, after each step of the
// regularization. A step that the quantity does not have is nil.
type ladder struct {
	axis  figure.Axis
	floor float64 // below this size a mode is zero but for rounding
	steps [len(stepNames)][]float64
}

// asymptotic is the first of the upper half of the modes. Below it the higher
// terms, a series in 1/ℓ, mean nothing one by one, although their sum is right.
func asymptotic(modes int) int { return modes / 2 }

// firstFitted is the ℓ from which a run's page fits slopes.
func firstFitted(modes int) int { return max(asymptotic(modes), modes-8) }

func slopesCaption(first int, limits string) string {
	return fmt.Sprintf("Beside each series that follows a power of ℓ + ½ is its slope, fitted to ℓ ≥ %d. For large ℓ these tend to %s.", first, limits)
}

// series is the size of the modes after a step, from ℓ = first on.
func (l ladder) series(step, first int) figure.Series {
	s := figure.Series{Label: stepNames[step], Style: figure.Points(step)}
	if l.steps[LessA] == nil { // the quantity is continuous across the particle
		s.Label = [...]string{s.Label, "", "less B", "less B and D", s.Label}[step]
	}
	for i, mode := range l.steps[step][first:] {
		s.X, s.Y = append(s.X, float64(first+i)+0.5), append(s.Y, math.Abs(mode))
	}
	return s
}

// PowerLaw is a fit of size = exp(Offset) (ℓ + ½)^Slope.
type PowerLaw struct {
	Offset, Slope float64
	Scatter       float64 // the largest miss, in the logarithm
}

func (p PowerLaw) at(x float64) float64 { return math.Exp(p.Offset + p.Slope*math.Log(x)) }

func (l ladder) fit(step, first int) (p PowerLaw) {
	points := l.series(step, first)
	for i := range points.X {
		points.X[i], points.Y[i] = math.Log(points.X[i]), math.Log(points.Y[i])
	}
	p.Offset, p.Slope = stat.LinearRegression(points.X, points.Y, nil, false)
	for i, x := range points.X {
		p.Scatter = max(p.Scatter, math.Abs(points.Y[i]-p.Offset-p.Slope*x))
	}
	return p
}

func (l ladder) panel(last int, first [4]int) figure.Panel {
	panel := figure.Panel{X: figure.Axis{Label: "ℓ + ½", Log: true}, Y: sizeOf(l.axis)}
	panel.Y.Floor = l.floor
	for step, modes := range l.steps[:last+1] {
		if modes == nil {
			continue
		}
		points := l.series(step, 0)
		if step == LessAll {
			points = l.series(step, asymptotic(len(modes)))
		}
		if step < len(first) && len(modes)-first[step] >= 3 {
			const steepest, roughest = -7, 0.2 // beyond these it is an exponential, or noise
			if fit := l.fit(step, first[step]); fit.Slope > steepest && fit.Scatter < roughest {
				ends := []float64{points.X[first[step]], points.X[len(modes)-1]}
				panel.Series = append(panel.Series, figure.Curve("", figure.Guide, ends, func(x float64) (float64, float64) { return x, fit.at(x) }))
				points.Tag = markup.Fixed(fit.Slope, 2)
			}
		}
		panel.Series = append(panel.Series, points)
	}
	return panel
}
