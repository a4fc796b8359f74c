package geodesic

// Taylor fills u and w, which are equally long, with the Taylor series in t of 1/r and
// of dr*/dt, along the geodesic through a state. With a prime for d/dt,
//
//	u' = −w f u²      w' = (f u²/E²) (J² u (1 − 3u) − 1)
func Taylor(at State, u, w []float64) {
	n := len(u)
	scratch := make([]float64, 3*n)
	fu, fu2, pull := scratch[:n], scratch[n:2*n], scratch[2*n:]
	u[0], w[0] = 1/at.R, at.W()
	// Each of these is the coefficient of t^k in a product: a b, and (1 − c u) u.
	product := func(a, b []float64, k int) (sum float64) {
		for i, x := range a[:k+1] {
			sum += x * b[k-i]
		}
		return sum
	}
	timesU := func(c float64, k int) float64 {
		sum := (1 - c*u[0]) * u[k]
		for i := 1; i <= k; i++ {
			sum -= c * u[i] * u[k-i]
		}
		return sum
	}
	for k := range n - 1 {
		fu[k] = timesU(2, k)
		if fu2[k], pull[k] = product(fu, u, k), at.J*at.J*timesU(3, k); k == 0 {
			pull[0]--
		}
		u[k+1], w[k+1] = -product(fu2, w, k)/float64(k+1), product(fu2, pull, k)/(at.E*at.E)/float64(k+1)
	}
}
