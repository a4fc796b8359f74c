package memory

import (
	"runtime"
	"runtime/debug"
)

// ballast is never touched, so it takes no memory. It makes the collector wait
// for that much garbage, where it would run after every table.
var ballast []byte

// Arrange sets Go's heap up for a process that is all ours, so a library does not call it.
// The collector works harder as the heap nears its share of the limit.
func Arrange() {
	const ballastSize, hugeSize = 24 << 20, 40 << 20
	debug.SetMemoryLimit(int64(heap()))
	percent := debug.SetGCPercent(-1)
	ballast = make([]byte, ballastSize)
	// A fault on a small page costs more than a short run spends on what it keeps there. So the
	// first stretch of the heap is marked for huge pages, and collected, to be handed out again.
	if askForHugePages(hugeSize) {
		runtime.GC()
	}
	debug.SetGCPercent(percent)
}
