package forcemodel

import "math"

// leja is a Leja sequence: each point is as far as can be from the earlier
// ones, by the product of its distances. So every beginning of the sequence is
// a good set of nodes, and a higher degree needs just one more. The points are
// chosen among the zeros of T₁₂₇ and shrunk a little, which keeps them off e = 0.
var leja = func() (points [MaxDegree + 1]float64) {
	const candidates, shrink = 127, 0.98
	for n := 1; n <= MaxDegree; n++ {
		best := 0.0
		for k := range candidates {
			x, product := shrink*math.Cos(math.Pi*(float64(k)+0.5)/candidates), 1.0
			for _, earlier := range points[:n] {
				product *= math.Abs(x - earlier)
			}
			if product > best*(1+1e-9) { // rounding must not break a tie
				best, points[n] = product, x
			}
		}
	}
	return points
}()

// newton is the polynomial of degree n that is 1 at leja[n], and 0 at the earlier points.
func newton(n int, x float64) float64 {
	product := 1.0
	for _, earlier := range leja[:n] {
		product *= (x - earlier) / (leja[n] - earlier)
	}
	return product
}

// chebyshev returns the coefficients of T₀ to T_n in newton(n, x).
func chebyshev(n int) []float64 {
	coefficients, count := make([]float64, n+1), float64(n+1)
	for k := range n + 1 {
		angle := math.Pi * (float64(k) + 0.5) / count
		value := newton(n, math.Cos(angle))
		for i := range coefficients {
			coefficients[i] += 2 * value * math.Cos(float64(i)*angle) / count
		}
	}
	coefficients[0] /= 2
	return coefficients
}
