//go:build !linux

package band

func allocate(n int) []Vec { return make([]Vec, n) }
