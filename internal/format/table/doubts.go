package table

import (
	"slices"
	"strings"

	"github.com/ccg-lang/ccg/graph"
	"github.com/ccg-lang/ccg/internal/format/input"
)

// noteLookalikes points out the slips that spreadsheets invite. Names are
// exact, so each is read as it stands.
func noteLookalikes(src *input.Source, g *graph.Graph) {
	if a, b, ok := findLookalikes(g.NumVertices(), g.VertexName, g.FindVertex); ok {
		src.Notef("%s and %s look alike, but are two vertices", input.Quote(a), input.Quote(b))
	}
	if a, b, ok := findLookalikes(g.NumColours(), g.ColourName, g.FindColour); ok {
		src.Notef("%s and %s look alike, but are two colours", input.Quote(a), input.Quote(b))
	}
	for _, name := range []string{"NA", "N/A", "n/a", "#N/A", "NaN", "nan", "NULL", "null", "None"} {
		_, vertex := g.FindVertex(name)
		if _, colour := g.FindColour(name); vertex || colour {
			src.Notef("read %q as a name, though it may mark a missing value", name)
		}
	}
}

// findLookalikes finds a name that is another but for capitals, a full stop or ".0".
func findLookalikes[ID ~int32](n int, name func(ID) string, find func(string) (ID, bool)) (a, b string, ok bool) {
	for id := range ID(n) {
		a = name(id)
		if b = strings.TrimSuffix(strings.TrimSuffix(strings.ToLower(a), ".0"), "."); b != a {
			if _, ok = find(b); ok {
				return a, b, true
			}
		}
	}
	return "", "", false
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
