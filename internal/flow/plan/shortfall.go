package plan

import (
	"fmt"

	"github.com/selfforce/selfforce/schemas"
)

// Shortfall says by how much a result missed its tolerance, why, and what to
// do. It is empty if the result converged.
func Shortfall(s schemas.SummaryRow) string {
	if s.Converged {
		return ""
	}
	why := "the solver's resolution limits it: ask for a smaller --tol"
	switch {
	case s.LimitedBy == "tail":
		why = fmt.Sprintf("the modes beyond lmax = %d limit it: raise --lmax", s.LMax)
	case s.LimitedBy == "rounding":
		why = "rounding limits it, since the force is so small a part of each mode: a smaller --tol will not help"
	case s.Method != Lightcone:
		why = "the step limits it: lower --step"
	}
	return fmt.Sprintf("not converged: the error is %.2g of the peak force, above tol = %g; %s", s.Error, s.Tol, why)
}
