// Package markup reads the little mathematics that labels and captions need.
// F_{r} has a subscript and M^{2} a superscript, and a letter that stands alone
// is a variable, set in italics.
package markup

import (
	"fmt"
	"math"
	"strconv"
	"strings"
	"unicode"
)

// Level is the height of a run of text.
type Level int

// The levels.
const (
	Sub Level = iota - 1
	Base
	Super
)

// A Run is a piece of text in one style.
type Run struct {
	Text   string
	Level  Level
	Italic bool
}

const verbatim = "\ue000" // a character that Unicode leaves for private use

// Verbatim marks a whole text as holding no markup and no variables, as a user's text does not.
func Verbatim(text string) string { return verbatim + text }

// Parse splits text into runs. What is not markup stays as it is.
func Parse(text string) []Run {
	if rest, ok := strings.CutPrefix(text, verbatim); ok {
		return []Run{{Text: rest}}
	}
	var runs []Run
	chars, level := []rune(text), Base
	for i := 0; i < len(chars); i++ {
		opens := level == Base && i+1 < len(chars) && chars[i+1] == '{'
		switch c := chars[i]; {
		case opens && c == '_':
			level, i = Sub, i+1
		case opens && c == '^':
			level, i = Super, i+1
		case level != Base && c == '}':
			level = Base
		default:
			run := Run{string(c), level, isVariable(chars, i)}
			if n := len(runs) - 1; n >= 0 && runs[n].Level == run.Level && runs[n].Italic == run.Italic {
				runs[n].Text += run.Text
			} else {
				runs = append(runs, run)
			}
		}
	}
	return runs
}

func isVariable(chars []rune, i int) bool {
	at := func(k int) rune {
		if k < 0 || k >= len(chars) {
			return ' '
		}
		return chars[k]
	}
	latin := func(k int) bool { return unicode.Is(unicode.Latin, at(k)) }
	switch c := at(i); {
	case unicode.Is(unicode.Greek, c):
		return unicode.IsLower(c)
	case !latin(i), latin(i + 1), c == 'a', c == 'I', at(i-1) == '\'', at(i-1) == '-':
		return false
	case c == 'A' && at(i+1) == ' ' && latin(i+2) && (i == 0 || at(i-2) == '.'): // the article
		return false
	case at(i-1) == 'd' && !latin(i-2): // a differential, as in dE/dt
		return c != 'o'
	case c == 'd' && (unicode.Is(unicode.Greek, at(i+1)) || at(i+1) == '^'):
		return false
	}
	return !latin(i - 1)
}

// Plain is for where there is no way to raise or lower text: F_r, 10^−3.
func Plain(text string) string {
	return strings.NewReplacer("_{", "_", "^{", "^", "}", "").Replace(text)
}

// Number writes x with so many significant digits, and NaN as a dash.
func Number(x float64, digits int) string {
	if math.IsNaN(x) {
		return "–"
	}
	mantissa, exponent := scientific(x, digits)
	if x == 0 {
		return "0"
	}
	if -3 <= exponent && exponent < max(digits, 4) {
		return Fixed(x, digits-1-exponent)
	}
	return strings.TrimPrefix(mantissa+" × ", "1 × ") + Power(exponent)
}

func scientific(x float64, digits int) (mantissa string, exponent int) {
	mantissa, power, _ := strings.Cut(strconv.FormatFloat(x, 'e', digits-1, 64), "e")
	exponent, _ = strconv.Atoi(power)
	return minus(mantissa), exponent
}

// Fixed writes x with so many decimals.
func Fixed(x float64, decimals int) string {
	text := strconv.FormatFloat(x, 'f', max(0, decimals), 64)
	if strings.Trim(text, "-0.") == "" {
		text = strings.TrimPrefix(text, "-")
	}
	return minus(text)
}

// Exact writes the shortest text that reads back as x.
func Exact(x float64) string {
	mantissa, _, _ := strings.Cut(strconv.FormatFloat(math.Abs(x), 'e', -1, 64), "e")
	digits := len(strings.Replace(mantissa, ".", "", 1))
	if _, exponent := scientific(x, digits); exponent < 6 {
		digits = max(digits, exponent+1)
	}
	return Number(x, digits)
}

// Power writes a power of ten.
func Power(exponent int) string { return minus(fmt.Sprintf("10^{%d}", exponent)) }

// Percent writes a share to two digits.
func Percent(share float64) string {
	if math.IsNaN(share) {
		return Number(share, 2)
	}
	return Number(100*share, 2) + "%"
}

// Measured writes a value down to the first digit of its error, which is
// rounded up and put in brackets: −0.91823(2).
func Measured(x, err float64) string {
	if !(err > 0) || math.IsNaN(x) {
		return Number(x, 10)
	}
	if math.Abs(x) < err {
		return "0 ± " + Number(err+math.Abs(x), 1)
	}
	place := int(math.Floor(math.Log10(err)))
	if err > 9*math.Pow10(place) {
		place++
	}
	last := fmt.Sprintf("(%.0f)", math.Ceil(err/math.Pow10(place)))
	_, exponent := scientific(x, 17)
	if exponent >= -3 && place <= 0 {
		return Fixed(x, -place) + last
	}
	return Fixed(x/math.Pow10(exponent), exponent-place) + last + " × " + Power(exponent)
}

func minus(text string) string { return strings.ReplaceAll(text, "-", "−") }
