//go:build !amd64

package kernel

import "github.com/selfforce/selfforce/internal/simd"

func assembled(*Stencil, simd.Level) (assembly, bool) { return assembly{}, false }
