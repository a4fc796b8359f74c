package orbitlist

import (
	"errors"
	"strings"
)

// The TOML library spends stack and memory without bound on nesting, and much on
// each value. These limits leave room for the most orbits, each with a few keys.
const (
	mostDepth = 16
	mostParts = 12 * MaxOrbits
)

// checkBulk refuses a TOML text that nests too deeply, by brackets and dotted
// keys together, or has too many parts. It need not notice other faults: the
// library stops at the first, and up to there the two agree on what is a string.
func checkBulk(text string) error {
	var outer []int // the depth outside each open bracket
	depth, keyDots, dots, parts := 0, 0, 0, 0
	for text != "" {
		c, rest := text[0], text[1:]
		switch c {
		case '#':
			_, rest, _ = strings.Cut(rest, "\n")
		case '"', '\'':
			rest = afterString(text)
		case '.':
			dots++
		case '=':
			keyDots, dots = dots, 0
		case ',':
			keyDots, dots = 0, 0
		case '[', '{':
			outer = append(outer, depth)
			depth, keyDots, dots = depth+keyDots+1, 0, 0
		case ']', '}':
			if last := len(outer) - 1; last >= 0 {
				depth, outer = outer[last], outer[:last]
			}
			keyDots, dots = 0, 0
		}
		if strings.IndexByte(".=,[{", c) >= 0 {
			parts++
		}
		switch text = rest; {
		case depth+dots > mostDepth:
			return errors.New("its brackets or keys are nested too deeply for a survey")
		case parts > mostParts:
			return errors.New("it has too many keys and values for a survey: split it")
		}
	}
	return nil
}

// afterString returns what follows the string that begins a text.
func afterString(text string) string {
	quote := text[:1]
	if triple := strings.Repeat(quote, 3); strings.HasPrefix(text, triple) {
		quote = triple
	}
	for at := len(quote); at < len(text); at++ {
		switch {
		case text[at] == '\\' && quote[0] == '"':
			at++
		case len(quote) == 1 && text[at] == quote[0]:
			return text[at+1:]
		case strings.HasPrefix(text[at:], quote):
			return strings.TrimLeft(text[at:], quote[:1]) // its own last characters may be quotes
		}
	}
	return ""
}
