// Package parallel spreads work over goroutines without changing its order.
package parallel

import "iter"

// lookAhead is how many results for each worker may wait behind a slow one.
const lookAhead = 4

// Map yields work(item) for each item in order, running so many at once. The
// caller may stop early, and the work then dies down by itself.
func Map[T, R any](items []T, workers int, work func(T) R) iter.Seq[R] {
	return func(yield func(R) bool) {
		pending := make(chan chan R, workers*lookAhead)
		stopped := make(chan struct{})
		defer close(stopped)
		go func() {
			defer close(pending)
			busy := make(chan struct{}, workers)
			for _, item := range items {
				result := make(chan R, 1)
				if !send(pending, result, stopped) || !send(busy, struct{}{}, stopped) {
					return
				}
				go func() {
					result <- work(item)
					<-busy
				}()
			}
		}()
		for result := range pending {
			if !yield(<-result) {
				return
			}
		}
	}
}

func send[T any](to chan<- T, value T, stopped <-chan struct{}) bool {
	select {
	case to <- value:
		return true
	case <-stopped:
		return false
	}
}
