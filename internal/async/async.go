// Package async runs work on other goroutines, and brings its panics back to the caller.
package async

import (
	"context"
	"fmt"
	"runtime/debug"
	"sync/atomic"
	"time"
)

// A job runs on a goroutine of its own. It yields its panic, if any, so that a
// caller such as the language server can recover from it.
type job <-chan any

func start(work func()) job {
	done := make(chan any, 1)
	go func() {
		defer close(done)
		defer func() {
			if fault := recover(); fault != nil {
				done <- fmt.Sprintf("%v\n\n%s", fault, debug.Stack())
			}
		}()
		work()
	}()
	return done
}

func rethrow(fault any) {
	if fault != nil {
		panic(fault)
	}
}

// Each calls do with each number below n, on so many threads.
func Each(threads, n int, do func(int)) {
	var next atomic.Int64
	work := func() {
		for i := next.Add(1); i <= int64(n); i = next.Add(1) {
			do(int(i - 1))
		}
	}
	var helpers []job
	for range min(threads, n) - 1 {
		helpers = append(helpers, start(work))
	}
	work()
	for _, helper := range helpers {
		rethrow(<-helper)
	}
}

// grace is how long work may take to wind up once its context has ended.
const grace = 20 * time.Millisecond

// Finishes runs work, and reports whether it finished. Work polls ctx between
// passes, but one pass over a huge instance can outlast a user's patience. It
// is then left to stop by itself, and what it writes must not be read.
func Finishes(ctx context.Context, work func()) bool {
	done := start(work)
	select {
	case fault := <-done:
		rethrow(fault)
		return true
	case <-ctx.Done():
	}
	select {
	case fault := <-done:
		rethrow(fault)
		return true
	case <-time.After(grace):
		return false
	}
}
