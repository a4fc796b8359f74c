package orbitlist

import (
	"errors"
	"fmt"
	"math/big"
	"strings"

	"github.com/selfforce/selfforce/internal/flow/plan"
	"github.com/selfforce/selfforce/internal/physics/geodesic"
)

// Grid pairs each p with each e, and skips the pairs that are not bound orbits.
// Each text is a list, with commas, of numbers and of ranges FIRST:LAST:STEP.
func Grid(pText, eText string) (*List, error) {
	// A lone value that makes an orbit with nothing is a slip, most likely a decimal comma.
	ps, err := axis("p", pText, func(p float64) error { return geodesic.Check(p, 0) })
	if err != nil {
		return nil, err
	}
	es, err := axis("e", eText, func(e float64) error { return geodesic.Check(plan.MaxP, e) })
	if err != nil {
		return nil, err
	}
	if len(ps) > MaxOrbits/len(es) {
		return nil, plan.Invalid("%d values of p and %d of e make more than %d points, which is the limit: take longer steps, or split the survey", len(ps), len(es), MaxOrbits)
	}
	list := &List{}
	for _, p := range ps {
		for _, e := range es {
			if geodesic.Check(p, e) != nil {
				list.Unbound++
			} else if err := list.add(p, e); err != nil {
				return nil, err
			}
		}
	}
	if len(list.Orbits) == 0 {
		return nil, plan.Invalid("no point of the grid is a bound orbit; for instance, %v", geodesic.Check(ps[0], es[0]))
	}
	return list, nil
}

func axis(name, text string, checkLone func(float64) error) ([]float64, error) {
	var values []float64
	for item := range strings.SplitSeq(text, ",") {
		more, err := expand(item, MaxOrbits-len(values))
		if err == nil && !strings.Contains(item, ":") {
			err = checkLone(more[0])
		}
		if err != nil && strings.Contains(text, ",") {
			err = fmt.Errorf("%w (a comma separates values: write decimals with a point)", err)
		}
		if err != nil {
			return nil, plan.Invalid("%s = %s: %v", name, quote(text), err)
		}
		values = append(values, more...)
	}
	return values, nil
}

// expand lists at most room values of a number or a range. It steps in exact
// arithmetic, so that 0:1:0.1 holds the very 0.3 that a user would type.
func expand(item string, room int) ([]float64, error) {
	var parts []*big.Rat
	for _, text := range strings.SplitN(item, ":", 4) {
		x, err := exact(text)
		if err != nil {
			return nil, fmt.Errorf("%w: write 7.2, a list 7,8,10 or a range 7:12:0.5", err)
		}
		parts = append(parts, x)
	}
	if len(parts) == 1 {
		parts = append(parts, parts[0], big.NewRat(1, 1))
	}
	if len(parts) != 3 {
		return nil, errors.New("a range is FIRST:LAST:STEP, as in 7:12:0.5")
	}
	first, last, step := parts[0], parts[1], parts[2]
	span := new(big.Rat).Sub(last, first)
	switch {
	case first.Sign() < 0 || last.Sign() < 0:
		return nil, errors.New("it cannot be negative")
	case step.Sign() == 0 || span.Sign()*step.Sign() < 0:
		return nil, errors.New("the step does not lead from the first value to the last: a range is FIRST:LAST:STEP, as in 7:12:0.5")
	}
	steps := span.Quo(span, step)
	if steps.Cmp(big.NewRat(int64(room), 1)) >= 0 {
		return nil, fmt.Errorf("that is more than %d values, which is the limit: take longer steps", MaxOrbits)
	}
	values := make([]float64, new(big.Int).Quo(steps.Num(), steps.Denom()).Int64()+1)
	for i := range values {
		x := big.NewRat(int64(i), 1)
		values[i], _ = x.Add(first, x.Mul(x, step)).Float64()
	}
	return values, nil
}
