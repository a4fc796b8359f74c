// Package legendre has Legendre's polynomials, and the algebra of series in them.
package legendre

// Fill sets each values[n] to P_n(z).
func Fill(values []float64, z float64) {
	previous, p := 0.0, 1.0
	for n := range values {
		k := float64(n)
		values[n], previous, p = p, p, ((2*k+1)*z*p-k*previous)/(k+1)
	}
}

// Series is a polynomial on 0 ≤ η ≤ 1, by its coefficients in the Legendre
// polynomials P_k(2η − 1).
type Series []float64

// P is P_k.
func P(k int) Series {
	p := make(Series, k+1)
	p[k] = 1
	return p
}

// At is the coefficient of P_k.
func (p Series) At(k int) float64 {
	if k >= len(p) {
		return 0
	}
	return p[k]
}

// TimesEta multiplies by η^n.
func (p Series) TimesEta(n int) Series {
	for range n {
		q := make(Series, len(p)+1)
		for k, c := range p {
			if c == 0 {
				continue
			}
			q[k] += c / 2
			q[k+1] += c * float64(k+1) / float64(4*k+2)
			if k > 0 {
				q[k-1] += c * float64(k) / float64(4*k+2)
			}
		}
		p = q
	}
	return p
}

// Derivative is d/dη.
func (p Series) Derivative() Series {
	q := make(Series, len(p))
	var sums [2]float64
	for k := len(p) - 2; k >= 0; k-- {
		sums[k%2] += p[k+1]
		q[k] = float64(4*k+2) * sums[k%2]
	}
	return q
}

// Integral is the antiderivative that vanishes at η = 1.
func (p Series) Integral() Series {
	q := make(Series, len(p)+1)
	for k, c := range p {
		q[k+1] += c / float64(4*k+2)
		q[max(k-1, 0)] -= c / float64(4*k+2)
	}
	return q
}

// Times is c·p.
func (p Series) Times(c float64) Series {
	q := make(Series, len(p))
	for k := range p {
		q[k] = c * p[k]
	}
	return q
}

// Plus is a + c·b.
func Plus(a Series, c float64, b Series) Series {
	q := make(Series, max(len(a), len(b)))
	for k := range q {
		q[k] = a.At(k) + c*b.At(k)
	}
	return q
}
