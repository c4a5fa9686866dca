package checker

import (
	"fmt"
	"slices"

	"github.com/ccg-lang/ccg/grammar"
	"github.com/ccg-lang/ccg/graph"
)

var unknownVertex = rule{Rule{"unknown-vertex", Warning, "An annotation names a vertex that appears nowhere else."}, findUnknownVertices}

func findUnknownVertices(p *pass) matches {
	if p.dead == nil {
		return matches{} // there are no annotations
	}
	unknown := slices.Clone(p.edgeless())
	for d := range p.f.Declarations() {
		unknown[d.Vertex] = false
	}
	found := p.firstAnnotations(func(v graph.Vertex) bool { return unknown[v] })
	found.describe = func(at site) Finding { return describeUnknownVertex(p, int(at.line), graph.Vertex(at.id), unknown) }
	return found
}

func describeUnknownVertex(p *pass, line int, v graph.Vertex, unknown []bool) Finding {
	g := p.g
	name := vertexName(g, v)
	finding := Finding{
		Span:    p.f.Statement(line).Names[0],
		Message: name + " is annotated, but is on no edge",
		Help:    fmt.Sprintf("delete the annotation, or declare the vertex with `vertex %s`", name),
		Vertex:  g.VertexName(v),
		Fixes:   []grammar.Fix{p.deleteAnnotations(v)},
	}
	nearest, found, likely := p.suggest(g.VertexName(v), g.NumVertices(), func(i int) (string, bool) {
		return g.VertexName(graph.Vertex(i)), !unknown[i]
	})
	if !found {
		return finding
	}
	// Changing the name must not give a vertex two colours.
	if meant, _ := g.FindVertex(nearest); isColour(p.annotations[meant]) && p.annotations[meant] != p.annotations[v] {
		if likely {
			finding.Help = fmt.Sprintf("did you mean %s? It is coloured %s already", show(nearest), colourName(g, p.annotations[meant]))
		}
		return finding
	}
	finding.Fixes = append(finding.Fixes, p.editAnnotations("Change to "+show(nearest), v, func(line int) grammar.Edit {
		return rename(p.f, p.f.Statement(line).Names[0], nearest)
	}))
	if likely {
		slices.Reverse(finding.Fixes)
		finding.Help = fmt.Sprintf("did you mean %s? If not, declare the vertex with `vertex %s`", show(nearest), name)
	}
	return finding
}
