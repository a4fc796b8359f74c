package lightcone

// series is a polynomial on 0 ≤ η ≤ 1, by its coefficients in the Legendre
// polynomials P_k(2η − 1).
type series []float64

// legendre is P_k.
func legendre(k int) series {
	p := make(series, k+1)
	p[k] = 1
	return p
}

// basis is φ₀ = 1 and φ_k = P_k − P_(k−1), which vanishes at η = 1. In it the
// Galerkin matrices are banded, and the value at the vertex is coefficient 0.
func basis(k int) series {
	p := legendre(k)
	if k > 0 {
		p[k-1] = -1
	}
	return p
}

func (p series) at(k int) float64 {
	if k >= len(p) {
		return 0
	}
	return p[k]
}

// timesEta multiplies by η^n.
func (p series) timesEta(n int) series {
	for range n {
		q := make(series, len(p)+1)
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

// derivative is d/dη.
func (p series) derivative() series {
	q := make(series, len(p))
	var sums [2]float64
	for k := len(p) - 2; k >= 0; k-- {
		sums[k%2] += p[k+1]
		q[k] = float64(4*k+2) * sums[k%2]
	}
	return q
}

// integral is the antiderivative that vanishes at η = 1.
func (p series) integral() series {
	q := make(series, len(p)+1)
	for k, c := range p {
		q[k+1] += c / float64(4*k+2)
		q[max(k-1, 0)] -= c / float64(4*k+2)
	}
	return q
}

func (p series) times(c float64) series {
	q := make(series, len(p))
	for k := range p {
		q[k] = c * p[k]
	}
	return q
}

// plus is a + c·b.
func plus(a series, c float64, b series) series {
	q := make(series, max(len(a), len(b)))
	for k := range q {
		q[k] = a.at(k) + c*b.at(k)
	}
	return q
}
