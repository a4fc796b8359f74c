package memory

import "runtime/debug"

// ballast is never touched, so it takes no memory. It makes the collector wait
// for that much garbage, where it would run after every table.
var ballast []byte //nolint:unused // it is there to be counted

// Arrange sets Go's heap up for a process that is all ours, so a library does not call it.
// The collector works harder as the heap nears its share of the limit.
func Arrange() {
	debug.SetMemoryLimit(int64(heap()))
	ballast = make([]byte, 24<<20)
}
