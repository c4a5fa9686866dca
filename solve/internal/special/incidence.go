package special

import (
	"github.com/ccg-lang/ccg/graph"
	"github.com/ccg-lang/ccg/solve/internal/flat"
)

// An Incidence lists the edges at each vertex.
type Incidence struct {
	start []int32
	edges []int32
}

// Index builds the incidence lists of in, or returns nil if the watch ends first.
func Index(w *Watch, in *flat.Instance) *Incidence {
	if w.Ended(0) {
		return nil
	}
	start := make([]int32, in.NumVertices+1)
	for _, v := range in.Ends {
		if w.Ended(1) {
			return nil
		}
		start[v]++
	}
	for v := range in.NumVertices {
		start[v+1] += start[v]
	}
	// Each list fills from its end, which leaves start pointing at its beginning.
	edges := make([]int32, len(in.Ends))
	for e := in.NumEdges() - 1; e >= 0; e-- {
		for _, v := range in.EndsOf(e) {
			if w.Ended(1) {
				return nil
			}
			start[v]--
			edges[start[v]] = int32(e)
		}
	}
	return &Incidence{start, edges}
}

// At lists the edges at v in ascending order.
func (x *Incidence) At(v graph.Vertex) []int32 { return x.edges[x.start[v]:x.start[v+1]] }

// Classes lists the edges of each colour.
type Classes struct {
	InUse []graph.Colour
	start []int32
	edges []int32
}

// ByColour sorts the edges of in into classes.
func ByColour(in *flat.Instance) *Classes {
	x := &Classes{start: make([]int32, in.NumColours+1), edges: make([]int32, in.NumEdges())}
	for _, c := range in.Colour {
		if x.start[c]++; x.start[c] == 1 {
			x.InUse = append(x.InUse, c)
		}
	}
	for c := range in.NumColours {
		x.start[c+1] += x.start[c]
	}
	for e, c := range in.Colour {
		x.start[c]--
		x.edges[x.start[c]] = int32(e)
	}
	return x
}

// Of lists the edges of colour c.
func (x *Classes) Of(c graph.Colour) []int32 { return x.edges[x.start[c]:x.start[c+1]] }
