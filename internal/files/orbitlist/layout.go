package orbitlist

import (
	"fmt"
	"slices"
	"strings"
)

// A layout says what the columns of a table mean.
type layout struct {
	columns []column
	way     int   // in ways
	named   []int // the columns of the way's quantities
	spins   []int // the columns that must be zero
	fault   error // why the table cannot be read in that way after all
}

// newLayout is nil if the names include no way to name an orbit.
func newLayout(names []string) *layout {
	l := &layout{}
	for _, name := range names {
		l.columns = append(l.columns, newColumn(name))
	}
	for i, w := range ways {
		l.way, l.named, l.fault = i, nil, nil
		for _, q := range w.by {
			l.named = append(l.named, l.find(q))
		}
		if slices.Contains(l.named, -1) {
			continue
		}
		if other, found := l.other(w.unless...); found {
			l.fault = fmt.Errorf("there is no column e, and the column %s suggests that these are not circles: name the orbits by p and e, with e = 0 for a circle", quote(other.text))
		}
		if other, found := l.other(angularMomentum); found && l.readsCapitalE() {
			l.fault = fmt.Errorf("the column E beside %s is the energy, and no column is the eccentricity: add one named e, or rename E if that is it", quote(other.text))
		}
		l.findSpins()
		return l
	}
	return nil
}

// find returns the column of a quantity, or -1.
func (l *layout) find(q quantity) int {
	for _, spelling := range q.spellings {
		var found []int
		for i, c := range l.columns {
			if spelling.MatchString(c.name) {
				found = append(found, i)
			}
		}
		// A column such as p/km or e/e_max may stand beside the one that is meant.
		if usable := slices.DeleteFunc(slices.Clone(found), func(i int) bool { return !q.allows(l.columns[i].unit) }); len(usable) > 1 {
			l.fault = fmt.Errorf("more than one column is named %s: rename the others", q.name)
			return usable[0]
		} else if len(usable) == 1 {
			return usable[0]
		} else if len(found) > 0 && spelling.MatchString(q.name) && l.columns[found[0]].name != "E" {
			l.fault = wrongUnit(q, l.columns[found[0]].unit)
			return found[0]
		}
	}
	return -1
}

func wrongUnit(q quantity, unit string) error {
	if q.length {
		return fmt.Errorf("%s is in %s: give it in units of the black hole's mass, M", q.name, quote(unit))
	}
	return fmt.Errorf("%s is in %s: give it as a pure number", q.name, quote(unit))
}

// other finds a column of one of the quantities, among those that do not name the orbit.
func (l *layout) other(quantities ...quantity) (column, bool) {
	for i, c := range l.columns {
		if !slices.Contains(l.named, i) && slices.ContainsFunc(quantities, func(q quantity) bool { return q.matches(c) }) {
			return c, true
		}
	}
	return column{}, false
}

func (l *layout) readsCapitalE() bool {
	return slices.ContainsFunc(l.named, func(i int) bool { return l.columns[i].name == "E" }) &&
		slices.ContainsFunc(ways[l.way].by, func(q quantity) bool { return q.name == eccentricity.name })
}

// leastEnergy is √(8/9), that of the innermost stable circular orbit, rounded down.
const leastEnergy = 0.94

// doubtCapitalE judges an E that was read as the eccentricity, in a header that
// is not simply written in capitals.
func (l *layout) doubtCapitalE(list *List) error {
	if !l.readsCapitalE() || !strings.HasPrefix(l.columns[l.named[0]].name, "p") {
		return nil
	}
	if !slices.ContainsFunc(list.Orbits, func(o Orbit) bool { return o.Ecc < leastEnergy }) {
		return fmt.Errorf("the column E may be the energy, since all its values are above %v: name it e if it is the eccentricity", leastEnergy)
	}
	list.Notes = append(list.Notes, "the column E is read as the eccentricity")
	return nil
}

// orbit reads a row, which has a cell for each column.
func (l *layout) orbit(cells []string) (Orbit, error) {
	w := ways[l.way]
	values := make([]float64, len(w.by))
	for i, q := range w.by {
		var err error
		if values[i], err = number(q.name, cells[l.named[i]]); err != nil {
			return Orbit{}, err
		}
	}
	o, err := w.orbit(values)
	for _, i := range l.spins {
		if err == nil {
			err = checkSpin(l.columns[i], cells[i], o)
		}
	}
	return o, err
}

// describe tells a list what was assumed, and what was not read.
func (l *layout) describe(list *List) {
	if note := ways[l.way].note; note != "" {
		list.Notes = append(list.Notes, note)
	}
	if _, tilted := l.other(inclination); tilted {
		list.Notes = append(list.Notes, "without spin an inclination changes nothing: the force is given in each orbit's own plane, with φ along the motion")
	}
	for i, c := range l.columns {
		if c.text != "" && !slices.Contains(l.named, i) && !slices.Contains(l.spins, i) {
			list.Ignored = append(list.Ignored, c.text)
		}
	}
}
