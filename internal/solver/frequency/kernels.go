package frequency

import "unsafe"

// width is the number of frequencies that are solved side by side.
const width = 8

// lanes holds one number for each of those frequencies.
type lanes [width]float64

func spread(x float64) (v lanes) {
	for i := range v {
		v[i] = x
	}
	return v
}

// A phasor is a complex number in each lane.
type phasor struct{ re, im lanes }

func (z *phasor) at(i int) complex128     { return complex(z.re[i], z.im[i]) }
func (z *phasor) set(i int, c complex128) { z.re[i], z.im[i] = real(c), imag(c) }

// An equation is X_** + (ω² − f (L + c/r)/r²) X = 0.
type equation struct {
	omega, lambda, curvature lanes
	limit                    lanes    // the square of the term at which a series ends
	scratch                  [7]lanes //nolint:unused // the assembly works in it
}

// A matrix takes X and P = X_* from one radius to the next. Its determinant is 1.
type matrix struct{ xx, px, xp, pp lanes } //nolint:unused // the kernels reach the fields by their offsets

// A term is the source at one node, as the factors of X and P by powers of ω.
type term struct {
	x [3]complex128
	p [2]complex128
}

// A load is the real part of a term with its phase.
type load struct{ x, p lanes } //nolint:unused // the kernels reach the fields by their offsets

// A sweep is a solution on its way along the orbit, with the sums of its products with the loads.
type sweep struct {
	x, p        phasor
	sum, zigzag phasor // in the second, the signs alternate
	squares     lanes
}

// kernels are the loops that take the time. Each call works on a number of neighbouring
// lanes, and each pointer to a float64 is to the first of them in the first element of an array.
// The assembly is in kernels.h.
type kernels struct {
	lanes int
	// transfer fills in the n matrices from each radius r[j] to r[j+1], by Taylor series.
	transfer func(matrices, r, equation, reciprocals *float64, n int)
	// drive fills in the loads of n terms. The phase of each is the product of a turn and a phasor.
	drive func(loads, phasors, omega *float64, terms *term, turns *complex128, n int)
	// outward adds a load to the sweep and then applies a matrix, n times.
	outward func(sweep, matrices, loads *float64, n int)
	// inward does the same with the inverse matrices. It goes down through both arrays.
	inward func(sweep, matrices, loads *float64, n int)
}

// reciprocals holds 1/(k+1), for as many terms as a series may have.
var reciprocals = func() (r [64]float64) {
	for k := range r {
		r[k] = 1 / float64(k+1)
	}
	return r
}()

// plain is the twin of the assembly, one lane at a time.
var plain = kernels{1, transferPlain, drivePlain, outwardPlain, inwardPlain}

// lane returns the number that lies so many vectors on from first, in the same lane.
func lane(first *float64, vectors int) *float64 {
	return (*float64)(unsafe.Add(unsafe.Pointer(first), vectors*int(unsafe.Sizeof(lanes{}))))
}

// In r, the equation is X' = (1 + 2/(r−2)) P and P' = (L/r² + c/r³ − ω² − 2ω²/(r−2)) X.
// Dividing a series by r or by r − 2 is a recurrence of one term.
func transferPlain(matrices, r, eq, _ *float64, n int) {
	omega2, lambda, curvature, limit := *eq**eq, *lane(eq, 1), *lane(eq, 2), *lane(eq, 3)
	for j := range n {
		from := *lane(r, j)
		h, u := *lane(r, j+1)-from, 1/from
		alpha, beta := h/(from-2), h*u
		square, cube, flat, pole := beta*u*lambda, beta*u*u*curvature, h*omega2, 2*alpha*omega2
		for column, start := range [2][2]float64{{1, 0}, {0, 1}} {
			x, p, end := start[0], start[1], limit*(start[0]+start[1]*h*h)
			var sumX, sumP, xOver, pOver, x1, x2, x3 float64
			for _, share := range &reciprocals {
				xOver, pOver = x-alpha*xOver, p-alpha*pOver
				x1 = x - beta*x1
				x2 = x1 - beta*x2
				x3 = x2 - beta*x3
				slope := h*p + 2*alpha*pOver
				size := x*x + slope*slope
				x, p = slope*share, (square*x2-flat*x-pole*xOver+cube*x3)*share
				if sumX, sumP = sumX+x, sumP+p; size <= end {
					break
				}
			}
			*lane(matrices, 4*j+2*column), *lane(matrices, 4*j+2*column+1) = start[0]+sumX, start[1]+sumP
		}
	}
}

func drivePlain(loads, phasors, omega *float64, terms *term, turns *complex128, n int) {
	w, turn := *omega, unsafe.Slice(turns, n)
	for j, t := range unsafe.Slice(terms, n) {
		z := turn[j] * complex(*lane(phasors, 2*j), *lane(phasors, 2*j+1))
		*lane(loads, 2*j) = real(z*t.x[0]) + w*(real(z*t.x[1])+w*real(z*t.x[2]))
		*lane(loads, 2*j+1) = real(z*t.p[0]) + w*real(z*t.p[1])
	}
}

func outwardPlain(s, matrices, loads *float64, n int) { sweepPlain(s, matrices, loads, n, 1) }
func inwardPlain(s, matrices, loads *float64, n int)  { sweepPlain(s, matrices, loads, n, -1) }

func sweepPlain(s, matrices, loads *float64, n, direction int) {
	for part := range 2 { // the real part, and then the imaginary one
		x, p, sum, zigzag, squares := *lane(s, part), *lane(s, 2+part), *lane(s, 4+part), *lane(s, 6+part), *lane(s, 8)
		for j := 0; j != n*direction; j += direction {
			product := *lane(loads, 2*j)*x + *lane(loads, 2*j+1)*p
			sum, zigzag, squares = sum+product, product-zigzag, squares+product*product
			xx, px, xp, pp := *lane(matrices, 4*j), *lane(matrices, 4*j+1), *lane(matrices, 4*j+2), *lane(matrices, 4*j+3)
			if direction < 0 {
				xx, px, xp, pp = pp, -px, -xp, xx
			}
			x, p = xx*x+xp*p, px*x+pp*p
		}
		*lane(s, part), *lane(s, 2+part), *lane(s, 4+part), *lane(s, 6+part), *lane(s, 8) = x, p, sum, zigzag, squares
	}
}
