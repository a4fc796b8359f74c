//go:build !amd64 && !arm64

package peak

import "github.com/selfforce/selfforce/internal/solver/simd"

var loops map[simd.Level]loop
