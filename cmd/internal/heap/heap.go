// Package heap sets Go's heap up for a process that is all ours, as a library must not. It does so when
// it is imported, since the other packages' initialization alone would start a collection.
package heap

import (
	"os"
	"runtime"
	"runtime/debug"

	"github.com/selfforce/selfforce/internal/flow/memory"
)

// garbage is how much the collector waits for, where it would run after every table.
const garbage = 24 << 20

// ballast counts as that much in use. It is never touched, so it takes no memory.
var ballast []byte //nolint:unused // it is there to be counted

func init() {
	debug.SetMemoryLimit(int64(memory.Heap()))
	if os.Getenv("GOGC") != "" {
		return
	}
	// To allocate the ballast would start a collection too, so it waits for the first. That comes at 4 MB times this factor.
	percent := debug.SetGCPercent(100 * garbage / (4 << 20))
	runtime.AddCleanup(new(*int), func(int) {
		ballast = make([]byte, garbage)
		debug.SetGCPercent(percent)
	}, 0)
}
