//go:build !amd64

package kernel

var assemblies map[variant]assembly
