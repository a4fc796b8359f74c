package survey

import (
	"math/big"
	"slices"
	"strings"

	"github.com/selfforce/selfforce/internal/files/orbitlist"
	"github.com/selfforce/selfforce/internal/flow/plan"
	"github.com/selfforce/selfforce/request"
)

// The limits that keep a command short enough to read and to paste.
const (
	longestAxes = 2000 // characters
	mostInline  = 200  // orbits
)

// command returns a command line that repeats the survey. It is made from the
// orbits, so it needs none of the user's files, and it is the same however they
// were given and wherever they ran.
func (a Asked) command(settings plan.Request) string {
	flags := strings.Join(append([]string{""}, settings.Settings()...), " ")
	if ps, es, ok := a.grid(); ok {
		return "selfforce survey -p " + ps + " -e " + es + flags
	}
	if len(a.Orbits) > mostInline {
		return "selfforce export " + summaryFile + " | selfforce survey -" + flags
	}
	lines := []string{"selfforce survey -" + flags + " <<END", "p e"}
	for _, o := range a.Orbits {
		lines = append(lines, plan.Number(o.P)+" "+plan.Number(o.Ecc))
	}
	return strings.Join(append(lines, "END"), "\n")
}

// grid finds values of -p and -e that give the orbits in their order, if there are any.
// It prefers those that also give the skipped points, and then the shorter.
func (a Asked) grid() (pText, eText string, ok bool) {
	for _, points := range [][]request.Orbit{slices.Concat(a.Orbits, a.Skipped), a.Orbits} {
		ps := axis(points, func(o request.Orbit) float64 { return o.P })
		es := axis(points, func(o request.Orbit) float64 { return o.Ecc })
		for _, arrange := range []func([]float64){func([]float64) {}, slices.Sort[[]float64]} {
			ps, es := slices.Clone(ps), slices.Clone(es)
			arrange(ps)
			arrange(es)
			if p, e := ranges(ps), ranges(es); len(p)+len(e) <= longestAxes && a.givenBy(p, e) && (!ok || len(p+e) <= len(pText+eText)) {
				pText, eText, ok = p, e, true
			}
		}
		if ok {
			break
		}
	}
	return pText, eText, ok
}

func (a Asked) givenBy(pText, eText string) bool {
	list, err := orbitlist.Grid(pText, eText)
	return err == nil && slices.EqualFunc(list.Orbits, a.Orbits, func(x orbitlist.Orbit, y request.Orbit) bool { return request.Orbit{P: x.P, Ecc: x.Ecc} == y })
}

// axis lists the values of one coordinate, in the order in which they first appear.
func axis(points []request.Orbit, of func(request.Orbit) float64) (values []float64) {
	seen := map[float64]bool{}
	for _, o := range points {
		if x := of(o); !seen[x] {
			seen[x], values = true, append(values, x)
		}
	}
	return values
}

// ranges writes values as -p takes them, with three or more at even steps as FIRST:LAST:STEP.
func ranges(values []float64) string {
	var items []string
	for len(values) > 0 {
		n := 1
		for n < len(values) && stepBetween(values[n-1], values[n]) == stepBetween(values[0], values[1]) {
			n++
		}
		item := plan.Number(values[0])
		if n >= 3 {
			item += ":" + plan.Number(values[n-1]) + ":" + plan.Number(stepBetween(values[0], values[1]))
		} else {
			n = 1
		}
		items, values = append(items, item), values[n:]
	}
	return strings.Join(items, ",")
}

// stepBetween is y − x for the decimals that they are written as.
func stepBetween(x, y float64) float64 {
	from, _ := new(big.Rat).SetString(plan.Number(x))
	to, _ := new(big.Rat).SetString(plan.Number(y))
	step, _ := to.Sub(to, from).Float64()
	return step
}
