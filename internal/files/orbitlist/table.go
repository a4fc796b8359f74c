package orbitlist

import (
	"cmp"
	"fmt"
	"io"
	"regexp"
	"slices"
	"strings"

	"github.com/selfforce/selfforce/internal/flow/plan"
)

// Table reads a text table with columns p and e. docs/surveys.md lists the forms
// that it takes. name is for messages.
func Table(name string, r io.Reader) (*List, error) {
	list, err := readTable(r)
	if err != nil {
		return nil, plan.Invalid("%s: %v", name, err)
	}
	return list, nil
}

// A row holds the cells p and e of a line.
type row struct {
	line  int
	cells [2]string
}

func readTable(r io.Reader) (*List, error) {
	text, err := readText(r)
	if err != nil {
		return nil, err
	}
	h, body, err := findHeader(text)
	if err != nil {
		return nil, err
	}
	rows, err := h.rows(body)
	if err != nil {
		return nil, err
	}
	if len(rows) == 0 {
		return nil, fmt.Errorf("there are no orbits below the header on line %d", h.line)
	}
	if err := checkDecimalMarks(rows, h.sep); err != nil {
		return nil, err
	}
	list := &List{}
	for _, row := range rows {
		p, errP := number("p", row.cells[0])
		e, errE := number("e", row.cells[1])
		if err = cmp.Or(errP, errE); err == nil {
			err = list.add(p, e)
		}
		if err != nil {
			return nil, fmt.Errorf("line %d: %w", row.line, err)
		}
	}
	for i, name := range h.names {
		if i != h.p && i != h.e {
			list.Ignored = append(list.Ignored, name)
		}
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

// rule is a line that is drawn under a header.
var rule = regexp.MustCompile(`^[-=+:|\s]*[-=]{3}[-=+:|\s]*$`)

// rows passes over comments, empty rows, rules and the header of a second table.
func (h *header) rows(text string) ([]row, error) {
	var rows []row
	for n := h.line + 1; text != ""; {
		line, next, _ := strings.Cut(text, "\n")
		if _, isComment := uncomment(line); isComment || rule.MatchString(line) {
			text, n = next, n+1
			continue
		}
		cells, rest, err := h.sep.split(text)
		if err == nil && len(cells) > 0 && !slices.Equal(cells, h.names) {
			if cells, err = h.fit(cells); err == nil {
				rows = append(rows, row{n, [2]string{cells[h.p], cells[h.e]}})
			}
		}
		if err != nil {
			return nil, fmt.Errorf("line %d: %w", n, err)
		}
		if len(rows) > MaxOrbits {
			return nil, fmt.Errorf("there are more than %d rows, which is the limit: split them among several surveys, which may share a store", MaxOrbits)
		}
		text, n = rest, n+strings.Count(text[:len(text)-len(rest)], "\n")
	}
	return rows, nil
}

// fit drops a comment that follows p and e, and checks that the cells are under their names.
func (h *header) fit(cells []string) ([]string, error) {
	needed := max(h.p, h.e) + 1
	for i := needed - 1; i < len(cells); i++ {
		if before, _, isComment := strings.Cut(cells[i], "#"); isComment {
			if before = strings.TrimSpace(before); before != "" || i >= len(h.names) {
				cells = withoutEmptyTail(append(cells[:i], before))
			}
		}
	}
	// Between blanks an empty cell leaves no trace, so its neighbours would move over.
	if len(cells) >= needed && len(cells) <= len(h.names) && (h.sep != ' ' || len(cells) == len(h.names)) {
		return cells, nil
	}
	remedy := "give each column a cell"
	if len(cells) > len(h.names) {
		remedy = "name every column, and quote a cell that holds the separator"
		if h.sep == ',' {
			remedy += "; with decimal commas, separate the cells by semicolons"
		}
	}
	return nil, fmt.Errorf("the header on line %d has %d cells, and this row %d: %s", h.line, len(h.names), len(cells), remedy)
}

var thousands = regexp.MustCompile(`^\+?[1-9][0-9]{0,2}[.,][0-9]{3}$`)

// checkDecimalMarks makes sure that every point or comma in the numbers is a
// decimal mark. One such as in 1,000 needs another number to vouch for it, except
// for a point in a table that shows no sign of decimal commas.
func checkDecimalMarks(rows []row, sep separator) error {
	type example struct {
		line int
		cell string
	}
	first, sure := map[string]example{}, map[string]bool{".": sep != ';'}
	for _, row := range rows {
		for _, cell := range row.cells {
			if at := strings.IndexAny(cell, ".,"); at >= 0 && isNumber(cell) {
				mark := cell[at : at+1]
				first[mark] = cmp.Or(first[mark], example{row.line, cell})
				sure[mark] = sure[mark] || !thousands.MatchString(cell)
			}
		}
	}
	if point, comma := first["."], first[","]; len(first) == 2 {
		return fmt.Errorf("line %d has a point in %s, and line %d a comma in %s: use one decimal mark, and none between thousands", point.line, point.cell, comma.line, comma.cell)
	}
	for mark, x := range first {
		if !sure[mark] {
			return fmt.Errorf("line %d: %s is ambiguous: write %[2]s0 if it has decimals, or %s if it is thousands", x.line, x.cell, strings.Replace(x.cell, mark, "", 1))
		}
	}
	return nil
}
