package orbitlist

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"
)

// A header is the line that names the columns.
type header struct {
	line      int // from 1
	sep       separator
	names     []string
	p, e      int  // their columns
	comment   bool // as numpy.savetxt writes it
	ambiguity error
}

// mostLinesAbove bounds the search for the header.
const mostLinesAbove = 1000

var (
	pName = regexp.MustCompile(`(?i)^'?(p|semi.?latus.?rectum)( ?/ ?M| ?\[M\]| ?\(M\))?'?$`)
	eName = regexp.MustCompile(`(?i)^'?(e|ecc|eccentricity)'?$`)
	unit  = regexp.MustCompile(`^(\[.*\]|\(.*\))$`)
)

// findHeader takes the last line that names p and e before the first row of
// numbers, since a title above it may name them too. It returns the text below.
func findHeader(text string) (h *header, body string, err error) {
	for n := 1; text != "" && n <= mostLinesAbove; n++ {
		var line string
		line, text, _ = strings.Cut(text, "\n")
		bare, isComment := uncomment(line)
		if !isComment {
			bare = line
		}
		if next := parseHeader(bare); next != nil {
			if h == nil || h.comment || !isComment {
				h, body = next, text
				h.line, h.comment = n, isComment
			}
		} else if !isComment && (allNumbers(line) || h != nil && h.hasNumbers(line)) {
			if h == nil {
				return nil, "", fmt.Errorf("line %d has numbers, but no line above it names the columns p and e: add a header such as p,e", n)
			}
			break
		}
	}
	if h == nil {
		return nil, "", errors.New("no line names the columns p and e: begin with a header such as p,e, and give e = 0 for circles")
	}
	return h, body, h.ambiguity
}

func parseHeader(line string) *header {
	for _, sep := range separators {
		names, _, _ := sep.split(line)
		if sep == ' ' {
			names = slices.DeleteFunc(names, unit.MatchString) // p [M] is one column
		}
		h := &header{sep: sep, names: names}
		if h.p, h.e = h.column("p", pName), h.column("e", eName); h.p >= 0 && h.e >= 0 {
			return h
		}
	}
	return nil
}

// column finds the one column of a name. Any other spelling of it wins over
// the capital, since E beside e is the energy.
func (h *header) column(name string, spelling *regexp.Regexp) int {
	var found []int
	for i, cell := range h.names {
		if spelling.MatchString(cell) {
			found = append(found, i)
		}
	}
	if len(found) == 0 {
		return -1
	}
	first := found[0]
	if len(found) > 1 {
		if found = slices.DeleteFunc(found, func(i int) bool { return h.names[i] == strings.ToUpper(name) }); len(found) == 1 {
			return found[0]
		}
		h.ambiguity = fmt.Errorf("more than one column is named %s: rename the others", name)
	}
	return first
}

func (h *header) hasNumbers(line string) bool {
	cells, _, _ := h.sep.split(line)
	return len(cells) > h.p && isNumber(cells[h.p]) || len(cells) > h.e && isNumber(cells[h.e])
}

func allNumbers(line string) bool {
	cells := strings.FieldsFunc(line, func(r rune) bool { return strings.ContainsRune(",;\t| \"", r) })
	return len(cells) > 1 && !slices.ContainsFunc(cells, func(cell string) bool { return !isNumber(cell) })
}

func isNumber(cell string) bool { return shortest(strings.Replace(cell, ",", ".", 1)) != nil }
