package multipole

import "math"

// SpinWeighted is the harmonic ₛY_ℓm(θ, 0) of spin weight s, for m of either sign.
// It is (−1)^s √((2ℓ+1)/(4π)) times Wigner's d^ℓ_(m,−s)(θ), and 0 if ℓ < |m| or ℓ < |s|.
func (k Mode) SpinWeighted(s int, theta float64) float64 {
	m, n := float64(k.M), float64(-s)
	first := max(math.Abs(m), math.Abs(n))
	if float64(k.L) < first {
		return 0
	}
	// The lowest ℓ has one term. From there the recurrence in ℓ is stable, where the usual sum cancels.
	a, b := math.Abs(m-n), math.Abs(m+n)
	sin, cos := math.Sincos(theta / 2)
	d, before := math.Pow(sin, a)*math.Pow(cos, b), 0.0
	for i := 1.0; i <= a; i++ {
		d *= math.Sqrt((b + i) / i)
	}
	rung := func(j float64) float64 { return math.Sqrt((j*j-m*m)*(j*j-n*n)) / max(1, j) }
	for j := first; j < float64(k.L); j++ {
		d, before = ((2*j+1)*(math.Cos(theta)-m*n/max(1, j*(j+1)))*d-rung(j)*before)/rung(j+1), d
	}
	if (s+max(0, k.M+s))%2 != 0 {
		d = -d
	}
	return math.Sqrt(float64(2*k.L+1)/(4*math.Pi)) * d
}
