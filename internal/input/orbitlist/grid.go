package orbitlist

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/selfforce/selfforce/internal/input/naming"
	"github.com/selfforce/selfforce/internal/input/refusal"
	"github.com/selfforce/selfforce/internal/physics/geodesic"
	"github.com/selfforce/selfforce/request"
)

// Grid pairs each value of a naming's first number with each of its second, and skips the pairs
// that are no orbits. Each text is a list, with commas, of numbers and of ranges FIRST:LAST:STEP.
func Grid(by *naming.Scheme, xText, yText string) (*List, error) {
	xs, errX := axis(by.Flags[0], xText)
	ys, errY := axis(by.Flags[1], yText)
	if err := cmp.Or(errX, errY); err != nil {
		return nil, err
	}
	if len(xs) > MaxOrbits/len(ys) {
		return nil, refusal.Errorf("%d values of %s and %d of %s make more than %d points, which is the limit: take longer steps, or split the survey",
			len(xs), by.Flags[0], len(ys), by.Flags[1], MaxOrbits)
	}
	list, skipped := &List{}, map[request.Orbit]bool{}
	var firstCause error
	for _, x := range xs {
		for _, y := range ys {
			o, err := by.Orbit(x, y)
			switch point := by.Name(x, y); {
			case err == nil:
				err = list.Add(o)
			case !errors.As(err, new(naming.NoOrbitError)):
			case skipped[point]:
				err = nil
			default:
				skipped[point], list.Skipped = true, append(list.Skipped, point)
				firstCause, err = cmp.Or(firstCause, err), nil
			}
			if err != nil {
				return nil, err
			}
		}
	}
	if len(list.Orbits) == 0 {
		return nil, refusal.Errorf("no point of the grid is an orbit that can be computed; for instance, %v", firstCause)
	}
	return list, nil
}

// checkLone holds, by flag, a check of a value that stands alone. One that makes
// an orbit with nothing is a slip, most likely a decimal comma.
var checkLone = map[string]func(float64) error{
	"p":     func(p float64) error { return geodesic.Check(p, 0) },
	"e":     func(e float64) error { return noOrbit(naming.ByElements.Orbit(naming.MaxP, e)) },
	"speed": func(v float64) error { return geodesic.CheckScattering(v, math.MaxFloat64) },
	"energy": func(energy float64) error {
		if energy < leastEnergy {
			return fmt.Errorf("no orbit has E = %v, which is below √(8/9)", energy)
		}
		return nil
	},
}

func noOrbit(_ request.Orbit, err error) error {
	if errors.As(err, new(naming.NoOrbitError)) {
		return err
	}
	return nil
}

// axis lists the values that a flag's text gives.
func axis(name, text string) ([]float64, error) {
	var values []float64
	for item := range strings.SplitSeq(text, ",") {
		more, err := expand(item, MaxOrbits-len(values))
		switch check := checkLone[name]; {
		case err != nil:
		case name != timesFlag && slices.Min(more) < 0:
			err = errors.New("it cannot be negative")
		case check != nil && !strings.Contains(item, ":"):
			err = check(more[0])
		}
		if err != nil {
			return nil, listError(name, text, err)
		}
		values = append(values, more...)
	}
	return values, nil
}
