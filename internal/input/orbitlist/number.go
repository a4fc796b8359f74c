package orbitlist

import (
	"fmt"
	"math"
	"math/big"
	"strconv"
	"strings"
)

// A decimal has its exponent as C, Fortran (1D-2) or Mathematica (1*^-2) writes
// it. Mathematica may also put a precision after the digits: 7.2`16.
var decimal = lazily("^([+-]?(?:[0-9]+[.]?[0-9]*|[.][0-9]+))(?:`[0-9.`]*)?(?:(?:[eEdD]|[*]\\^)([+-]?[0-9]+))?$")

// exact reads a decimal, or a fraction of two. A decimal is first rounded to
// the shortest that gives the same float64, which bounds its size.
func exact(text string) (*big.Rat, error) {
	top, bottom, isFraction := strings.Cut(text, "/")
	x, y := shortest(top), big.NewRat(1, 1)
	if isFraction {
		y = shortest(bottom)
	}
	if x != nil && y != nil && y.Sign() != 0 {
		if rounded, _ := x.Quo(x, y).Float64(); !math.IsInf(rounded, 0) {
			return x, nil
		}
	}
	return nil, fmt.Errorf("%s is not a number", quote(text))
}

func shortest(text string) *big.Rat {
	match := decimal.FindStringSubmatch(strings.ReplaceAll(strings.TrimSpace(text), "−", "-"))
	if match == nil {
		return nil
	}
	x, err := strconv.ParseFloat(strings.TrimSuffix(match[1]+"e"+match[2], "e"), 64)
	if err != nil {
		return nil
	}
	r, _ := new(big.Rat).SetString(strconv.FormatFloat(x, 'e', -1, 64))
	return r
}

// quote shows a user's text in a message.
func quote(text string) string {
	const most = 60
	if len(text) > most {
		text = strings.ToValidUTF8(text[:most], "") + "…"
	}
	return strconv.Quote(text)
}
