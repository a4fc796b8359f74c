// Package series is the algebra of truncated power series: in one variable
// (Taylor), and in both 1/Λ and time (Local).
package series

import "math/cmplx"

// Taylor is a truncated power series. The result of an operation is as long as
// its receiver, and the other operands must be no shorter.
type Taylor []complex128

// Constant is the series of c.
func Constant(c complex128, length int) Taylor {
	a := make(Taylor, length)
	a[0] = c
	return a
}

// AddProduct adds c·a·b to the series, in place.
func (sum Taylor) AddProduct(c float64, a, b Taylor) {
	sum.AddConvolution(c, []Taylor{a[:len(sum)]}, []Taylor{b[:len(sum)]})
}

// AddConvolution adds c·(a₀·b_n + a₁·b_(n−1) + … + a_n·b₀) to the series, in place.
func (sum Taylor) AddConvolution(c float64, as, bs []Taylor) {
	bs = bs[:len(as)]
	k := len(sum) % 2
	if k == 1 {
		var s complex128
		for j, a := range as {
			s += a[0] * bs[len(bs)-1-j][0]
		}
		sum[0] += complex(c*real(s), c*imag(s))
	}
	// Two coefficients at a time share their loads, and do not wait for each other.
	for ; k < len(sum); k += 2 {
		var s, next complex128
		for j, a := range as {
			b := bs[len(bs)-1-j][:k+2]
			above := b[k+1]
			for i, x := range a[:k+1] {
				y := b[k-i]
				s, next, above = s+x*y, next+x*above, y
			}
			next += a[k+1] * above
		}
		sum[k] += complex(c*real(s), c*imag(s))
		sum[k+1] += complex(c*real(next), c*imag(next))
	}
}

// Add adds c·b to the series, in place.
func (sum Taylor) Add(c complex128, b Taylor) {
	for k, x := range b[:len(sum)] {
		sum[k] += c * x
	}
}

// Mul is a·b.
func (a Taylor) Mul(b Taylor) Taylor {
	product := make(Taylor, len(a))
	product.AddProduct(1, a, b)
	return product
}

// Div is a/b.
func (a Taylor) Div(b Taylor) Taylor {
	quotient, inverse := make(Taylor, len(a)), 1/b[0]
	for k, s := range a {
		for i, x := range quotient[:k] {
			s -= x * b[k-i]
		}
		quotient[k] = s * inverse
	}
	return quotient
}

// Sqrt is the principal root.
func (a Taylor) Sqrt() Taylor {
	root := Constant(cmplx.Sqrt(a[0]), len(a))
	for k := 1; k < len(a); k++ {
		s := a[k]
		for i := 1; i < k; i++ {
			s -= root[i] * root[k-i]
		}
		root[k] = s / (2 * root[0])
	}
	return root
}

// Plus is a + c·b.
func (a Taylor) Plus(c complex128, b Taylor) Taylor {
	sum := make(Taylor, len(a))
	for k := range sum {
		sum[k] = a[k] + c*b[k]
	}
	return sum
}

// Times is c·a.
func (a Taylor) Times(c complex128) Taylor {
	return a.Apply(func(z complex128) complex128 { return c * z })
}

// Re is the real part, for a real variable.
func (a Taylor) Re() Taylor { return a.Apply(realPart) }

// Im is the imaginary part, for a real variable.
func (a Taylor) Im() Taylor { return a.Apply(imaginaryPart) }

func realPart(z complex128) complex128      { return complex(real(z), 0) }
func imaginaryPart(z complex128) complex128 { return complex(imag(z), 0) }

// Apply maps each coefficient.
func (a Taylor) Apply(f func(complex128) complex128) Taylor {
	b := make(Taylor, len(a))
	for k, z := range a {
		b[k] = f(z)
	}
	return b
}

// Derivative is one term shorter.
func (a Taylor) Derivative() Taylor {
	d := make(Taylor, len(a)-1)
	for k := range d {
		d[k] = complex(float64(k+1), 0) * a[k+1]
	}
	return d
}
