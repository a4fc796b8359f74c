package orbitlist

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/selfforce/selfforce/request"
)

// A layout says what the columns of a table mean.
type layout struct {
	columns   []column
	way       *way
	named     []int // the columns of the way's quantities
	spins     []int // the columns that must be zero
	witnesses []testimony
	remedy    string // that of the way, if a witness can refuse a row
	fault     error  // why the table cannot be read in that way after all
	doubted   bool   // the fault is that another column speaks against the way

	// unbound reads the rows with e > 1, if the table has the columns for that. The
	// results of a scattering orbit have p and e beside the v and b that it was asked for by.
	unbound *layout
}

// newLayout reads names in the first of the ways that suits them. It is nil if they lack the columns of each.
func newLayout(names []string, ways []*way) (first *layout) {
	var columns []column
	for _, name := range names {
		columns = append(columns, newColumn(name))
	}
	for _, w := range ways {
		l := w.layOut(columns)
		if l != nil && !l.doubted {
			return l
		}
		first = cmp.Or(first, l)
	}
	return first
}

func (w *way) layOut(columns []column) *layout {
	l := &layout{columns: columns, way: w, remedy: w.remedy}
	for _, q := range w.by {
		if l.named = append(l.named, l.find(q)); slices.Contains(l.named, -1) {
			return nil
		}
	}
	if other, found := l.other(w.unless...); found {
		l.fault, l.doubted = fmt.Errorf(w.reason, quote(other.text)), true
	}
	if other, found := l.other(angularMomentum); found && l.readsCapitalE() {
		l.fault, l.doubted = fmt.Errorf("the column E beside %s is the energy, and no column is the eccentricity: add one named e, or rename E if that is it", quote(other.text)), true
	}
	l.findSpins()
	l.findWitnesses()
	if w == byElements {
		if l.unbound = cmp.Or(bySpeed.layOut(columns), byConstants.layOut(columns)); l.unbound != nil {
			l.unbound.remedy = ""
		}
	}
	return l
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
		} else if len(found) > 0 && (spelling.MatchString(q.name) || q.name == speed.name) && l.columns[found[0]].name != "E" {
			l.fault = wrongUnit(q, l.columns[found[0]].unit)
			return found[0]
		}
	}
	return -1
}

func wrongUnit(q quantity, unit string) error {
	switch q.unit {
	case lightUnit:
		return fmt.Errorf("%s is in %s: give it in units of the speed of light, c", q.name, quote(unit))
	case massUnit, momentumUnit:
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
	return l.way == byElements && l.columns[l.named[1]].name == "E"
}

// leastEnergy is √(8/9), that of the innermost stable circular orbit, rounded down.
const leastEnergy = 0.94

// doubtCapitalE judges an E that was read as the eccentricity, in a header that
// is not simply written in capitals.
func (l *layout) doubtCapitalE(list *List) error {
	if !l.readsCapitalE() || !strings.HasPrefix(l.columns[l.named[0]].name, "p") {
		return nil
	}
	if !slices.ContainsFunc(list.Orbits, func(o request.Orbit) bool { return o.Ecc < leastEnergy }) {
		return fmt.Errorf("the column E may be the energy, since all its values are above %v: name it e if it is the eccentricity", leastEnergy)
	}
	list.Notes = append(list.Notes, "the column E is read as the eccentricity")
	return nil
}

// forRow returns the layout that reads a row.
func (l *layout) forRow(cells []string) *layout {
	if l.unbound != nil {
		cell := cells[l.named[1]]
		if e, _ := number("", cell); e > 1 || cell == "" && cells[l.named[0]] == "" {
			return l.unbound
		}
	}
	return l
}

// orbit reads a row, which has a cell for each column.
func (l *layout) orbit(cells []string) (o request.Orbit, err error) {
	if l.fault != nil {
		return o, l.fault
	}
	var values [2]float64
	for i, q := range l.way.by {
		if values[i], err = number(q.name, cells[l.named[i]]); err != nil {
			return o, err
		}
	}
	o, err = l.way.naming.Orbit(values[0], values[1])
	for _, i := range l.spins { // a spin would explain any other fault
		err = cmp.Or(checkSpin(l.columns[i], cells[i], o), err)
	}
	if err == nil && l.way == byConstants && l.remedy != "" {
		err = l.checkSemiLatus(cells, o)
	}
	return o, err
}

// checkSemiLatus holds a column p to the orbit that E and J give. Rounded
// constants give quite another orbit, above all near a circle.
func (l *layout) checkSemiLatus(cells []string, o request.Orbit) error {
	i := slices.IndexFunc(l.columns, semiLatus.matches)
	if i < 0 || cells[i] == "" {
		return nil
	}
	p, err := number(semiLatus.name, cells[i])
	if orbit := factsOf(o); err == nil && !(math.Abs(orbit.p/p-1) < 1e-9) {
		err = fmt.Errorf("the column %s is the energy, which with %s gives p = %.12g and e = %.6g, not p = %v: add a column e, or drop p",
			quote(l.columns[l.named[0]].text), quote(l.columns[l.named[1]].text), orbit.p, orbit.e, p)
	}
	return err
}

// describe tells a list what was assumed, and what was not read.
func (l *layout) describe(list *List) {
	if note := l.way.note; note != "" {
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
