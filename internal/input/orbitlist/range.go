package orbitlist

import (
	"errors"
	"fmt"
	"math/big"
	"strings"

	"github.com/selfforce/selfforce/internal/input/refusal"
)

// A progression is a list of values that are worked out when they are needed.
type progression struct {
	count int
	at    func(i int) float64
}

var errTooMany = fmt.Errorf("that is more than %d values, which is the limit: take longer steps", MaxOrbits)

// parseRange reads a number, or a range of at most room values. It steps in exact
// arithmetic, so that 0:1:0.1 holds the very 0.3 that a user would type.
func parseRange(item string, room int) (none progression, err error) {
	var parts []*big.Rat
	for _, text := range strings.SplitN(item, ":", 4) {
		x, err := exact(text)
		if err != nil {
			return none, fmt.Errorf("%w: write 7.2, a list 7,8,10 or a range 7:12:0.5", err)
		}
		parts = append(parts, x)
	}
	if len(parts) == 1 {
		parts = append(parts, parts[0], big.NewRat(1, 1))
	}
	if len(parts) != 3 {
		return none, errors.New("a range is FIRST:LAST:STEP, as in 7:12:0.5")
	}
	first, last, step := parts[0], parts[1], parts[2]
	span := new(big.Rat).Sub(last, first)
	if step.Sign() == 0 || span.Sign()*step.Sign() < 0 {
		return none, errors.New("the step does not lead from the first value to the last: a range is FIRST:LAST:STEP, as in 7:12:0.5")
	}
	steps := span.Quo(span, step)
	if steps.Cmp(big.NewRat(int64(room), 1)) >= 0 {
		return none, errTooMany
	}
	return newProgression(first, step, int(new(big.Int).Quo(steps.Num(), steps.Denom()).Int64())+1), nil
}

// newProgression has the values (a + i b)/d. If those integers fit a float64, one division rounds them exactly.
func newProgression(first, step *big.Rat, count int) progression {
	product := func(x, y *big.Int) *big.Int { return new(big.Int).Mul(x, y) }
	a, b, d := product(first.Num(), step.Denom()), product(step.Num(), first.Denom()), product(first.Denom(), step.Denom())
	if max(a.BitLen(), product(b, big.NewInt(int64(count))).BitLen(), d.BitLen()) < 53 {
		a, b, d := a.Int64(), b.Int64(), float64(d.Int64())
		return progression{count, func(i int) float64 { return float64(a+int64(i)*b) / d }}
	}
	divisor := new(big.Float).SetInt(d)
	return progression{count, func(i int) float64 {
		n := product(b, big.NewInt(int64(i)))
		x, _ := new(big.Float).SetPrec(53).Quo(new(big.Float).SetInt(n.Add(n, a)), divisor).Float64()
		return x
	}}
}

// expand lists the values of parseRange.
func expand(item string, room int) ([]float64, error) {
	p, err := parseRange(item, room)
	values := make([]float64, p.count)
	for i := range values {
		values[i] = p.at(i)
	}
	return values, err
}

// listError is the refusal of a flag's list.
func listError(name, text string, err error) error {
	if strings.Contains(text, ",") {
		err = fmt.Errorf("%w (a comma separates values: write decimals with a point)", err)
	}
	return refusal.Errorf("%s = %s: %v", name, quote(text), err)
}
