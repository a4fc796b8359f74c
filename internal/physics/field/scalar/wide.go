package scalar

import (
	"math"

	"github.com/selfforce/selfforce/internal/physics/field"
)

// Wide has the changes of the angle
//
//	−π/(4b²) − (4/3) E (3 − v²)/(v² b³)      and      (2/3) E (1 + v²)²/(v³ b³)
func (scalar) Wide(v, b float64) field.Wide {
	v2, b3 := v*v, b*b*b
	energy := 1 / math.Sqrt(1-v2)
	return field.Wide{
		Conservative: -math.Pi/(4*b*b) - 4*energy*(3-v2)/(3*v2*b3),
		Dissipative:  2 * energy * (1 + v2) * (1 + v2) / (3 * v * v2 * b3),
		Radiated:     math.NaN(),
	}
}
