package orbitlist

import (
	"errors"
	"slices"
	"strings"
)

// A separator is the character between cells. A space stands for any run of blanks.
type separator byte

var separators = []separator{',', ';', '\t', '|', ' '}

// plural names the separator in a message.
func (sep separator) plural() string {
	return map[separator]string{',': "commas", ';': "semicolons", '\t': "tabs", '|': "bars", ' ': "blanks"}[sep]
}

func (sep separator) blank() bool { return sep == ' ' || sep == '\t' }

var errOpenQuote = errors.New(`a cell opens with " and does not end with it: close the quote, and write a quote within it as ""`)

// split cuts the first row off a text, and returns its cells without their
// quotes and outer blanks. A quoted cell may span lines. Package csv would do,
// but for runs of blanks and for blanks after a quote.
func (sep separator) split(text string) (cells []string, rest string, err error) {
	ends, blanks := string(sep)+"\n", strings.Replace(" \t", string(sep), "", 1)
	if sep == ' ' {
		ends, blanks = " \t\n", " \t"
	}
	for {
		text = strings.TrimLeft(text, blanks)
		var cell string
		if strings.HasPrefix(text, `"`) {
			if cell, text, err = unquote(text); err != nil {
				return nil, "", err
			}
			if sep != ' ' {
				text = strings.TrimLeft(text, blanks)
			}
			if text != "" && !strings.Contains(ends, text[:1]) {
				return nil, "", errOpenQuote
			}
		} else if end := strings.IndexAny(text, ends); end >= 0 {
			cell, text = text[:end], text[end:]
		} else {
			cell, text = text, ""
		}
		cells = append(cells, strings.TrimSpace(cell))
		if text == "" || text[0] == '\n' {
			return withoutEmptyTail(cells), strings.TrimPrefix(text, "\n"), nil
		}
		text = text[1:]
	}
}

func unquote(text string) (cell, rest string, err error) {
	for at := 1; ; at++ {
		n := strings.IndexByte(text[at:], '"')
		if n < 0 {
			return "", "", errOpenQuote
		}
		if at += n + 1; !strings.HasPrefix(text[at:], `"`) {
			return strings.ReplaceAll(text[1:at-1], `""`, `"`), text[at:], nil
		}
	}
}

func withoutEmptyTail(cells []string) []string {
	for len(cells) > 0 && cells[len(cells)-1] == "" {
		cells = cells[:len(cells)-1]
	}
	return cells
}

// spreadsheetError is a cell such as #DIV/0!, which stands for an orbit and is no comment.
var spreadsheetError = lazily(`^#(N/[AV]|[A-Z]{3,}(/0)?[!?])([,;\t|]|$)`)

// uncomment returns what follows the marks that begin a comment line.
func uncomment(line string) (rest string, isComment bool) {
	line = strings.TrimLeft(line, " \t")
	isComment = slices.ContainsFunc([]string{"#", "%", "!", "//", "(*"}, func(mark string) bool { return strings.HasPrefix(line, mark) })
	return strings.TrimLeft(line, "#%!/(*"), isComment && !spreadsheetError.MatchString(line)
}
