package orbitlist

import (
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"

	"github.com/selfforce/selfforce/request"
)

// maxLabel is the most characters of a label that are kept.
const maxLabel = 200

// labelNames are the names of a column of labels, the likeliest first.
var labelNames = []string{"label", "name", "id", "tag"}

// findLabel returns the column of the given name, or with none given one of labelNames, or else -1.
func findLabel(names []string, given string) (int, error) {
	candidates := labelNames
	if given != "" {
		candidates = []string{given}
	}
	for _, candidate := range candidates {
		if i := slices.Index(names, candidate); i >= 0 {
			return i, nil
		} else if i := slices.IndexFunc(names, func(name string) bool { return strings.EqualFold(newColumn(name).name, candidate) }); i >= 0 {
			return i, nil
		}
	}
	if given != "" {
		return -1, fmt.Errorf("there is no column %s to take the labels from: give --label one of the names in the header", quote(given))
	}
	return -1, nil
}

// Label gives an orbit of the list its label. A note tells of any that is not kept as it was given.
func (l *List) Label(o request.Orbit, label string) {
	note := func(text string) {
		if !slices.Contains(l.Notes, text) {
			l.Notes = append(l.Notes, text)
		}
	}
	if !utf8.ValidString(label) {
		label, _ = charmap.Windows1252.NewDecoder().String(label) // which takes any bytes
		note("labels that are not in UTF-8 are read as Western European (Windows-1252)")
	}
	if characters := []rune(label); len(characters) > maxLabel {
		label = string(characters[:maxLabel])
		note(fmt.Sprintf("labels are cut to %d characters", maxLabel))
	}
	switch first := l.Labels[o]; {
	case l.Labels == nil:
		l.Labels = map[request.Orbit]string{o: label}
	case first == "":
		l.Labels[o] = label
	case label != "" && label != first:
		note("an orbit that is given twice keeps its first label")
	}
}

// guarded is a label before which the program's own CSV has put a mark, lest a spreadsheet take it for a formula.
var guarded = lazily(`^'[-=+@]`)

func (h *header) labelOf(cells []string) *string {
	if h.label < 0 {
		return nil
	}
	label := cells[h.label]
	if guarded.MatchString(label) {
		label = label[1:]
	}
	return &label
}

// takeLabel removes the key label from an orbit of a TOML file, and returns its text.
func takeLabel(orbit any) *string {
	named, _ := orbit.(map[string]any)
	value, given := named["label"]
	if !given {
		return nil
	}
	delete(named, "label")
	label := fmt.Sprint(value)
	return &label
}
