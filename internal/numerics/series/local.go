package series

import (
	"math/cmplx"
	"slices"
)

// A Ring says where its series are cut: after Order powers of ε = 1/Λ beyond
// the leading one. If Timed, each coefficient is a series in t, and is cut where
// the powers of ε and t add up to Order: in a WKB solution a time derivative
// always comes with one more ε. Otherwise each is a value at t = 0.
type Ring struct {
	Order int
	Timed bool
}

// Local is Λ^Top Σ ε^i a_i(t), a function of a large Λ near one event. Operands
// must be of one ring, and no operation changes them.
type Local struct {
	Top   int
	ring  Ring
	terms []Taylor // nil for zero
}

func (r Ring) length(i int) int {
	if r.Timed {
		return r.Order + 1 - i
	}
	return 1
}

func (r Ring) blank(top int) Local { return Local{top, r, make([]Taylor, r.Order+1)} }

// Zero is the series 0. Its Top is below that of any other.
func (r Ring) Zero() Local { return r.blank(-1 << 20) }

// Power is c Λ^top.
func (r Ring) Power(c complex128, top int) Local {
	a := r.blank(top)
	a.terms[0] = Constant(c, r.length(0))
	return a
}

// OfTime is a function of t alone.
func (r Ring) OfTime(f Taylor) Local {
	a := r.blank(0)
	a.terms[0] = f[:r.length(0)]
	return a
}

// OfLambda is Λ^top Σ ε^i c_i, which does not depend on t.
func (r Ring) OfLambda(c Taylor, top int) Local {
	a, all := r.blank(top), make(Taylor, (r.Order+1)*r.length(0))
	for i := range a.terms {
		n := r.length(i)
		a.terms[i], all = all[:n:n], all[n:]
		a.terms[i][0] = c[i]
	}
	return a
}

// Coefficient is the series in t that multiplies Λ^power.
func (a Local) Coefficient(power int) Taylor {
	i := a.Top - power
	if i < 0 || i > a.ring.Order || a.terms[i] == nil {
		return make(Taylor, a.ring.length(0))
	}
	return a.terms[i]
}

// Now returns the coefficients at t = 0 of Λ^top, Λ^(top−1), and so on.
func (a Local) Now(top int) Taylor {
	now := make(Taylor, a.ring.Order+1)
	for i := range now {
		if j := i + a.Top - top; j >= 0 && j < len(a.terms) && a.terms[j] != nil {
			now[i] = a.terms[j][0]
		}
	}
	return now
}

// term returns a_i, for adding to it.
func (a Local) term(i int) Taylor {
	if a.terms[i] == nil {
		a.terms[i] = make(Taylor, a.ring.length(i))
	}
	return a.terms[i]
}

func (a Local) add(c complex128, b Local) {
	shift := a.Top - b.Top
	for i := shift; i < len(a.terms); i++ {
		if from := b.terms[i-shift]; from != nil {
			a.term(i).Add(c, from)
		}
	}
}

func (a Local) combine(c complex128, b Local) Local {
	sum := a.ring.blank(max(a.Top, b.Top))
	sum.add(1, a)
	sum.add(c, b)
	return sum
}

// Plus is a + b.
func (a Local) Plus(b Local) Local { return a.combine(1, b) }

// Minus is a − b.
func (a Local) Minus(b Local) Local { return a.combine(-1, b) }

// Add is a + c.
func (a Local) Add(c float64) Local { return a.Plus(a.ring.Power(complex(c, 0), 0)) }

// Times is c·a.
func (a Local) Times(c float64) Local {
	return a.apply(func(z complex128) complex128 { return complex(c*real(z), c*imag(z)) })
}

// Re is the real part.
func (a Local) Re() Local { return a.apply(realPart) }

// Im is the imaginary part.
func (a Local) Im() Local { return a.apply(imaginaryPart) }

// Conj is the complex conjugate.
func (a Local) Conj() Local { return a.apply(cmplx.Conj) }

func (a Local) apply(f func(complex128) complex128) Local {
	b := a.ring.blank(a.Top)
	for i, term := range a.terms {
		if term != nil {
			b.terms[i] = term.Apply(f)
		}
	}
	return b
}

// Mul is the product of a and the factors.
func (a Local) Mul(factors ...Local) Local {
	for _, b := range factors {
		product := a.ring.blank(a.Top + b.Top)
		for i, x := range a.terms {
			for j := 0; x != nil && i+j < len(a.terms); j++ {
				if y := b.terms[j]; y != nil {
					product.term(i+j).AddProduct(1, x, y)
				}
			}
		}
		a = product
	}
	return a
}

// Div is a divided by each of the divisors, whose leading terms must not vanish.
func (a Local) Div(divisors ...Local) Local {
	for _, b := range divisors {
		quotient := Local{a.Top - b.Top, a.ring, slices.Clone(a.terms)}
		for i := range quotient.terms {
			quotient.terms[i] = slices.Clone(quotient.terms[i])
			for j := 1; j <= i; j++ {
				if x, y := quotient.terms[i-j], b.terms[j]; x != nil && y != nil {
					quotient.term(i).AddProduct(-1, x, y)
				}
			}
			if quotient.terms[i] != nil {
				quotient.terms[i] = quotient.terms[i].Div(b.terms[0])
			}
		}
		a = quotient
	}
	return a
}

// Rate is da/dt, in a timed ring. It has one term less in t, so it is written
// with a Top that is one higher and a leading term of zero.
func (a Local) Rate() Local {
	rate := a.ring.blank(a.Top + 1)
	for i, term := range a.terms[:a.ring.Order] {
		if term != nil {
			rate.terms[i+1] = term.Derivative()
		}
	}
	return rate
}

// Shift is the series at t = 0 and at Λ + by.
func (a Local) Shift(by float64) Local {
	shifted := make(Taylor, len(a.terms))
	for i, c := range a.Now(a.Top) {
		for k := 0; i+k < len(shifted); k++ {
			shifted[i+k] += c
			c *= complex(by*float64(a.Top-i-k)/float64(k+1), 0)
		}
	}
	return a.ring.OfLambda(shifted, a.Top)
}
