package em

import (
	"math"

	"github.com/selfforce/selfforce/internal/physics/field"
)

// Wide has the changes of the angle
//
//	−(π/4) (1 + 2/v²)/b²      and      (4/3) E (1 + v²)²/(v³ b³)
func (electric) Wide(v, b float64) field.Wide {
	v2 := v * v
	energy := 1 / math.Sqrt(1-v2)
	return field.Wide{
		Conservative: -math.Pi * (1 + 2/v2) / (4 * b * b),
		Dissipative:  4 * energy * (1 + v2) * (1 + v2) / (3 * v * v2 * b * b * b),
		Radiated:     math.NaN(),
	}
}
