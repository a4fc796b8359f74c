package rows

import (
	"math"

	"github.com/selfforce/selfforce/schemas"
)

// A Column is one number of a row, with its name, its symbol in plain text and its unit for a charge.
type Column struct {
	Name, Symbol, Unit string
	Value              *float64
}

// Has reports whether a number of that kind was computed, and is not null.
func Has(x float64) bool { return math.Abs(x) > 0 }

// Precession lists those columns of a summary.
func Precession(x *schemas.Precession) []Column {
	const ratio, length = "q²/(μM)", "q²/μ"
	return []Column{
		{"delta_T_r", "δT_r", length, &x.Period}, {"delta_Phi_r", "δΦ_r", ratio, &x.Angle},
		{"delta_E", "δE", ratio, &x.Energy}, {"delta_J", "δJ", length, &x.Momentum}, {"delta_Omega_r", "δΩ_r", "q²/(μM²)", &x.Radial},
		{"rho", "ρ", ratio, &x.Rho}, {"eob_a", "a", ratio, &x.A}, {"eob_dbar", "d̄", ratio, &x.DBar},
	}
}
