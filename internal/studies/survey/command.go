package survey

import (
	"math/big"
	"slices"
	"strings"

	"github.com/selfforce/selfforce/internal/input/naming"
	"github.com/selfforce/selfforce/internal/input/orbitlist"
	"github.com/selfforce/selfforce/internal/run/plan"
	"github.com/selfforce/selfforce/request"
)

// The limits that keep a command short enough to read and to paste.
const (
	longestAxes = 2000 // characters
	mostInline  = 200  // orbits
)

// command returns a command line that repeats the survey. It is made from the
// orbits, so it needs none of the user's files, and it is the same however they
// were given and wherever they ran. Labels are the user's text, so they stay in the summary, and out of the command.
func (a Asked) command(settings plan.Request, labelled bool) string {
	by := naming.Of(a.Orbits[0])
	flags := strings.Join(slices.Concat([]string{""}, by.Switches(), settings.Settings()), " ")
	if xs, ys, ok := a.grid(by); ok && !labelled {
		x, y := by.Dashed()
		return strings.Join([]string{"selfforce survey", x, xs, y, ys}, " ") + flags
	}
	if len(a.Orbits) > mostInline || labelled {
		return "selfforce export " + summaryFile + " | selfforce survey -" + flags
	}
	lines := []string{"selfforce survey -" + flags + " <<END", by.Flags[0] + " " + by.Flags[1]}
	for _, o := range a.Orbits {
		x, y := by.Values(o)
		lines = append(lines, naming.Number(x)+" "+naming.Number(y))
	}
	return strings.Join(append(lines, "END"), "\n")
}

// grid finds values of the two flags that give the orbits in their order, if there are any.
// It prefers those that also give the skipped points, and then the shorter.
func (a Asked) grid(by *naming.Scheme) (xText, yText string, ok bool) {
	for _, points := range [][]request.Orbit{slices.Concat(a.Orbits, a.Skipped), a.Orbits} {
		xs, ys := axes(by, points)
		for _, arrange := range []func([]float64){func([]float64) {}, slices.Sort[[]float64]} {
			xs, ys := slices.Clone(xs), slices.Clone(ys)
			arrange(xs)
			arrange(ys)
			if x, y := ranges(xs), ranges(ys); len(x)+len(y) <= longestAxes && a.givenBy(by, x, y) && (!ok || len(x+y) <= len(xText+yText)) {
				xText, yText, ok = x, y, true
			}
		}
		if ok {
			break
		}
	}
	return xText, yText, ok
}

func (a Asked) givenBy(by *naming.Scheme, xText, yText string) bool {
	list, err := orbitlist.Grid(by, xText, yText)
	return err == nil && slices.Equal(list.Orbits, a.Orbits)
}

// axes lists the values of each coordinate, in the order in which they first appear.
func axes(by *naming.Scheme, points []request.Orbit) (xs, ys []float64) {
	seenX, seenY := map[float64]bool{}, map[float64]bool{}
	for _, o := range points {
		x, y := by.Values(o)
		if !seenX[x] {
			seenX[x], xs = true, append(xs, x)
		}
		if !seenY[y] {
			seenY[y], ys = true, append(ys, y)
		}
	}
	return xs, ys
}

// ranges writes values as a flag takes them, with three or more at even steps as FIRST:LAST:STEP.
func ranges(values []float64) string {
	var items []string
	for len(values) > 0 {
		n := 1
		for n < len(values) && stepBetween(values[n-1], values[n]) == stepBetween(values[0], values[1]) {
			n++
		}
		item := naming.Number(values[0])
		if n >= 3 {
			item += ":" + naming.Number(values[n-1]) + ":" + naming.Number(stepBetween(values[0], values[1]))
		} else {
			n = 1
		}
		items, values = append(items, item), values[n:]
	}
	return strings.Join(items, ",")
}

// stepBetween is y − x for the decimals that they are written as.
func stepBetween(x, y float64) float64 {
	from, _ := new(big.Rat).SetString(naming.Number(x))
	to, _ := new(big.Rat).SetString(naming.Number(y))
	step, _ := to.Sub(to, from).Float64()
	return step
}
