package peak

import "github.com/selfforce/selfforce/internal/solver/simd"

var loops = map[simd.Level]loop{simd.AVX2: {loopAVX2, 4}, simd.AVX512: {loopAVX512, 8}}

func loopAVX2(n int)

func loopAVX512(n int)
