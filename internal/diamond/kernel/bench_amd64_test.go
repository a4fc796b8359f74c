package kernel

import "github.com/selfforce/selfforce/internal/simd"

func init() {
	peaks = map[simd.Level]peak{simd.AVX2: {peakAVX2, 4}, simd.AVX512: {peakAVX512, 8}}
}
