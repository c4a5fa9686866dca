package lsp

import (
	"context"
	"fmt"
	"strings"

	"go.lsp.dev/protocol"

	"github.com/ccg-lang/ccg/graph"
)

// inlayHints shows the colour that a vertex takes without an annotation, at
// the end of the line of its first live edge.
func (s *server) inlayHints(_ context.Context, snap *snapshot, params *protocol.InlayHintParams) ([]protocol.InlayHint, error) {
	g, m := snap.graph, snap.mapper()
	first, last := snap.linesOf(params.Range)
	hints := []protocol.InlayHint{}
	seen := map[graph.Vertex]bool{} // so that a hub's edges are gone through once
	for line := first; line <= min(last, first+windowLines-1) && len(hints) < maxHints; line++ {
		from, end := snap.file.Edges(line)
		var implied []graph.Vertex
		for e := from; e < end; e++ {
			implied = appendImplied(implied, g, e, seen)
		}
		if len(implied) > 0 {
			hints = append(hints, protocol.InlayHint{
				Position:    m.Position(snap.file.LineSpan(line).End),
				Label:       protocol.String(hintLabel(g, implied, g.Colour(from))),
				Tooltip:     protocol.String("It needs no annotation: all its live edges have this colour."),
				PaddingLeft: new(true),
			})
		}
	}
	return hints, nil
}

// appendImplied appends the ends of e whose colour it is the first to imply.
func appendImplied(list []graph.Vertex, g *graph.Graph, e graph.Edge, seen map[graph.Vertex]bool) []graph.Vertex {
	if !g.Live(e, g.Annotations()) {
		return list
	}
	for _, v := range g.Ends(e) {
		if seen[v] {
			continue
		}
		seen[v] = true
		if source, ok := impliedBy(g, v); ok && source == e {
			list = append(list, v)
		}
	}
	return list
}

// hintLabel is worded so that it cannot be taken for part of the file.
func hintLabel(g *graph.Graph, vertices []graph.Vertex, c graph.Colour) string {
	const listed = 3
	var plain page
	var names []string
	for _, v := range head(vertices, listed) {
		names = append(names, plain.name(g.VertexName(v)))
	}
	subject, verb := strings.Join(names, ", "), "are"
	if more := len(vertices) - listed; more > 0 {
		subject += fmt.Sprintf(" and %d more", more)
	} else if len(vertices) == 1 {
		verb = "is"
	}
	return fmt.Sprintf("⇒ %s %s %s", subject, verb, plain.name(g.ColourName(c)))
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
