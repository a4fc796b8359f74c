package frequency

import "github.com/selfforce/selfforce/internal/solver/simd"

var (
	avx2   = kernels{4, transferAVX2, driveAVX2, outwardAVX2, inwardAVX2}
	avx512 = kernels{8, transferAVX512, driveAVX512, outwardAVX512, inwardAVX512}
)

func kernelsFor(level simd.Level) *kernels {
	return [...]*kernels{simd.Plain: &plain, simd.AVX2: &avx2, simd.AVX512: &avx512}[level]
}

//go:noescape
func transferAVX2(matrices, r, equation, reciprocals *float64, n int)

//go:noescape
func driveAVX2(loads, phasors, omega *float64, terms *term, turns *complex128, n int)

//go:noescape
func outwardAVX2(sweep, matrices, loads *float64, n int)

//go:noescape
func inwardAVX2(sweep, matrices, loads *float64, n int)

//go:noescape
func transferAVX512(matrices, r, equation, reciprocals *float64, n int)

//go:noescape
func driveAVX512(loads, phasors, omega *float64, terms *term, turns *complex128, n int)

//go:noescape
func outwardAVX512(sweep, matrices, loads *float64, n int)

//go:noescape
func inwardAVX512(sweep, matrices, loads *float64, n int)
