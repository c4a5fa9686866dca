package matching

import (
	"iter"

	"github.com/ccg-lang/ccg/graph"
)

// findRepeat returns a vertex and a colour that it has on two edges, or
// [graph.NoColour], in linear time.
func findRepeat(vertices, colours int, edges iter.Seq2[graph.Colour, []graph.Vertex]) (graph.Vertex, graph.Colour) {
	// Most graphs soon give some vertex one colour twice in a row.
	last, start, reused := graph.NewColouring(vertices), make([]int32, colours+1), false
	for c, ends := range edges {
		for _, v := range ends {
			if last[v] == c {
				return v, c
			}
			last[v] = c
		}
		reused = reused || start[c] > 0
		start[c] += int32(len(ends))
	}
	if !reused {
		return 0, graph.NoColour
	}

	// Sorting by colour puts every repeat in a row.
	for c := range colours {
		start[c+1] += start[c]
	}
	sorted := make([]graph.Vertex, start[colours])
	for c, ends := range edges {
		start[c] -= int32(len(ends))
		copy(sorted[start[c]:], ends)
	}
	last = graph.NewColouring(vertices)
	for c := range graph.Colour(colours) {
		for _, v := range sorted[start[c]:start[c+1]] {
			if last[v] == c {
				return v, c
			}
			last[v] = c
		}
	}
	return 0, graph.NoColour
}
