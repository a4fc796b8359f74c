package orbitlist

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
)

// A header is the line that names the columns.
type header struct {
	*layout
	line    int // from 1
	sep     separator
	names   []string
	comment bool    // as numpy.savetxt writes it
	fits    bool    // the first row has a cell for each name
	body    string  // the text below it
	wide    *header // the line read with only tabs and wide gaps between the names, if that differs
	label   int     // the column of the labels, or -1
	totals  []int   // the lines of the body that were skipped as such
}

// These bound the search for the header.
const (
	mostLinesAbove = 1000
	mostBytesAbove = 128 << 10
	mostColumns    = 1000
)

// A noHeaderError says that no line names the columns in any of the ways.
type noHeaderError struct{ error }

const otherHeaders = "; or name the orbits by v and b, by periastron and apastron, by E and J, or by p alone for circles"

// findHeader chooses among the lines that name orbits above the first row of
// numbers, since titles and comments may mention p and e too. If
// the header itself has a fault, it is returned with the error.
func findHeader(text string, ways []*way) (*header, error) {
	var found []*header
	var last string // that is no comment
	advice := otherHeaders
	for n, room := 1, mostBytesAbove; text != "" && n <= mostLinesAbove && room > 0; n++ {
		var line string
		line, text, _ = strings.Cut(text, "\n")
		line, room = line[:min(len(line), room)], room-len(line)
		if err := checkTitle(line); err != nil && !startsRows(line, found) {
			return nil, fmt.Errorf("line %d: %w", n, err)
		}
		bare, isComment := uncomment(line)
		if !isComment {
			if startsRows(line, found) {
				if found == nil {
					return nil, noHeaderError{fmt.Errorf("line %d has numbers, but no line above it names the columns p and e: add a header such as %s%s", n, exampleHeader(line), advice)}
				}
				last = line
				break
			}
			bare, last = line, cmp.Or(line, last)
		}
		if h := parseHeader(bare, ways); h != nil {
			h.line, h.comment, h.body = n, isComment, text
			found = append(found, h)
		} else if h := parseHeader(strings.ToUpper(bare), ways); found == nil && h != nil && h.way == byConstants {
			advice = fmt.Sprintf("; if line %d means the energy and the angular momentum, write them with a capital E and a capital J or L, since a small e is the eccentricity", n)
		}
	}
	if found == nil {
		return nil, noHeaderError{fmt.Errorf("no line names the columns p and e: begin with a header such as %s%s", exampleHeader(last), advice)}
	}
	h := likeliest(found, last)
	h.fits = h.adapt(last)
	if len(h.names) > mostColumns {
		h.fault = fmt.Errorf("there are more than %d columns, which is the limit: drop some", mostColumns)
	}
	if h.fault != nil {
		return h, fmt.Errorf("line %d: %w", h.line, h.fault)
	}
	return h, nil
}

func startsRows(line string, above []*header) bool {
	if _, isComment := uncomment(line); isComment {
		return false
	}
	return allNumbers(line) || slices.ContainsFunc(above[max(0, len(above)-3):], func(h *header) bool { return h.hasNumbers(line) })
}

// likeliest prefers a header with as many cells as the first row, then one that
// is no comment, and then the last. A comment that names the orbits in full wins
// over one that may only mention p.
func likeliest(found []*header, firstRow string) *header {
	best, bestFits := found[0], found[0].adapt(firstRow)
	for _, h := range found[1:] {
		fits := h.adapt(firstRow)
		better := fits || !bestFits
		if h.comment && best.comment && len(h.named) != len(best.named) {
			better = len(h.named) > len(best.named)
		} else if fits == bestFits {
			better = best.comment || !h.comment
		}
		if better {
			best, bestFits = h, fits
		}
	}
	return best
}

// adapt reports whether a row has a cell for each name. A comment need not have
// the separator of the rows, and then takes theirs; tabs and blanks may always stand for each other.
func (h *header) adapt(row string) bool {
	row, _, _ = strings.Cut(row, " #")
	if len(h.names) == 1 && h.sep == separators[0] { // a lone name shows no separator
		h.sep = separatorOf(row)
	}
	for _, sep := range []separator{h.sep, separatorOf(row)} {
		if cells, _, _ := sep.split(row); len(cells) == len(h.names) && (sep == h.sep || h.comment || sep.blank() && h.sep.blank()) {
			h.sep = sep
			return true
		}
	}
	if h.wide != nil && h.wide.adapt(row) {
		h.layout, h.sep, h.names, h.wide = h.wide.layout, h.wide.sep, h.wide.names, nil
		return true
	}
	return false
}

