package survey

import (
	"context"
	"sync"
)

// lookAhead is how many finished items may wait for a slow one before them.
const lookAhead = 64

// inOrder calls work for 0 ≤ i < n, enough at once to keep that many workers
// busy, and hands the values to collect in order. It stops at collect's first
// error or when ctx ends, and returns once all work has returned.
func inOrder[T any](ctx context.Context, n, workers int, work func(context.Context, int) T, collect func(int, T) error) error {
	ctx, stop := context.WithCancel(ctx)
	var running sync.WaitGroup
	defer running.Wait()
	defer stop()

	slots, queue := make(chan struct{}, workers+1), make(chan chan T, workers+lookAhead)
	running.Go(func() {
		defer close(queue)
		for i := range n {
			value := make(chan T, 1)
			if !send(ctx, slots, struct{}{}) || !send(ctx, queue, value) {
				return
			}
			running.Go(func() {
				value <- work(ctx, i)
				<-slots
			})
		}
	})
	i := 0
	for value := range queue {
		v := <-value
		if ctx.Err() != nil {
			break
		}
		if err := collect(i, v); err != nil {
			return err
		}
		i++
	}
	return ctx.Err()
}

func send[T any](ctx context.Context, to chan<- T, value T) bool {
	select {
	case to <- value:
		return true
	case <-ctx.Done():
		return false
	}
}
