package table

import (
	"slices"

	"github.com/ccg-lang/ccg/graph"
	"github.com/ccg-lang/ccg/internal/format/input"
)

// noteMissingValues points out the names that R, pandas and spreadsheets write for nothing.
func noteMissingValues(src *input.Source, g *graph.Graph) {
	for _, name := range []string{"NA", "N/A", "n/a", "#N/A", "NaN", "nan", "NULL", "null", "None"} {
		_, vertex := g.FindVertex(name)
		if _, colour := g.FindColour(name); vertex || colour {
			src.Notef("read %q as a name, though it may mark a missing value", name)
		}
	}
}

// noteStrangeFirstRow suspects a header in unknown words: a first edge that
// shares nothing with the others, though they share colours.
func noteStrangeFirstRow(src *input.Source, g *graph.Graph) {
	if g.NumColours() == g.NumEdges() {
		return
	}
	for e := graph.Edge(1); int(e) < g.NumEdges(); e++ {
		shared := slices.ContainsFunc(g.Ends(e), func(v graph.Vertex) bool { return slices.Contains(g.Ends(0), v) })
		if shared || g.Colour(e) == g.Colour(0) {
			return
		}
	}
	src.Notef("read line %d as an edge; if it is a header, say --columns source=NAME,target=NAME,colour=NAME", g.Line(0))
}
