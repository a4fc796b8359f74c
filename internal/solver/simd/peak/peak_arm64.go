package peak

import "github.com/selfforce/selfforce/internal/solver/simd"

// Twelve sums would not fill the widest cores, so each of the loop's vectors is two registers.
var loops = map[simd.Level]loop{simd.NEON: {loopNEON, 4}}

func loopNEON(n int)
