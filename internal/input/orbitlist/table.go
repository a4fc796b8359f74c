package orbitlist

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/selfforce/selfforce/internal/input/refusal"
)

// Table reads a text table of orbits. docs/surveys.md lists the forms that it
// takes. name is for messages.
func Table(name string, r io.Reader) (*List, error) { return LabelledTable(name, r, "") }

// LabelledTable is Table with the labels in the named column. If that is empty, a column such as label or name has them.
func LabelledTable(name string, r io.Reader, labels string) (*List, error) {
	return tableOf(name, r, labels, ways)
}

// Plunges is LabelledTable for orbits that fall into the black hole.
func Plunges(name string, r io.Reader, labels string) (*List, error) {
	return tableOf(name, r, labels, plungeWays)
}

func tableOf(name string, r io.Reader, labels string, ways []*way) (*List, error) {
	list, err := readTable(r, labels, ways)
	if err != nil {
		return nil, refusal.Errorf("%s: %v", name, err)
	}
	return list, nil
}

// A row holds a cell for each column.
type row struct {
	line  int
	cells []string
}

func readTable(r io.Reader, labels string, ways []*way) (*List, error) {
	text, err := readText(r)
	if err != nil {
		return nil, err
	}
	h, err := findHeader(text, ways)
	if errors.As(err, new(noHeaderError)) && ways[0] == plungeWays[0] {
		err = errors.New("no line names the columns of a plunge: add a header with E and J, or with v and b")
	}
	if err != nil {
		return nil, err
	}
	if h.label, err = findLabel(h.names, labels); err != nil {
		return nil, fmt.Errorf("line %d: %w", h.line, err)
	}
	list, marks := &List{}, newDecimalMarks(h.sep)
	var firstFault error // may come of a misread decimal mark, which is then the one to report
	used := h.layout
	err = h.rows(func(r row) {
		used = h.forRow(r.cells)
		for _, i := range used.named {
			marks.see(r.line, r.cells[i])
		}
		if firstFault == nil {
			if err := list.addRow(used, r.cells, h.labelOf(r.cells)); err != nil {
				firstFault = fmt.Errorf("line %d: %w", r.line, err)
			}
		}
	})
	if err := cmp.Or(err, marks.check(), firstFault); err != nil {
		return nil, err
	}
	if len(list.Orbits) == 0 {
		return nil, fmt.Errorf("there are no orbits below the header on line %d", h.line)
	}
	if err := used.doubtCapitalE(list); err != nil {
		return nil, fmt.Errorf("line %d: %w", h.line, err)
	}
	if used.describe(list); list.Labels != nil {
		list.Ignored = slices.DeleteFunc(list.Ignored, func(name string) bool { return name == h.names[h.label] })
	}
	if len(h.totals) > 0 {
		list.Notes = append(list.Notes, fmt.Sprintf("rows of totals are skipped: %d, the first on line %d", len(h.totals), h.totals[0]))
	}
	return list, nil
}

func number(name, cell string) (float64, error) {
	if cell == "" {
		return 0, fmt.Errorf("%s is empty", name)
	}
	x, err := exact(strings.Replace(cell, ",", ".", 1))
	if err != nil {
		return 0, fmt.Errorf("%s = %s is not a number: write it as 7.2 or 1e-2", name, quote(cell))
	}
	rounded, _ := x.Float64()
	return rounded, nil
}

// rule is a line that is drawn under a header, or Markdown's fence around a table.
var rule = lazily(`^[-=+:|\s]*[-=]{3}[-=+:|\s]*$|^\x60{3}\s*$`)

