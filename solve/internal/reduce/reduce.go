// Package reduce settles the vertices whose best colour is plain from their
// own edges, and splits what remains into independent parts.
package reduce

import (
	"context"
	"slices"

	"github.com/ccg-lang/ccg/graph"
	"github.com/ccg-lang/ccg/solve/internal/flat"
)

// A Reduction is an instance in simpler terms: its best value is Gained plus
// the best values of the Parts.
type Reduction struct {
	Gained graph.Weight
	Parts  []Part

	whole   *flat.Instance
	settled graph.Colouring
	folds   []fold
}

// A Part is a connected instance with its own numbers for vertices.
type Part struct {
	*flat.Instance
	Vertices []graph.Vertex // their numbers in the whole
}

// A fold is a vertex that follows its one shared edge if all other ends do,
// and otherwise takes the colour of its best reward.
type fold struct {
	vertex    graph.Vertex
	edge      int32
	otherwise graph.Colour
}

// folded stands for the colour of a folded vertex until [Reduction.Extend] finds it.
const folded = graph.NoColour - 1

// Apply reduces an instance whose edges are in order of colour; those of the
// parts are too. If ctx ends first, the result is nil.
func Apply(ctx context.Context, in *flat.Instance) *Reduction {
	r := newReducer(ctx, in)
	if r == nil || !r.run(ctx) {
		return nil
	}
	return &Reduction{Gained: r.gained, Parts: r.split(), whole: in, settled: r.settled, folds: r.folds}
}

// Extend colours the whole from a colouring of each part. Its value is at
// least Gained plus theirs.
func (r *Reduction) Extend(colouringOf func(part int) graph.Colouring) graph.Colouring {
	colouring := slices.Clone(r.settled)
	for i, part := range r.Parts {
		for v, c := range colouringOf(i) {
			colouring[part.Vertices[v]] = c
		}
	}
	for _, f := range slices.Backward(r.folds) {
		c := r.whole.Colour[f.edge]
		// Ends that were folded earlier have no colour yet, and will follow this one.
		objects := func(v graph.Vertex) bool { return colouring[v] != c && colouring[v] != folded }
		if slices.ContainsFunc(r.whole.EndsOf(int(f.edge)), objects) {
			c = f.otherwise
		}
		colouring[f.vertex] = c
	}
	return colouring
}

// Project returns the colours that a colouring of the whole gives the part's
// vertices, or nil for nil.
func (p Part) Project(whole graph.Colouring) graph.Colouring {
	if whole == nil {
		return nil
	}
	colouring := make(graph.Colouring, len(p.Vertices))
	for here, v := range p.Vertices {
		colouring[here] = whole[v]
	}
	return colouring
}
