package kernel

import "github.com/selfforce/selfforce/internal/simd"

// The heights must be those in the generator; the tests fail if they are not.
var assemblies = map[*Stencil]map[simd.Level]assembly{
	Pair:    {simd.AVX2: {4, pairAVX2}, simd.AVX512: {4, pairAVX512}},
	Triple:  {simd.AVX2: {2, tripleAVX2}, simd.AVX512: {4, tripleAVX512}},
	Coupled: {simd.AVX2: {2, coupledAVX2}, simd.AVX512: {4, coupledAVX512}},
}

func assembled(s *Stencil, level simd.Level) (assembly, bool) {
	a, ok := assemblies[s][level]
	return a, ok
}

//go:noescape
func pairAVX2(row, edge *Vec, weights *float64, n int)

//go:noescape
func pairAVX512(row, edge *Vec, weights *float64, n int)

//go:noescape
func tripleAVX2(row, edge *Vec, weights *float64, n int)

//go:noescape
func tripleAVX512(row, edge *Vec, weights *float64, n int)

//go:noescape
func coupledAVX2(row, edge *Vec, weights *float64, n int)

//go:noescape
func coupledAVX512(row, edge *Vec, weights *float64, n int)

// peakAVX2 and peakAVX512 do 12 n independent vector multiply-adds and nothing
// else. The benchmarks measure the kernels against them.
func peakAVX2(n int)
func peakAVX512(n int)
