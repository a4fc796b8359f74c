package analyze

import (
	"math"

	"github.com/selfforce/selfforce/internal/physics/multipole"
	"github.com/selfforce/selfforce/internal/physics/worldline"
	"github.com/selfforce/selfforce/schemas"
	"github.com/selfforce/selfforce/stages/internal/rows"
)

// assess finds each component's peak, and the sample whose error is the
// largest share of it. With tol = 0 nothing was asked for, so nothing is missed.
func assess(s *schemas.SummaryRow, tol float64, points []worldline.Point, forces []schemas.ForceRow, sums []schemas.RegularizedRow) {
	var peak, peakErr multipole.Force
	for _, row := range forces {
		for c, f := range rows.Force(row.Force) {
			if math.Abs(f) > math.Abs(peak[c]) {
				peak[c], peakErr[c] = f, rows.Force(row.Err)[c]
			}
		}
	}
	s.Peak, s.PeakErr = rows.Vector(peak), rows.Vector(peakErr)

	for i, row := range forces {
		for c, err := range rows.Force(row.Err) {
			if share := err / math.Abs(peak[c]); points[i].Sample && !(share <= s.Error) {
				s.Error, s.LimitedBy = share, mainCause(sums[i], c)
			}
		}
	}
	s.Tol, s.Converged = tol, s.Error <= tol
	if tol == 0 {
		s.Tol, s.Converged = math.NaN(), true
	}
}

func mainCause(sum schemas.RegularizedRow, c int) string {
	tail, discretization, rounding := rows.Force(sum.TailErr)[c], rows.Force(sum.DiscretizationErr)[c], rows.Force(sum.RoundingErr)[c]
	switch {
	// Noise in the last modes looks like a tail, and noise of both solutions like
	// discretization, so rounding is the cause once it is near either.
	case 10*rounding > max(tail, discretization):
		return "rounding"
	case tail > discretization:
		return "tail"
	}
	return "discretization"
}
