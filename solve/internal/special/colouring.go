package special

import (
	"github.com/ccg-lang/ccg/graph"
	"github.com/ccg-lang/ccg/solve/internal/flat"
)

// Keep makes e stable, unless one of its ends has another colour already.
func Keep(in *flat.Instance, e int, colouring graph.Colouring) bool {
	own := in.Colour[e]
	for _, v := range in.EndsOf(e) {
		if c := colouring[v]; c != own && c != graph.NoColour {
			return false
		}
	}
	for _, v := range in.EndsOf(e) {
		colouring[v] = own
	}
	return true
}

// KeepRest keeps every edge that still can be, in order, and returns the weight
// of the others. If the watch ends, it counts the edges not reached among them.
func KeepRest(w *Watch, in *flat.Instance, colouring graph.Colouring) (unstable graph.Weight) {
	for e, weight := range in.Weight {
		if w.Ended(len(in.EndsOf(e))) || !Keep(in, e, colouring) {
			unstable += weight
		}
	}
	return unstable
}

// complete keeps every edge that still can be, in order, and gives each vertex
// that is then still open the colour of its first edge.
func complete(in *flat.Instance, colouring graph.Colouring) {
	for e := range in.NumEdges() {
		Keep(in, e, colouring)
	}
	for e, c := range in.Colour {
		for _, v := range in.EndsOf(e) {
			if colouring[v] == graph.NoColour {
				colouring[v] = c
			}
		}
	}
}

// stableEnds keeps only the colours that hold a stable edge, so that no vertex
// is left with a colour that none of its edges has.
func stableEnds(in *flat.Instance, colouring graph.Colouring) graph.Colouring {
	needed := graph.NewColouring(in.NumVertices)
	if colouring == nil {
		return needed
	}
	for e, c := range in.Colour {
		if in.Stable(e, colouring) {
			for _, v := range in.EndsOf(e) {
				needed[v] = c
			}
		}
	}
	return needed
}

// TwoColours returns the colour of the first edge and the other one in use,
// which is [graph.NoColour] if there is none.
func TwoColours(in *flat.Instance) (first, second graph.Colour) {
	for _, c := range in.Colour {
		if c != in.Colour[0] {
			return in.Colour[0], c
		}
	}
	return in.Colour[0], graph.NoColour
}
