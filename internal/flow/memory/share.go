package memory

import (
	"context"

	"golang.org/x/sync/semaphore"
)

const (
	program    = 32 << 20 // the code, and the runtime's own needs
	worker     = 48 << 20 // an ordinary task's heap, with its garbage
	scratchPer = 0.2      // of the limit
)

// Scratch is how many bytes all solvers together may keep outside the heap, to go faster.
func Scratch() float64 { return scratchPer * Limit() }

// Heap is what is left for Go's heap.
func Heap() float64 { return max(worker, Limit()-Scratch()-program) }

// Workers is the most tasks that fit side by side. It is at least 1.
func Workers() int { return int(min(1<<20, Heap()/worker)) }

const shares = 1000

var pool = semaphore.NewWeighted(shares)

// Reserve waits until a task of that many bytes fits beside those that have
// reserved and not yet released. A task that could never fit runs alone.
func Reserve(ctx context.Context, bytes float64) (release func(), err error) {
	n := int64(shares * min(1, bytes/Heap()))
	if err := pool.Acquire(ctx, n); err != nil {
		return nil, err
	}
	return func() { pool.Release(n) }, nil
}
