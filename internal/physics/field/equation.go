package field

import "github.com/selfforce/selfforce/internal/numerics/series"

// Equation names a potential U. It is that of Regge and Wheeler for a spin s,
//
//	U = L + 2 (1 − s²)/r,
//
// or, for s = 2, Zerilli's partner of it. With μ = L − 2 and Λ_Z = μ + 6/r, that is
//
//	U = [μ² (L + 6/r) + 36 (μ + 2/r)/r²]/Λ_Z².
type Equation struct {
	Spin    int
	Zerilli bool
}

// Curvature is the coefficient 2 (1 − s²).
func (e Equation) Curvature() float64 { return float64(2 * (1 - e.Spin*e.Spin)) }

// At is U at the radius r, for the given L.
func (e Equation) At(lambda, r float64) float64 {
	if !e.Zerilli {
		return lambda + e.Curvature()/r
	}
	mu := lambda - 2
	return (mu*mu*(lambda+6/r) + 36*(mu+2/r)/(r*r)) / ((mu + 6/r) * (mu + 6/r))
}

// Potential returns U by powers of 1/r, as far as they matter in the ring.
func (e Equation) Potential(ring series.Ring, lambda series.Local) []series.Local {
	constant := func(c float64) series.Local { return ring.Power(complex(c, 0), 0) }
	if !e.Zerilli {
		return []series.Local{lambda, constant(e.Curvature())}
	}
	mu := lambda.Add(-2)
	numerator := []series.Local{mu.Mul(mu, lambda), mu.Mul(mu).Times(6), mu.Times(36), constant(72)}
	powers := []series.Local{ring.Zero(), ring.Zero()}
	for k := 0; 2*k <= ring.Order; k++ { // each power of 1/r comes with one of 1/μ
		next := powers[k+1].Mul(mu).Times(-12).Minus(powers[k].Times(36))
		if k < len(numerator) {
			next = next.Plus(numerator[k])
		}
		powers = append(powers, next.Div(mu, mu))
	}
	return powers[2:]
}
