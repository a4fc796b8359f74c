// Package singular gives the large-ℓ expansion of a field at the particle, which
// is that of its singular part. With Λ = ℓ + ½, the mean of the two sides of an
// ℓ-mode is
//
//	B + Σ_n D_n / ∏_(k=1..n) (Λ² − k²)
//
// up to a remainder that falls exponentially. Each term of the sum adds up to
// zero over all ℓ ≥ 0. The terms come from a WKB solution of the wave equation
// (wkb.go), summed over m (average.go). The same solution stands in for the
// modes that hardly radiate (table.go).
package singular

// Shape is 1/∏_(k=1..n) ((ℓ+½)² − k²), the form of the term D_n.
func Shape(n, l int) float64 {
	lambda, product := float64(l)+0.5, 1.0
	for k := 1; k <= n; k++ {
		product *= lambda*lambda - float64(k*k)
	}
	return 1 / product
}

// ShapeTail is the sum of Shape over all ℓ > lmax, for n ≥ 1. It telescopes.
func ShapeTail(n, lmax int) float64 {
	x, product := float64(lmax+1), float64(2*n-1)
	for k := 1; k <= n; k++ {
		product *= x*x - (float64(k)-0.5)*(float64(k)-0.5)
	}
	return x / product
}
