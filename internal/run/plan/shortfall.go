package plan

import (
	"fmt"
	"slices"
	"strings"

	"github.com/selfforce/selfforce/schemas"
)

// Shortfall says by how much a result missed its tolerance, why, and what to
// do. It is empty if the result converged.
func Shortfall(s schemas.SummaryRow) string {
	if s.Converged {
		return ""
	}
	// The rounds of a run have already refined the solver and the mesh for as long as that helped.
	const vain = "a smaller --tol will not help"
	why := "the solver's resolution limits it, and refining that has stopped paying: " + vain
	switch {
	case s.LimitedBy == "tail":
		why = fmt.Sprintf("the modes beyond lmax = %d limit it: raise --lmax", s.LMax)
	case s.LimitedBy == "mesh" && s.Want == precessionName:
		why = "differentiating between the neighbouring orbits limits it, and more of them have stopped paying: " + vain
	case s.LimitedBy == "mesh":
		why = "the mesh of the integrals limits it, and refining that has stopped paying: " + vain
	case s.LimitedBy == "rounding":
		why = "rounding limits it, since it is so small a part of each mode: " + vain
	case s.LimitedBy == "input":
		why = "the rounding of the input to 16 digits limits it, so " + vain + "; take whole periods off any late times, or move the orbit away from plunging"
	case Request{Method: s.Method}.onGrid():
		why = "the step limits it: lower --step"
	}
	met := slices.DeleteFunc(strings.Split(s.Met, ","), func(name string) bool { return name == "" || s.Want != "" && !strings.Contains(s.Want, name) })
	if len(met) > 0 {
		why += "; the rest met it, so --want " + strings.Join(met, ",") + " would do"
	}
	digits := 2
	if s.Error < 1.1*s.Tol {
		digits = 4 // or else the two would look equal
	}
	return fmt.Sprintf("not converged: the error is %.*g of %s, above tol = %g; %s", digits, s.Error, measure(s), s.Tol, why)
}

// measure names what the error of a summary is a share of.
func measure(s schemas.SummaryRow) string {
	switch {
	case s.Peak == schemas.Vector{} || s.Want != "":
		return "the result"
	case s.Scattering != schemas.Scattering{}:
		return "the peak force, the change of angle or a loss"
	}
	return "the peak force"
}
