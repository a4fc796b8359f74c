package waves

import (
	"math"
	"math/cmplx"
	"sync"

	"github.com/selfforce/selfforce/internal/numerics/collocation"
	"github.com/selfforce/selfforce/internal/numerics/legendre"
)

// order is the number of nodes, and of coefficients, of a polynomial on a panel.
const order = 16

var (
	gauss      = collocation.Gauss(order)
	projection = sync.OnceValue(gauss.Legendre)
)

// A series is a polynomial on a panel, by its Legendre coefficients.
type series [order]complex128

// A basis holds the Legendre polynomials at one place in a panel.
type basis [order]float64

// basisAt takes the place as a share of the panel's width.
func basisAt(x float64) (b basis) {
	legendre.Fill(b[:], 2*x-1)
	return b
}

// through returns the series that has the given values at the nodes.
func through(values []complex128) (s series) {
	for n, weights := range projection() {
		s[n] = (*basis)(weights).sum(values)
	}
	return s
}

// sum evaluates the leading coefficients of a series.
func (b *basis) sum(coefficients []complex128) complex128 {
	var re, im float64
	for n, p := range b[:len(coefficients)] {
		re, im = re+p*real(coefficients[n]), im+p*imag(coefficients[n])
	}
	return complex(re, im)
}

// tail is the size of the last two coefficients, which bounds what the series misses.
func (s *series) tail() float64 { return cmplx.Abs(s[order-1]) + cmplx.Abs(s[order-2]) }

// above returns the coefficients up to the last one that exceeds a size.
func (s *series) above(size float64) []complex128 {
	n := order
	for n > 0 && math.Abs(real(s[n-1]))+math.Abs(imag(s[n-1])) <= size {
		n--
	}
	return s[:n]
}

// slope is the derivative, on a panel of the given width.
func (s *series) slope(width float64) (d series) {
	var sums [2]complex128
	for n := order - 2; n >= 0; n-- {
		sums[n%2] += s[n+1]
		d[n] = scale(float64(4*n+2)/width, sums[n%2])
	}
	return d
}