var (
	label     = lazily(`(?i)^\s*(\pL[^:,;|"\t]*:|(columns?|cols|format|fields|variables)(\s*=|\s+are\b| ))[ \t]*`)
	enclosed  = lazily(`^\s*[({\[](\pL[^(){}\[\]]*)[)}\]]\s*$`) // (p, e)
	bracketed = lazily(`^(\[.*\]|\(.*\))$`)
	wideGap   = lazily(`\s{2,}|\t`)
	// A word belongs to the name before it if it continues one, or if that name is unfinished.
	continues  = lazily(`^([(\[*/×·^]|in$)`)
	unfinished = lazily(`(\([^)]*|\[[^\]]*|[/×·^]| \*| in| units| units of)$`)
	ordinal    = lazily(`^(\d+[:.)]|\(\d+\)|\[\d+\])$`)
)

// parseHeader reads the names after a label such as "Format:", or else those of
// the whole line, with the separator that names the orbits most fully.
func parseHeader(line string, ways []*way) (h *header) {
	for _, line := range slices.Compact([]string{label.ReplaceAllString(line, ""), line}) {
		line = enclosed.ReplaceAllString(line, "$1")
		for _, sep := range separators {
			names, _, _ := sep.split(line)
			if sep == ' ' {
				names = joinUnits(names)
			}
			if l := newLayout(names, ways); l != nil && (h == nil || len(l.named) > len(h.named) || len(h.names) == 1 && h.fault != nil && l.fault == nil) {
				h = &header{layout: l, sep: sep, names: names, label: -1}
				if sep.blank() {
					h.wide = wideHeader(line, ways)
				}
			}
		}
	}
	return cmp.Or(h, wideHeader(line, ways))
}

// wideHeader reads names that have single blanks within them, as in "orbital radius   energy flux".
func wideHeader(line string, ways []*way) *header {
	names := wideGap.compiled().Split(strings.TrimSpace(line), -1)
	if l := newLayout(names, ways); l != nil && len(names) > 1 {
		return &header{layout: l, sep: ' ', names: names, comment: true, label: -1}
	}
	return nil
}

// joinUnits makes one column of "p [M]", "p in M", "(1) p", "J (mu M)" and "dU * (M/mu)".
func joinUnits(words []string) (names []string) {
	for _, word := range words {
		var last string
		if len(names) > 0 {
			last = names[len(names)-1]
		}
		switch {
		case ordinal.MatchString(word) && (word != "[1]" || last == ""):
		case last != "" && (continues.MatchString(word) || unfinished.MatchString(last)):
			names[len(names)-1] += " " + word
		default:
			names = append(names, word)
		}
	}
	return names
}

// separatorOf guesses the separator of a line by itself.
func separatorOf(line string) separator {
	line = strings.TrimSpace(line)
	if at := strings.IndexAny(line, ";\t|"); at >= 0 {
		return separator(line[at])
	}
	if strings.Contains(line, " ") && !strings.Contains(line, ", ") {
		return ' '
	}
	return ','
}

// exampleHeader is a header that would suit a row.
func exampleHeader(row string) string {
	if sep := separatorOf(row); sep != '\t' {
		return `"p` + string(sep) + `e"`
	}
	return "p and e with a tab between them"
}

func (h *header) hasNumbers(line string) bool {
	cells, _, _ := h.sep.split(line)
	return slices.ContainsFunc(h.named, func(i int) bool { return i < len(cells) && isNumber(cells[i]) })
}

func allNumbers(line string) bool {
	cells := strings.FieldsFunc(line, func(r rune) bool { return strings.ContainsRune(",;\t| \"", r) })
	return len(cells) > 1 && !slices.ContainsFunc(cells, func(cell string) bool { return !isNumber(cell) })
}

func isNumber(cell string) bool { return shortest(strings.Replace(cell, ",", ".", 1)) != nil }
