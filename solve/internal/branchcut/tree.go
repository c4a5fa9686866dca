// Package branchcut proves optima where the LP bound is weak, by branch and cut.
//
// Relaxations are solved roughly and in floating point, but nothing is pruned
// or fixed until the bound has been recomputed in integers.
package branchcut

import (
	"context"
	"slices"

	"github.com/ccg-lang/ccg/graph"
	"github.com/ccg-lang/ccg/solve/internal/flat"
)

// A Tree is a search that can be paused, and shared out between workers.
type Tree struct {
	workers []*worker
}

// A node is a part of the search that is still open.
type node struct {
	program *program
	bound   graph.Weight
	depth   int
	// Unless branch is free, the program is the parent's, and column is yet to be set.
	column int32
	branch setting

	rounds   int     // of cuts
	estimate float64 // the bound before the last of them, in floating point
}

// New starts a search, for the given number of workers, of an instance whose
// edges are in order of colour and whose value is at most bound.
func New(in *flat.Instance, bound graph.Weight, workers int) *Tree {
	m, p := newModel(in)
	t := &Tree{}
	for range workers {
		t.workers = append(t.workers, newWorker(m))
	}
	if p = p.restrict(make([]setting, len(p.columns))); p != nil {
		t.workers[0].open = []node{{program: p, bound: bound}}
	}
	return t
}

// Search lets one worker do about the given work, looking for a colouring worth
// more than value. It returns the best such, or nil. Different workers may
// search at the same time, but no other method may be called meanwhile.
func (t *Tree) Search(ctx context.Context, worker int, value graph.Weight, work int) graph.Colouring {
	return t.workers[worker].search(ctx, value, work)
}

// Deal shares the open nodes evenly among the first few workers.
func (t *Tree) Deal(workers int) {
	var open []node
	for _, w := range t.workers {
		open, w.open = append(open, w.open...), nil
	}
	slices.SortStableFunc(open, func(a, b node) int { return a.depth - b.depth })
	for i, n := range open {
		w := t.workers[i%workers]
		w.open = append(w.open, n)
	}
}

// Support returns how far each edge is stable in the last relaxation that the
// first worker solved, from 0 to 1, or nil if it has solved none.
func (t *Tree) Support() []float64 {
	w := t.workers[0]
	if w.last == nil {
		return nil
	}
	return w.model.support(w.last)
}

// Open counts the nodes that wait.
func (t *Tree) Open() (count int) {
	for _, w := range t.workers {
		count += len(w.open)
	}
	return count
}

// Bound is at least the value of any colouring, given that value is at least
// that of the best one passed to or found by any search.
func (t *Tree) Bound(value graph.Weight) graph.Weight {
	for _, w := range t.workers {
		for _, n := range w.open {
			value = max(value, n.bound)
		}
	}
	return value
}
