package lsp

import (
	"context"

	"go.lsp.dev/protocol"

	"github.com/ccg-lang/ccg/grammar"
	"github.com/ccg-lang/ccg/graph"
)

// inlayHints shows the annotation that a vertex needs no line for, after the
// statement of its first live edge.
func (s *server) inlayHints(_ context.Context, snap *snapshot, params *protocol.InlayHintParams) ([]protocol.InlayHint, error) {
	g, m := snap.graph, snap.mapper()
	first, last := snap.linesOf(params.Range)
	from, _ := snap.file.Edges(first)
	_, end := snap.file.Edges(min(last, first+windowLines-1))

	hints := []protocol.InlayHint{}
	seen := map[graph.Vertex]bool{}
	for e := from; e < end; e++ {
		if !g.Live(e, g.Annotations()) {
			continue
		}
		for _, v := range g.Ends(e) {
			if seen[v] || len(hints) == maxHints {
				continue
			}
			seen[v] = true
			if source, ok := impliedBy(g, v); ok && source == e {
				hints = append(hints, protocol.InlayHint{
					Position:    m.Position(snap.file.Statement(g.Line(e)).Span.End),
					Label:       protocol.String(grammar.Quote(g.VertexName(v)) + " = " + grammar.Quote(g.ColourName(g.Colour(e)))),
					Kind:        protocol.InlayHintKindType,
					Tooltip:     protocol.String("Implied: all its live edges have this colour."),
					PaddingLeft: new(true),
				})
			}
		}
	}
	return hints, nil
}

// impliedBy returns the first live edge of v, if v has no annotation and its live edges agree.
func impliedBy(g *graph.Graph, v graph.Vertex) (first graph.Edge, ok bool) {
	if g.Annotations()[v] != graph.NoColour {
		return 0, false
	}
	for _, e := range g.EdgesAt(v) {
		switch {
		case !g.Live(e, g.Annotations()):
		case !ok:
			first, ok = e, true
		case g.Colour(e) != g.Colour(first):
			return 0, false
		}
	}
	return first, ok
}
