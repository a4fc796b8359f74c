package orbitlist

import (
	"cmp"
	"fmt"
	"strings"
)

// decimalMarks makes sure that every point or comma in a table's numbers is a
// decimal mark. One such as in 1,000 needs another number to vouch for it, except
// for a point in a table that shows no sign of decimal commas.
type decimalMarks struct {
	first map[string]example // by mark
	sure  map[string]bool
}

type example struct {
	line int
	cell string
}

func newDecimalMarks(sep separator) decimalMarks {
	return decimalMarks{map[string]example{}, map[string]bool{".": sep != ';'}}
}

var thousands = lazily(`^\+?[1-9][0-9]{0,2}[.,][0-9]{3}$`)

func (m decimalMarks) see(line int, cell string) {
	if at := strings.IndexAny(cell, ".,"); at >= 0 && isNumber(cell) {
		mark := cell[at : at+1]
		m.first[mark] = cmp.Or(m.first[mark], example{line, cell})
		m.sure[mark] = m.sure[mark] || !thousands.MatchString(cell)
	}
}

func (m decimalMarks) check() error {
	if point, comma := m.first["."], m.first[","]; len(m.first) == 2 {
		return fmt.Errorf("line %d has a point in %s, and line %d a comma in %s: use one decimal mark, and none between thousands", point.line, point.cell, comma.line, comma.cell)
	}
	for mark, x := range m.first {
		if !m.sure[mark] {
			return fmt.Errorf("line %d: %s is ambiguous: write %[2]s0 if it has decimals, or %s if it is thousands", x.line, x.cell, strings.Replace(x.cell, mark, "", 1))
		}
	}
	return nil
}
