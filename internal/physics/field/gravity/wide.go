package gravity

import (
	"math"

	"github.com/selfforce/selfforce/internal/physics/field"
)

// Wide has the energy of gravitational bremsstrahlung at any speed. With u = v E,
//
//	(π/b³) [f₁/(48 u³) − f₂ ln((E+1)/2)/(8u) + f₃ E artanh(v)/(16 u⁴)]
//
// where f₁, f₂ and f₃ are polynomials in E. At low speed its terms cancel, and its
// series takes over, which starts with the quadrupole formula's 37π v/(15 b³).
func (gravity) Wide(v, b float64) field.Wide {
	const slow = 0.02 // where both forms are good to a part in a million
	e := 1 / math.Sqrt(1-v*v)
	u := v * e
	shape := u * (37.0/15 + 1357.0/840*u*u)
	if v > slow {
		f1 := (((((210*e-552)*e+339)*e-912)*e+3148)*e-3336)*e + 1151
		f2 := (((35*e+60)*e-150)*e+76)*e - 5
		f3 := (2*e*e - 3) * ((35*e*e-30)*e*e + 11)
		shape = f1/(48*u*u*u) - f2*math.Log((e+1)/2)/(8*u) + f3*e*math.Atanh(v)/(16*u*u*u*u)
	}
	return field.Wide{Conservative: math.NaN(), Dissipative: math.NaN(), Radiated: math.Pi * shape / (b * b * b)}
}