// rows passes over comments, empty rows, rules, units, totals and the header of a second table.
func (h *header) rows(each func(row)) error {
	count, belowHeader, sums := 0, true, totals{column: h.named[0]}
	for n, text := h.line+1, h.body; text != ""; {
		line, next, _ := strings.Cut(text, "\n")
		if _, isComment := uncomment(line); isComment || rule.MatchString(line) {
			if err := checkTitle(line); err != nil {
				return fmt.Errorf("line %d: %w", n, err)
			}
			text, n = next, n+1
			continue
		}
		cells, rest, err := h.sep.split(text)
		switch {
		case err != nil || len(cells) == 0:
		case slices.Equal(cells, h.names):
			belowHeader = true
		case belowHeader && h.areUnits(cells):
			belowHeader, err = false, h.checkUnits(h.layout, cells)
			if h.unbound != nil {
				h.unbound.fault = cmp.Or(h.unbound.fault, h.checkUnits(h.unbound, cells))
			}
		default:
			var isTotal bool
			if isTotal, err = sums.skips(cells); isTotal {
				h.totals = append(h.totals, n)
			} else if err == nil {
				if cells, err = h.fit(cells); err == nil {
					each(row{n, cells})
				}
			}
			count, belowHeader = count+1, false
		}
		if err != nil {
			return fmt.Errorf("line %d: %w", n, err)
		}
		if count > MaxOrbits {
			return fmt.Errorf("there are more than %d rows, which is the limit: split them among several surveys, which may share a store", MaxOrbits)
		}
		text, n = rest, n+strings.Count(text[:len(text)-len(rest)], "\n")
	}
	return nil
}

var otherLength = lazily(`(?i)^([kc]m|AU|[kM]?pc|r_?s|2 ?M|m?s|sec|M_?sun)$`)

// areUnits tells a row of units from a faulty row of numbers.
func (h *header) areUnits(cells []string) bool {
	return !slices.ContainsFunc(cells, func(cell string) bool { return isNumber(cell) && cell != "1" }) &&
		slices.ContainsFunc(cells, func(cell string) bool {
			return bracketed.MatchString(cell) || massUnit.MatchString(cell) || otherLength.MatchString(cell) || cell == "-" || cell == "dimensionless"
		})
}

func (h *header) checkUnits(l *layout, cells []string) error {
	for k, q := range l.way.by {
		units := cells[min(l.named[k], len(cells)):min(l.named[k]+1, len(cells))]
		if h.sep == ' ' && len(cells) != len(h.names) { // there is no telling which is whose
			units = slices.DeleteFunc(slices.Clone(cells), func(cell string) bool {
				return q.unit != massUnit || !otherLength.MatchString(strings.Trim(cell, "[]()"))
			})
		}
		for _, unit := range units {
			if unit = strings.Trim(unit, "[]() "); !q.allows(unit) {
				return wrongUnit(q, unit)
			}
		}
	}
	return nil
}

// fit drops a comment that follows the orbit, checks that the cells are under
// their names, and adds the empty ones that may end a row.
func (h *header) fit(cells []string) ([]string, error) {
	needed := slices.Max(h.named) + 1
	for i := needed - 1; i < len(cells); i++ {
		if before, _, isComment := strings.Cut(cells[i], "#"); isComment && (i != h.label || len(cells) > len(h.names)) {
			if before = strings.TrimSpace(before); before != "" || i >= len(h.names) {
				cells = withoutEmptyTail(append(cells[:i], before))
			}
		}
	}
	// Between blanks an empty cell leaves no trace, so its neighbours would move over.
	if len(cells) >= needed && len(cells) <= len(h.names) && (h.sep != ' ' || len(cells) == len(h.names)) {
		return append(cells, make([]string, len(h.names)-len(cells))...), nil
	}
	remedy := "give each column a cell, with " + h.sep.plural() + " between them"
	if len(cells) > len(h.names) {
		remedy = "name every column, and quote a cell that holds " + h.sep.plural()
		if h.sep == ',' {
			remedy += "; with decimal commas, separate the cells by semicolons"
		}
	}
	return nil, fmt.Errorf("the header on line %d has %d cells, and this row %d: %s", h.line, len(h.names), len(cells), remedy)
}
