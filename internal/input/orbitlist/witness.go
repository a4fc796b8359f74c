package orbitlist

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/selfforce/selfforce/internal/physics/geodesic"
	"github.com/selfforce/selfforce/request"
)

// A witness is a quantity that an orbit fixes. A column of it that does not
// name the orbit must still agree with the orbit that the others name.
type witness struct {
	quantity
	// of lists what the column may mean on an orbit. It is empty if the quantity has no meaning there.
	of func(o facts) []float64
	// origin is the value from which its size is measured: E matters by its distance from 1.
	origin float64
}

// facts holds the numbers of an orbit. v and b are 0 unless it scatters.
type facts struct{ p, e, energy, momentum, v, b float64 }

func factsOf(o request.Orbit) facts {
	if o.Plunge {
		linear := math.Sqrt(o.Energy*o.Energy - 1)
		return facts{math.NaN(), math.NaN(), o.Energy, o.AngularMomentum, linear / o.Energy, o.AngularMomentum / linear}
	}
	if o.Speed != 0 {
		p, e := geodesic.PassageElements(o.Speed, o.Impact)
		energy := 1 / math.Sqrt(1-o.Speed*o.Speed)
		return facts{p, e, energy, o.Impact * o.Speed * energy, o.Speed, o.Impact}
	}
	p, e := o.P, o.Ecc
	return facts{p: p, e: e, energy: math.Sqrt(((p-2)*(p-2) - 4*e*e) / (p * (p - 3 - e*e))), momentum: p / math.Sqrt(p-3-e*e)}
}

func only(holds bool, values ...float64) []float64 {
	if holds {
		return values
	}
	return nil
}

var witnesses = []witness{
	{quantity: semiLatus, of: func(o facts) []float64 { return []float64{o.p} }},
	{quantity: eccentricity, of: func(o facts) []float64 { return []float64{o.e} }},
	{quantity: periastron, of: func(o facts) []float64 { return []float64{o.p / (1 + o.e)} }},
	{quantity: apastron, of: func(o facts) []float64 { return only(o.e < 1, o.p/(1-o.e)) }},
	{quantity: impact, of: func(o facts) []float64 { return only(o.e > 1, o.b) }},
	// A circle's speed is rΩ, or that which a static observer sees, or J/r.
	{quantity: speed, of: func(o facts) []float64 {
		return append(only(o.e > 1, o.v), only(o.e == 0, 1/math.Sqrt(o.p), 1/math.Sqrt(o.p-2), o.momentum/o.p)...)
	}},
	{quantity: radialSpeed, of: func(o facts) []float64 { return only(o.e == 0, 0) }},
	{quantity: orbitalEnergy, origin: 1, of: func(o facts) []float64 { return []float64{o.energy} }},
	{quantity: orbitalMomentum, of: func(o facts) []float64 { return []float64{o.momentum, -o.momentum} }},
}

// A testimony is a column that holds a witness.
type testimony struct {
	*witness
	column int
}

func (l *layout) findWitnesses() {
	for i, c := range l.columns {
		if slices.Contains(l.named, i) || slices.Contains(l.spins, i) {
			continue
		}
		for k := range witnesses {
			// A column such as p0 is passed over beside p, and a capital E is here the energy.
			w := &witnesses[k]
			isNamed := slices.ContainsFunc(l.way.by, func(q quantity) bool { return q.name == w.name })
			if w.matches(c) && w.allows(c.unit) && !isNamed && (w.name != eccentricity.name || c.name != "E") {
				l.witnesses = append(l.witnesses, testimony{w, i})
			}
		}
	}
}

// contradiction describes the first cell of a row that disagrees with its orbit by more than the rounding of the digits.
func (l *layout) contradiction(cells []string, o request.Orbit) (column, says string) {
	if l.witnesses == nil {
		return "", ""
	}
	orbit, blur := factsOf(o), 1e-6
	for _, i := range l.named {
		if x, _ := number("", cells[i]); lastDigit(cells[i]) < 1 && x != 0 {
			blur += min(0.02, lastDigit(cells[i])/math.Abs(x))
		}
	}
	for _, t := range l.witnesses {
		x, err := number("", cells[t.column])
		wants := t.of(orbit)
		if err != nil || wants == nil || slices.ContainsFunc(wants, func(want float64) bool {
			size := math.Abs(want - t.origin)
			slack := min(lastDigit(cells[t.column]), size/4) + blur*size + 1e-7
			return math.Abs(x-want) <= slack || math.Abs(math.Abs(x)-size) <= slack // the second is a binding energy
		}) {
			continue
		}
		column = quote(l.columns[t.column].text)
		return column, fmt.Sprintf("the column %s has %s, where %s has %.6g", column, cells[t.column], l.orbitName(), wants[0])
	}
	return "", ""
}

func (l *layout) orbitName() string {
	if len(l.named) == 1 {
		return "a circle of that radius"
	}
	return fmt.Sprintf("the orbit of %s and %s", quote(l.columns[l.named[0]].text), quote(l.columns[l.named[1]].text))
}

// lastDigit is the place value of a decimal's last digit, and 0 for a fraction, which is exact.
func lastDigit(cell string) float64 {
	match := decimal.FindStringSubmatch(strings.NewReplacer(",", ".", "−", "-").Replace(cell))
	if match == nil {
		return 0
	}
	_, decimals, _ := strings.Cut(match[1], ".")
	exponent, _ := strconv.Atoi(match[2])
	return math.Pow10(exponent - len(decimals))
}
