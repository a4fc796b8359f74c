package singular

import "math/cmplx"

// taylor is a truncated power series. The result of an operation is as long as
// its receiver, and the other operands must be no shorter.
type taylor []complex128

func constant(c complex128, length int) taylor {
	a := make(taylor, length)
	a[0] = c
	return a
}

// addProduct adds c·a·b to the series, in place.
func (sum taylor) addProduct(c float64, a, b taylor) {
	a, b = a[:len(sum)], b[:len(sum)]
	for k := range sum {
		var s complex128
		for i, x := range a[:k+1] {
			s += x * b[k-i]
		}
		sum[k] += complex(c*real(s), c*imag(s))
	}
}

func (a taylor) mul(b taylor) taylor {
	product := make(taylor, len(a))
	product.addProduct(1, a, b)
	return product
}

func (a taylor) div(b taylor) taylor {
	quotient, inverse := make(taylor, len(a)), 1/b[0]
	for k, s := range a {
		for i, x := range quotient[:k] {
			s -= x * b[k-i]
		}
		quotient[k] = s * inverse
	}
	return quotient
}

func (a taylor) sqrt() taylor {
	root := constant(cmplx.Sqrt(a[0]), len(a))
	for k := 1; k < len(a); k++ {
		s := a[k]
		for i := 1; i < k; i++ {
			s -= root[i] * root[k-i]
		}
		root[k] = s / (2 * root[0])
	}
	return root
}

// plus is a + c·b.
func (a taylor) plus(c complex128, b taylor) taylor {
	sum := make(taylor, len(a))
	for k := range sum {
		sum[k] = a[k] + c*b[k]
	}
	return sum
}

func (a taylor) times(c complex128) taylor {
	return a.apply(func(z complex128) complex128 { return c * z })
}

func (a taylor) re() taylor {
	return a.apply(func(z complex128) complex128 { return complex(real(z), 0) })
}

func (a taylor) im() taylor {
	return a.apply(func(z complex128) complex128 { return complex(imag(z), 0) })
}

func (a taylor) apply(f func(complex128) complex128) taylor {
	b := make(taylor, len(a))
	for k, z := range a {
		b[k] = f(z)
	}
	return b
}

// derivative is one term shorter.
func (a taylor) derivative() taylor {
	d := make(taylor, len(a)-1)
	for k := range d {
		d[k] = complex(float64(k+1), 0) * a[k+1]
	}
	return d
}
