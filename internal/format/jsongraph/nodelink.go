package jsongraph

import (
	"errors"
	"strconv"
	"strings"

	"github.com/ccg-lang/ccg/graph"
	"github.com/ccg-lang/ccg/internal/format/attr"
	"github.com/ccg-lang/ccg/internal/format/input"
)

func readNodeLink(src *input.Source) (*graph.Graph, error) {
	r, err := newReader(src)
	if err != nil {
		return nil, err
	}
	var links string // the source of the list of edges
	r.document(func(name string) {
		switch {
		case name == "nodes":
			r.nodes()
		case (name == "links" || name == "edges") && links == "":
			links = r.links(name)
		case name == "links" || name == "edges":
			if !sameJSON(links, r.value().text) {
				r.failf(`"links" and "edges" list different edges; delete the one that is out of date`)
			}
		case name == "graph" && r.decoder.PeekKind() == '{':
			r.object(name, r.graphAttribute)
		case name == "directed":
			r.doc.Directed = r.value().kind == 't' || r.doc.Directed
		default:
			r.value()
		}
	})
	if r.err == nil && links == "" {
		return nil, errors.New(`the file lacks "links" or "edges", which node-link JSON needs, and "incidences", which HIF needs`)
	}
	return r.graph()
}

func sameJSON(a, b string) bool {
	return a == b || value{'[', a}.name() == value{'[', b}.name()
}

// nodes numbers those that have no id by their places, as D3 does.
func (r *reader) nodes() {
	place := 0
	r.array("nodes", func() {
		var id value
		var attrs attr.Vertex
		line := r.object("a node", func(name string) {
			if name == "id" {
				id = r.value()
			} else {
				r.vertexAttribute(&attrs, name)
			}
		})
		if id.kind == 0 {
			id, r.doc.Numbered = value{'0', strconv.Itoa(place)}, true
		}
		r.doc.Describe(line, r.vertex(id), attrs)
		place++
	})
}

// links reads the list of edges, and returns its source.
func (r *reader) links(name string) string {
	start := r.decoder.InputOffset()
	r.array(name, r.link)
	return strings.TrimLeft(r.lines.Text[start:r.decoder.InputOffset()], ": \t\n")
}

func (r *reader) link() {
	var from, to value
	var attrs attr.Edge
	line := r.object("an edge", func(name string) {
		switch name {
		case "source":
			from = r.value()
		case "target":
			to = r.value()
		default:
			r.edgeAttribute(&attrs, name)
		}
	})
	if from.kind == 0 || from.kind == 'n' || to.kind == 0 || to.kind == 'n' {
		r.fail(input.Errorf(line, `the edge needs a "source" and a "target"`))
	}
	r.fail(r.doc.AddEdge(line, attrs, r.vertex(from), r.vertex(to)))
}
