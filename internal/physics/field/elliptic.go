package field

import (
	"math"

	"gonum.org/v1/gonum/mathext"

	"github.com/selfforce/selfforce/internal/physics/path"
)

// Elliptic returns 𝓔 and 𝓚, the complete elliptic integrals of parameter
// J²/(r² + J²) divided by π, of which every field's singular part is made. It
// also returns 𝓔 − 𝓚, which far out would lose its digits as a difference.
func Elliptic(at path.State) (𝓔, 𝓚, gap float64) {
	m := at.J * at.J / (at.R*at.R + at.J*at.J)
	return mathext.CompleteE(m) / math.Pi, mathext.CompleteK(m) / math.Pi, -m * mathext.CompleteD(m) / math.Pi
}

// SingularPotential is 2𝓚/√(r² + J²): a multipole of the potential of a unit
// source that attracts its like, in the limit of large ℓ.
func SingularPotential(at path.State) float64 {
	_, 𝓚, _ := Elliptic(at)
	return 2 * 𝓚 / math.Hypot(at.R, at.J)
}
