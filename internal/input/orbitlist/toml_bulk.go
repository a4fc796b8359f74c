package orbitlist

import (
	"errors"
	"strings"
)

// The TOML library spends stack and memory without bound on nesting, and copies
// the whole path of each key. These limits leave room for the most orbits, each with a few keys.
const (
	mostDepth  = 8
	longestKey = 64
	mostKeys   = 1000 // under one heading
	mostParts  = 12 * MaxOrbits
)

// checkBulk refuses a TOML text that nests too deeply, by brackets and dotted
// keys together, or has long keys or too many parts. It need not notice other faults:
// the library stops at the first, and up to there the two agree on what is a string.
func checkBulk(text string) error {
	text += "\n"
	var outer []int // the depth outside each open bracket
	depth, keyDots, dots := 0, 0, 0
	parts, keys, headings := 0, 0, 0
	word, inValue := 0, false // the bytes since the last mark; whether a key's = is above
	for text != "" {
		c, rest := text[0], text[1:]
		switch c {
		case '#':
			rest = text[strings.IndexByte(text, '\n'):]
		case '"', '\'':
			rest = afterString(text)
		case '.':
			dots++
		case '=':
			keyDots, dots, inValue = dots, 0, true
			if len(outer) == 0 {
				keys++
			}
		case '\n':
			inValue = inValue && len(outer) > 0
		case ',':
			keyDots, dots = 0, 0
		case '[', '{':
			if outer = append(outer, depth); !inValue && len(outer) == 1 {
				keys, headings = 0, headings+1
			}
			depth, keyDots, dots = depth+keyDots+1, 0, 0
		case ']', '}':
			if last := len(outer) - 1; last >= 0 {
				depth, outer = outer[last], outer[:last]
			}
			keyDots, dots = 0, 0
		}
		if endsKey := c == '=' || c == ']' && !inValue; endsKey && word > longestKey {
			return errors.New("a key or a heading is too long to be one of a survey")
		}
		if strings.IndexByte(".=,[{", c) >= 0 {
			parts++
		}
		if strings.IndexByte("=,[]{}\n", c) >= 0 {
			word = 0
		} else if strings.IndexByte("# \t", c) < 0 {
			word += len(text) - len(rest)
		}
		switch text = rest; {
		case depth+dots > mostDepth:
			return errors.New("its brackets or keys are nested too deeply for a survey")
		case parts > mostParts || keys > mostKeys || headings > MaxOrbits:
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
