//go:build !amd64 && !arm64

package frequency

import "github.com/selfforce/selfforce/internal/solver/simd"

func kernelsFor(simd.Level) *kernels { return &plain }
