package frequency

import "github.com/selfforce/selfforce/internal/solver/simd"

var neon = kernels{4, transferNEON, driveNEON, outwardNEON, inwardNEON}

func kernelsFor(level simd.Level) *kernels {
	return [...]*kernels{simd.Plain: &plain, simd.NEON: &neon}[level]
}

//go:noescape
func transferNEON(matrices, r, equation, reciprocals *float64, n int)

//go:noescape
func driveNEON(loads, phasors, omega *float64, terms *term, turns *complex128, n int)

//go:noescape
func outwardNEON(sweep, matrices, loads *float64, n int)

//go:noescape
func inwardNEON(sweep, matrices, loads *float64, n int)
