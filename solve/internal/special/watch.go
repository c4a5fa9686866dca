// Package special holds what the algorithms beside the general engine share:
// when to stop, what they need of a task, and a few passes over an instance.
package special

import (
	"context"

	"github.com/ccg-lang/ccg/graph"
	"github.com/ccg-lang/ccg/internal/async"
	"github.com/ccg-lang/ccg/solve/internal/flat"
	"github.com/ccg-lang/ccg/solve/internal/task"
)

// pollEvery is well under a millisecond of work even if every step misses the cache.
const pollEvery = 4096

// A Watch tells an algorithm when to stop. The weights that it takes and gives
// are those of the flat instance, without what the fixed colours lose.
type Watch struct {
	ctx    context.Context
	credit int
	task   *task.Task
	lost   graph.Weight
}

// NewWatch returns a watch that asks for the optimum, until ctx ends.
func NewWatch(ctx context.Context) *Watch {
	return &Watch{ctx: ctx, credit: pollEvery, task: &task.Task{Report: func(_, _ graph.Weight) {}}}
}

// Ended counts some steps of work, and now and then looks whether the context
// has ended. Once true it stays true.
func (w *Watch) Ended(steps int) bool {
	w.credit -= steps
	return w.credit < 0 && w.poll()
}

func (w *Watch) poll() bool {
	if w.ctx.Err() != nil {
		return true
	}
	w.credit = pollEvery
	return false
}

// Await runs a step that cannot poll, such as clearing a huge array. If it
// reports false, the step may still be running, and the algorithm must give up.
func (w *Watch) Await(steps int, step func()) bool {
	const brief = 1 << 18
	if steps < brief {
		step()
		return true
	}
	return async.Finishes(w.ctx, step)
}

// Budget returns the most unstable weight that answers yes, if a question was asked.
func (w *Watch) Budget() (budget graph.Weight, asked bool) {
	return w.task.Budget - w.lost, w.task.Deciding
}

// Settled reports the bounds as progress, and says if they leave nothing to find out.
func (w *Watch) Settled(lower, upper graph.Weight) bool {
	w.task.Report(w.lost+lower, w.lost+upper)
	return w.task.Settled(w.lost+lower, w.lost+upper)
}

// A Solver returns a proved lower bound and a colouring, which leaves vertices
// without an edge open. If the watch ended it may be partial, or nil.
type Solver func(*Watch, *flat.Instance) (graph.Colouring, graph.Weight)

// Run solves a task; it suits [task.Algorithm.Run].
func (solve Solver) Run(ctx context.Context, t *task.Task) task.Outcome {
	if ctx.Err() != nil {
		return task.Outcome{}
	}
	in, lost := flat.From(t.Graph, t.Fixed)
	if in.NumEdges() == 0 || ctx.Err() != nil {
		return task.Outcome{Lower: lost}
	}
	colouring, lower := solve(&Watch{ctx: ctx, credit: pollEvery, task: t, lost: lost}, in)
	if ctx.Err() == nil {
		colouring = stableEnds(in, colouring)
	}
	return task.Outcome{Colouring: colouring, Lower: lost + lower}
}

// Optimise solves an instance, and colours every vertex that has an edge.
func (solve Solver) Optimise(ctx context.Context, in *flat.Instance) (graph.Colouring, graph.Weight) {
	if in.NumEdges() == 0 {
		return graph.NewColouring(in.NumVertices), 0
	}
	colouring, lower := solve(NewWatch(ctx), in)
	if colouring == nil {
		colouring = graph.NewColouring(in.NumVertices)
	}
	complete(in, colouring)
	return colouring, lower
}
