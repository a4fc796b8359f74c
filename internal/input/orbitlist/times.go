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

const timesFlag = "times"

// Times reads a list, with commas, of times and of ranges FIRST:LAST:STEP.
func Times(text string) ([]float64, error) {
	times, err := axis(timesFlag, text)
	return times, hintFile(text, err)
}

// hintFile adds a hint to the error of a list that looks like the name of a file.
func hintFile(text string, err error) error {
	if err != nil && strings.ContainsAny(text, "abcfghijklmnopqrstuvwxyz") {
		err = refusal.Errorf("%v; to read a file, write --times @FILE", err)
	}
	return err
}

// TimesFile reads a table with a column t, or a bare list: one time on each
// line, or all of them on one. name is for messages.
func TimesFile(name string, r io.Reader) ([]float64, error) {
	times, err := readTimes(r)
	if err != nil {
		return nil, refusal.Errorf("%s: %v", name, err)
	}
	return times, nil
}

var byTime = &way{by: []quantity{{"t", spelled(`(?-i:t)`, `T|times?|t_?ret`), massUnit}}}

func readTimes(r io.Reader) (times []float64, err error) {
	text, err := readText(r)
	if err != nil {
		return nil, err
	}
	h, err := findHeader(text, []*way{byTime})
	marks := newDecimalMarks(',')
	var firstFault error
	add := func(line int, cell string) {
		cell = strings.TrimRight(cell, ",") // a spreadsheet's empty columns
		marks.see(line, cell)
		t, err := number("t", cell)
		if times = append(times, t); err != nil {
			firstFault = cmp.Or(firstFault, fmt.Errorf("line %d: %w", line, err))
		}
	}
	switch {
	case errors.As(err, new(noHeaderError)), h != nil && h.comment && !h.fits && len(h.names) > 1: // a comment may only mention t
		if err = bareTimes(text, add); err == nil && firstFault != nil {
			err = fmt.Errorf("%w; a header must name the column t", firstFault)
		}
	case err == nil:
		if len(h.names) == 1 {
			h.sep = ';' // so that a comma can only be a decimal mark
		} else {
			marks = newDecimalMarks(h.sep)
		}
		err = h.rows(func(r row) { add(r.line, r.cells[h.named[0]]) })
	}
	if err = cmp.Or(err, marks.check(), firstFault); err == nil && len(times) == 0 {
		err = errors.New("there are no times in it: write one on each line")
	}
	return times, err
}

var (
	wholeNumbers = lazily(`^[-+−]?\d+,\d+$`)
	listed       = lazily(`(?s)^\s*(\[.*\]|\{.*\})\s*$`) // as Python and Mathematica print a list
)

// bareTimes reads a text without a header.
func bareTimes(text string, add func(line int, cell string)) error {
	if listed.MatchString(text) {
		text = strings.Join(strings.Fields(strings.Trim(text, "[]{} \t\n")), " ")
	}
	var rows []row
	for i, line := range strings.Split(text, "\n") {
		if _, isComment := uncomment(line); !isComment {
			if line, _, _ = strings.Cut(line, " #"); strings.Trim(line, " \t,;") != "" {
				rows = append(rows, row{i + 1, []string{strings.Trim(line, " \t,;")}})
			}
		}
	}
	if len(rows) > 0 && !slices.ContainsFunc(rows, func(r row) bool { return !wholeNumbers.MatchString(r.cells[0]) }) {
		return fmt.Errorf("line %d: %s may be one time or two: write decimals with a point and one time on each line, or add a header that names the column t", rows[0].line, rows[0].cells[0])
	}
	for _, r := range rows {
		sep := separatorOf(r.cells[0])
		if sep == ',' && len(rows) > 1 && isNumber(r.cells[0]) {
			sep = ';'
		}
		cells, _, err := sep.split(r.cells[0])
		if err == nil && len(cells) > 1 && len(rows) > 1 {
			err = errors.New("it has several cells: add a header that names the column t, or keep one time on each line")
		}
		if err != nil {
			return fmt.Errorf("line %d: %w", r.line, err)
		}
		for _, cell := range cells {
			add(r.line, cell)
		}
	}
	return nil
}
