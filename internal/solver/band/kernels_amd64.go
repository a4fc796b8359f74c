package band

import "github.com/selfforce/selfforce/internal/solver/simd"

// The two vector families round alike, so their results agree bit for bit.
var (
	avx2   = kernels{assembleAVX2, residualAVX2, shiftAVX2, invertAVX2, mulAVX2, mulSubAVX2, dotSubAVX2, scaleSubAVX2}
	avx512 = kernels{assembleAVX512, residualAVX2, shiftAVX2, invertAVX512, mulAVX512, mulSubAVX512, dotSubAVX512, scaleSubAVX512}
)

func kernelsFor(level simd.Level) *kernels {
	return [...]*kernels{simd.Plain: &plain, simd.AVX2: &avx2, simd.AVX512: &avx512}[level]
}

// unit is the identity matrix, and off its complement as bit masks.
//
//nolint:unused // the assembly reads them
var unit, off = func() (unit [Stages]Lanes, off [Stages][Stages]int64) {
	for i := range Stages {
		off[i] = [Stages]int64{-1, -1, -1, -1, -1, -1, -1, -1}
		unit[i][i], off[i][i] = 1, 0
	}
	return unit, off
}()

//go:noescape
func residualAVX2(z *Vec, entries *Entry, z0 *complex128, n int, w *Weights, omega *Lanes)

//go:noescape
func shiftAVX2(z *Vec, z0 *complex128, n int)

//go:noescape
func assembleAVX2(blocks *block, entries *Entry, n int, w *Weights, d *Derivative)

//go:noescape
func invertAVX2(a *block)

//go:noescape
func mulAVX2(x *Vec, a *block, n int)

//go:noescape
func mulSubAVX2(y *Vec, a *block, x *Vec, n int)

//go:noescape
func dotSubAVX2(y *Vec, a *block, x *Vec, n int)

//go:noescape
func scaleSubAVX2(y *Vec, d *Lanes, x *Vec, n int)

//go:noescape
func assembleAVX512(blocks *block, entries *Entry, n int, w *Weights, d *Derivative)

//go:noescape
func invertAVX512(a *block)

//go:noescape
func mulAVX512(x *Vec, a *block, n int)

//go:noescape
func mulSubAVX512(y *Vec, a *block, x *Vec, n int)

//go:noescape
func dotSubAVX512(y *Vec, a *block, x *Vec, n int)

//go:noescape
func scaleSubAVX512(y *Vec, d *Lanes, x *Vec, n int)
