// Package simd says which vector instructions the kernels may use.
package simd

import (
	"fmt"
	"os"
	"runtime"
	"strings"

	"golang.org/x/sys/cpu"
)

// Env names the environment variable that caps the level: plain, neon, avx2 or avx512.
const Env = "SELFFORCE_SIMD"

// Level is a family of kernels. NEON is that of arm64, and the two after it are those of amd64.
type Level int

// The levels, in order of the width of their vectors.
const (
	Plain Level = iota
	NEON
	AVX2
	AVX512
)

func (l Level) String() string { return [...]string{"plain", "neon", "avx2", "avx512"}[l] }

// Supported lists the levels that this processor runs, slowest first.
func Supported() []Level {
	levels := []Level{Plain}
	if runtime.GOARCH == "arm64" {
		// Go itself requires NEON on every system, so there is nothing to detect.
		levels = append(levels, NEON)
	}
	if runtime.GOARCH == "amd64" && cpu.X86.HasAVX2 && cpu.X86.HasFMA {
		levels = append(levels, AVX2)
		// The half-width kernels use the registers Y16 and up, which need VL.
		if cpu.X86.HasAVX512F && cpu.X86.HasAVX512DQ && cpu.X86.HasAVX512VL {
			levels = append(levels, AVX512)
		}
	}
	return levels
}

// Active returns the best supported level that Env allows. It reads the
// environment on each call, so ask once per solve. If Env holds an unknown
// name, which Check reports, the level is Plain.
func Active() Level {
	limit, _ := requested()
	best := Plain
	for _, level := range Supported() {
		if level <= limit {
			best = level
		}
	}
	return best
}

// Check reports an unknown name in Env.
func Check() error {
	_, err := requested()
	return err
}

func requested() (Level, error) {
	name := strings.ToLower(strings.TrimSpace(os.Getenv(Env)))
	if name == "" {
		return AVX512, nil
	}
	for level := Plain; level <= AVX512; level++ {
		if name == level.String() {
			return level, nil
		}
	}
	return Plain, fmt.Errorf("%s is %q: use plain, neon, avx2 or avx512, or unset it", Env, name)
}
