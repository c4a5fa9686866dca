// Package engine is the general solver, for any instance.
package engine

import (
	"context"

	"github.com/ccg-lang/ccg/graph"
	"github.com/ccg-lang/ccg/solve/internal/task"
)

// Algorithm is the general engine.
var Algorithm = task.Algorithm{Name: "auto", Applies: func(*task.Task) error { return nil }, Run: run}

// run is a depth-first search that prunes by the weight already given up.
func run(ctx context.Context, t *task.Task) task.Outcome {
	g := t.Graph
	best := g.Complete(t.Fixed)
	upper := g.Unstable(best)
	partial := append(graph.Colouring(nil), t.Fixed...)
	var descend func(v graph.Vertex)
	descend = func(v graph.Vertex) {
		lost := g.Unstable(partial)
		switch {
		case lost >= upper || ctx.Err() != nil:
		case int(v) == g.NumVertices():
			upper = lost
			copy(best, partial)
		case partial[v] != graph.NoColour || len(g.EdgesAt(v)) == 0:
			descend(v + 1)
		default:
			tried := map[graph.Colour]bool{}
			for _, e := range g.EdgesAt(v) {
				if c := g.Colour(e); !tried[c] {
					tried[c], partial[v] = true, c
					descend(v + 1)
				}
			}
			partial[v] = graph.NoColour
		}
	}
	descend(0)
	if ctx.Err() != nil {
		return task.Outcome{Colouring: best, Lower: g.Unstable(t.Fixed)}
	}
	return task.Outcome{Colouring: best, Lower: upper}
}
