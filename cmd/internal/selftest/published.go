package selftest

import (
	"context"
	_ "embed"
	"encoding/csv"
	"fmt"
	"math"
	"strings"

	"github.com/selfforce/selfforce"
	"github.com/selfforce/selfforce/internal/run/plan"
	"github.com/selfforce/selfforce/schemas"
)

// published holds other people's values, each with its source. The error is one unit
// in the last digit that we have, or 1e-7 of a flux, unless a note says otherwise.
//
//go:embed published.csv
var published string

// series holds sums of the series in the Black Hole Perturbation Toolkit's PostNewtonianSelfForce.
//
//go:embed series.csv
var series string

// postNewtonian asks of wide orbits more digits than rounding leaves, so it tests that the error bars count it.
var postNewtonian = tabled(series, 1e-12)

// Published is the trial of a table with a header and the columns field, p, e,
// quantity, value, error, source and note. Each orbit is run with the default settings.
func Published(table string) Trial { return tabled(table, 0) }

func tabled(table string, tol float64) Trial {
	return func(ctx context.Context, options selfforce.Options) (checks []Check, err error) {
		lines, err := csv.NewReader(strings.NewReader(table)).ReadAll()
		if err != nil {
			return nil, err
		}
		for _, line := range lines[1:] {
			r := selfforce.Request{Tol: tol}
			var quantity string
			c := Check{Source: line[6], Note: line[7]}
			if _, err := fmt.Sscan(strings.Join(line[:6], " "), &r.Field, &r.P, &r.Ecc, &quantity, &c.Want, &c.WantErr); err != nil {
				return nil, fmt.Errorf("the published value %q: %w", line, err)
			}
			result, err := selfforce.Run(ctx, r, options)
			if err != nil {
				return nil, err
			}
			c.Name, c.Limit = name(r, quantity), plan.DefaultTol*math.Abs(c.Want)
			c.Value, c.Err = measure(result.Summary, quantity)
			checks = append(checks, c)
		}
		return checks, nil
	}
}

// measure finds a quantity in a summary, or returns NaN. On a circle, a peak is the one value.
func measure(s *schemas.SummaryRow, quantity string) (value, err float64) {
	switch quantity {
	case "F_t":
		return s.Peak.T, s.PeakErr.T
	case "F_r":
		return s.Peak.R, s.PeakErr.R
	case "Phi":
		return s.PeakPhi, s.PeakPhiErr
	case "flux_E":
		return s.Flux.EInfinity + s.Flux.EHorizon, s.FluxErr.EInfinity + s.FluxErr.EHorizon
	case "flux_E_inf":
		return s.Flux.EInfinity, s.FluxErr.EInfinity
	case "flux_E_hor":
		return s.Flux.EHorizon, s.FluxErr.EHorizon
	case "flux_J":
		return s.Flux.JInfinity + s.Flux.JHorizon, s.FluxErr.JInfinity + s.FluxErr.JHorizon
	case "delta_U":
		return s.DeltaU, s.DeltaUErr
	}
	return math.NaN(), math.NaN()
}

func name(r selfforce.Request, quantity string) string {
	return fmt.Sprintf("%s %s at (%v, %v)", r.Field, quantity, r.P, r.Ecc)
}
