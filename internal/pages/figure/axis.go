package figure

import (
	"math"
	"strings"

	"gonum.org/v1/plot"

	"github.com/selfforce/selfforce/internal/pages/markup"
)

func (a Axis) shows(v float64) bool {
	return !math.IsNaN(v) && !math.IsInf(v, 0) && (!a.Log || v > a.Floor)
}

// place is where a value lies on the axis. A logarithmic axis is drawn as a
// linear one in log₁₀, because gonum's own misplaces the room for its label.
func (a Axis) place(v float64) float64 {
	switch {
	case a.Log:
		return math.Log10(max(v, 0))
	case a.Core > 0:
		return math.Asinh(v/a.Core) / math.Ln10
	}
	return v
}

// An extent is a range of places on an axis. It is empty while lo > hi.
type extent struct{ lo, hi float64 }

func (e *extent) include(v float64) { e.lo, e.hi = min(e.lo, v), max(e.hi, v) }

// padded widens the extent by shares of its length at each end. One with no
// length that can be told from rounding gets some.
func (e extent) padded(log bool, below, above float64) extent {
	if e.lo > e.hi {
		e = extent{1, 1}
	}
	if log {
		lack := max(0, 0.7-(e.hi-e.lo))
		e = extent{e.lo - lack/2, e.hi + lack/2}
	}
	length := e.hi - e.lo
	switch size := math.Abs(e.hi); {
	case length > 1e-11*size:
		return extent{e.lo - below*length, e.hi + above*length}
	case size == 0:
		return extent{-1, 1}
	default:
		return extent{e.lo - size/10, e.hi + size/10}
	}
}

// apply sets up an axis of a plot, with room for about so many labels.
func (a Axis) apply(to *plot.Axis, e extent, labels int) {
	to.Min, to.Max = e.lo, e.hi
	unit := a.Unit
	switch {
	case a.Log:
		to.Tick.Marker = logTicks(e, labels)
	case a.Core > 0:
		to.Tick.Marker = a.signedTicks(e, labels)
	default:
		// The power of ten goes with the unit, to keep the labels short.
		exponent := int(math.Floor(math.Log10(max(-e.lo, e.hi))))
		if -2 < exponent && exponent < 4 {
			exponent = 0
		} else {
			unit = strings.TrimSpace(markup.Power(exponent) + " " + unit)
		}
		if a.Whole {
			labels = max(1, min(labels, int(e.hi-e.lo)))
		}
		to.Tick.Marker = linearTicks(e, labels, math.Pow10(exponent))
	}
	if to.Label.Text = a.Label; unit != "" {
		to.Label.Text += "  [" + unit + "]"
	}
}

// roundStep is the least of 1, 2 and 5 times a power of ten that is at least x.
func roundStep(x float64) float64 {
	decade := math.Pow(10, math.Floor(math.Log10(x)))
	for _, factor := range []float64{1, 2, 5} {
		if factor*decade >= x {
			return factor * decade
		}
	}
	return 10 * decade
}

func linearTicks(e extent, labels int, unit float64) (ticks plot.ConstantTicks) {
	step := roundStep((e.hi - e.lo) / float64(labels))
	decimals := -int(math.Floor(math.Log10(step/unit) + 1e-9))
	if decimals > 4 { // long labels need more room
		step = max(step, roundStep((e.hi-e.lo)/5))
	}
	for k := math.Ceil(e.lo / step); k*step <= e.hi; k++ {
		ticks = append(ticks, plot.Tick{Value: k * step, Label: markup.Fixed(k*step/unit, decimals)})
	}
	return ticks
}

func logTicks(e extent, labels int) (ticks plot.ConstantTicks) {
	decades := e.hi - e.lo
	stride := int(math.Ceil(decades / float64(labels)))
	plain := e.lo >= -2 && e.hi < 4
	for n := int(math.Floor(e.lo)); float64(n) <= e.hi; n++ {
		for factor := 1; factor <= 9; factor++ {
			tick := plot.Tick{Value: float64(n) + math.Log10(float64(factor))}
			labelled := factor == 1 && n%stride == 0 || (factor == 2 || factor == 5) && (decades < 2 || plain && decades < 2.5)
			switch {
			case tick.Value < e.lo, tick.Value > e.hi, factor > 1 && decades > 4:
				continue
			case !labelled:
			case plain:
				tick.Label = markup.Fixed(float64(factor)*math.Pow10(n), -n)
			case factor == 1:
				tick.Label = markup.Power(n)
			default:
				tick.Label = markup.Fixed(float64(factor), 0) + "×" + markup.Power(n)
			}
			ticks = append(ticks, tick)
		}
	}
	return ticks
}

// signedTicks marks zero, and the powers of ten beyond the core on both sides.
func (a Axis) signedTicks(e extent, labels int) (ticks plot.ConstantTicks) {
	add := func(v float64, label string) {
		if at := a.place(v); e.lo <= at && at <= e.hi {
			ticks = append(ticks, plot.Tick{Value: at, Label: label})
		}
	}
	add(0, "0")
	room := (e.hi - e.lo) / float64(labels+1) // that one label needs
	for n, last := int(math.Ceil(math.Log10(a.Core))), 0.0; a.place(math.Pow10(n)) <= max(-e.lo, e.hi); n++ {
		var positive, negative string
		if at := a.place(math.Pow10(n)); at-last >= room {
			positive, negative, last = markup.Power(n), "−"+markup.Power(n), at
		}
		add(math.Pow10(n), positive)
		add(-math.Pow10(n), negative)
	}
	return ticks
}
