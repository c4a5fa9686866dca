package lsp

import (
	"context"
	"errors"
	"fmt"
	"runtime"
	"slices"
	"sync"
	"sync/atomic"
	"time"

	"go.lsp.dev/protocol"

	"github.com/ccg-lang/ccg/checker"
	"github.com/ccg-lang/ccg/grammar"
	"github.com/ccg-lang/ccg/graph"
	"github.com/ccg-lang/ccg/solve"
)

// solving holds a snapshot's costly questions. Each is answered once, so that
// a lens, the title of a fix and its edits all speak of the same colouring.
type solving struct {
	ctx       context.Context // ends at the next edit
	server    *server
	timeLimit time.Duration
	solver    func() *checker.Solver
	bounds    atomic.Pointer[string] // of the search that reported last

	expectations *task[*checker.Report]
	kept         *task[*solve.Result] // the best colouring that keeps the annotations
	optimum      *task[*solve.Result] // the best that keeps the pins
	repairs      map[checker.Strategy]*task[*checker.Repair]
}

func newSolving(ctx context.Context, s *server, file *grammar.File, timeLimit time.Duration) *solving {
	w := &solving{ctx: ctx, server: s, timeLimit: timeLimit, repairs: map[checker.Strategy]*task[*checker.Repair]{}}
	g := file.Graph()
	w.solver = sync.OnceValue(func() *checker.Solver {
		return checker.NewSolver(file, solve.Options{
			Threads: max(1, runtime.GOMAXPROCS(0)-1), // one is left for the editor
			Progress: func(lower, upper graph.Weight) {
				w.bounds.Store(new(fmt.Sprintf("the best gives up between %s and %s", g.Scale().Format(lower), g.Scale().Format(upper))))
			},
		})
	})
	w.expectations = newTask(w, func() (*checker.Report, error) {
		ctx, done := w.begin("Deciding expect")
		defer done()
		return w.solver().CheckExpectations(ctx, checker.Options{MaxFindings: findingsPerRule})
	})
	w.optimum = newTask(w, func() (*solve.Result, error) { return w.best(checker.KeepPins) })
	w.kept = w.optimum
	if !slices.Equal(g.Annotations(), g.Pins()) {
		w.kept = newTask(w, func() (*solve.Result, error) { return w.best(checker.KeepAnnotations) })
	}
	for _, strategy := range strategies {
		w.repairs[strategy] = newTask(w, func() (*checker.Repair, error) { return w.repair(strategy) })
	}
	return w
}

// begin starts the clock and the progress display for one search.
func (w *solving) begin(title string) (context.Context, func()) {
	w.bounds.Store(nil)
	ctx, stopClock := context.WithTimeout(w.ctx, w.timeLimit)
	ctx, stopProgress := w.server.withProgress(ctx, title, func() string { return value(w.bounds.Load()) })
	return ctx, func() {
		stopProgress()
		stopClock()
	}
}

func (w *solving) best(keep checker.Keep) (*solve.Result, error) {
	ctx, done := w.begin("Colouring")
	defer done()
	return w.solver().Best(ctx, keep)
}

func (w *solving) repair(strategy checker.Strategy) (*checker.Repair, error) {
	needed := []*task[*solve.Result]{w.kept}
	if strategy == checker.Recolour {
		needed = append(needed, w.optimum)
	}
	proved := true
	for _, t := range needed {
		best, err := t.wait(w.ctx)
		if err != nil {
			return nil, err
		}
		proved = proved && best.Optimal()
	}
	ctx, done := w.begin("Preparing a fix")
	defer done()
	if !proved {
		done() // the search has had its time, and must not start again
	}
	return w.solver().Repair(ctx, strategy)
}

// A task is work that starts when it is first wanted. It belongs to its
// snapshot, and goes on when a request that waits for it is cancelled.
type task[T any] struct {
	start  func()
	done   chan struct{}
	result T
	err    error
}

func newTask[T any](w *solving, work func() (T, error)) *task[T] {
	t := &task[T]{done: make(chan struct{})}
	t.start = sync.OnceFunc(func() {
		w.server.background(func() {
			defer close(t.done)
			t.err = w.server.conn.Guard(func() (err error) {
				if w.ctx.Err() == nil {
					t.result, err = work()
				}
				if w.ctx.Err() != nil {
					return protocol.ErrContentModified
				}
				return err
			})
		})
	})
	return t
}

// wait returns the result, or ctx's error if that ends first.
func (t *task[T]) wait(ctx context.Context) (result T, err error) {
	t.start()
	select {
	case <-t.done:
	case <-ctx.Done():
	}
	if !t.finished() {
		return result, ctx.Err()
	}
	return t.result, t.err
}

func (t *task[T]) finished() bool {
	select {
	case <-t.done:
		return true
	default:
		return false
	}
}

// patience is how long an answer waits for a solve that would improve it.
const patience = 300 * time.Millisecond

// stillSolving reports whether err says only that patience ran out.
func stillSolving(err error) bool { return errors.Is(err, context.DeadlineExceeded) }
