package gravity

import (
	"math"

	"github.com/selfforce/selfforce/internal/physics/field"
)

// Wide has the angle's series, and the energy of gravitational bremsstrahlung at any speed. With u = v E,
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
	c2, c3, d3 := angleSeries(v)
	j := b * u
	return field.Wide{Conservative: (c2 + c3/j) / (j * j), Dissipative: d3 / (j * j * j), Radiated: math.Pi * shape / (b * b * b)}
}

// angleSeries returns the post-Minkowskian series of the changes of the angle to third order, which are c₂/J² + c₃/J³
// (arXiv:1901.04424) and d₃/J³ (arXiv:2010.01641). With γ = E and u = v γ,
//
//	c₂ = −(3π/4) (γ − 1) (5γ² − 1)      c₃ = −(8/3) u γ (14γ² + 25) − 8 (4γ⁴ − 12γ² − 3) artanh v
//	d₃ = 4γ (2γ² − 1)² [(6γ² − 9) artanh v − v (5γ² − 8)]/(3u³)
func angleSeries(v float64) (c2, c3, d3 float64) {
	g2, rapidity := 1/(1-v*v), math.Atanh(v)
	g := math.Sqrt(g2)
	u := v * g
	c2 = -3 * math.Pi / 4 * (g - 1) * (5*g2 - 1)
	c3 = -8*u*g*(14*g2+25)/3 - 8*((4*g2-12)*g2-3)*rapidity
	d3 = 4 * g * (2*g2 - 1) * (2*g2 - 1) * ((6*g2-9)*rapidity - v*(5*g2-8)) / (3 * u * u * u)
	return c2, c3, d3
}
