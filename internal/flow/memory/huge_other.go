//go:build !linux

package memory

func askForHugePages(int) bool { return false }
