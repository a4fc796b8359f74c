package band

import "github.com/selfforce/selfforce/internal/solver/simd"

var neon = kernels{assembleNEON, residualNEON, shiftNEON, invertNEON, mulNEON, mulSubNEON, dotSubNEON, scaleSubPlain}

func kernelsFor(level simd.Level) *kernels {
	return [...]*kernels{simd.Plain: &plain, simd.NEON: &neon}[level]
}

//go:noescape
func assembleNEON(blocks *block, entries *Entry, n int, w *Weights, d *Derivative)

//go:noescape
func residualNEON(z *Vec, entries *Entry, z0 *complex128, n int, w *Weights, omega *Lanes)

//go:noescape
func shiftNEON(z *Vec, z0 *complex128, n int)

//go:noescape
func invertNEON(a *block)

//go:noescape
func mulNEON(x *Vec, a *block, n int)

//go:noescape
func mulSubNEON(y *Vec, a *block, x *Vec, n int)

//go:noescape
func dotSubNEON(y *Vec, a *block, x *Vec, n int)
