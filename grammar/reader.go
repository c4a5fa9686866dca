package grammar

import (
	"slices"

	"github.com/ccg-lang/ccg/graph"
)

// The grammar parses all of a file that is small enough to be written by hand.
const (
	handWrittenLines = 1000
	handWrittenSize  = 64 << 10
)

// A reader turns lines into a file's graph and entries, in the order of the text.
type reader struct {
	f     *File
	b     graph.Builder
	parse func(s *Statement, text string, line Span)
	full  bool // the graph has reached its limit

	statement Statement
	ends      []graph.Vertex
}

func newReader(f *File) *reader {
	r := &reader{f: f, parse: parseByGrammar}
	if f.NumLines() > handWrittenLines || len(f.text) > handWrittenSize {
		r.parse = parseQuickly
	}
	return r
}

func (f *File) read() *File {
	r := newReader(f)
	if foreignEncoding(f.text) != "" {
		r.add(entry{kind: encodingEntry, line: 1})
		return r.finish()
	}
	// No edge is shorter than this, so a file of blank lines reserves little.
	edges := min(f.NumLines(), len(f.text)/len("{a}:b\n"))
	r.b.Grow(edges, 2*edges)
	r.readLines(1, f.NumLines()+1)
	return r.finish()
}

func (r *reader) finish() *File {
	g, weightErr := r.b.Build()
	r.f.graph = g
	r.f.findFaults(weightErr)
	return r.f
}

// readLines reads from line first up to, but without, line end.
func (r *reader) readLines(first, end int) {
	f := r.f
	allText := isText(f.text[f.starts[first-1]:f.LineSpan(end-1).End])
	for line := first; line < end && !r.full; line++ {
		switch span := f.LineSpan(line); {
		case tooLong(span):
			r.add(entry{kind: syntaxEntry, line: int32(line)})
		case !allText && !isText(f.Slice(span)):
			r.add(entry{kind: encodingEntry, line: int32(line)})
		default:
			r.parse(&r.statement, f.text, span)
			r.record(&r.statement, int32(line))
		}
	}
}

func (r *reader) record(s *Statement, line int32) {
	switch s.Kind {
	case Blank:
		return
	case Invalid:
		r.add(entry{kind: syntaxEntry, line: line})
		return
	case Chain, Hyperedge:
		r.recordEdges(s, line)
	case Annotation:
		r.add(entry{kind: annotationEntry, line: line, vertex: r.vertex(s.Names[0]), colour: r.colour(s.Colour)})
	case Pin:
		r.add(entry{kind: pinEntry, line: line, vertex: r.vertex(s.Names[0]), colour: r.colour(s.Colour)})
	case Vertices:
		for i, name := range s.Names {
			r.add(entry{kind: vertexEntry, line: line, index: int32(i), vertex: r.vertex(name)})
		}
	case Palette:
		r.recordPalette(s, line)
	case Expect:
		r.add(entry{kind: expectEntry, line: line})
	case Allow:
		r.add(entry{kind: allowEntry, line: line})
	}
	if !s.Comment.Empty() {
		if _, rules := directive(r.f.text, s.Comment); len(rules) > 0 {
			r.add(entry{kind: directiveEntry, line: line})
		}
	}
}

func (r *reader) vertex(name Span) graph.Vertex { return r.b.Vertex(unquote(r.f.Slice(name))) }

func (r *reader) colour(name Span) graph.Colour { return r.b.Colour(unquote(r.f.Slice(name))) }

func (r *reader) recordPalette(s *Statement, line int32) {
	for i, name := range s.Names {
		c := r.colour(name)
		r.add(entry{kind: paletteEntry, line: line, index: int32(i), colour: c})
		if display := s.Displays[i]; !display.Empty() {
			r.add(entry{kind: displayEntry, line: line, index: int32(display.Start) - r.f.starts[line-1], colour: c})
		}
	}
}

func (r *reader) recordEdges(s *Statement, line int32) {
	ends := slices.Grow(r.ends[:0], len(s.Names))
	for _, name := range s.Names {
		ends = append(ends, r.vertex(name))
	}
	r.ends = ends
	c, weight := r.colour(s.Colour), r.f.number(s.Number)
	size := len(ends)
	if s.Kind == Chain {
		size = 2
	}
	for i := 0; i+size <= len(ends) && !r.full; i++ {
		before := r.b.NumIncidences()
		if r.addEdge(line, c, weight, ends[i:i+size]) && r.b.NumIncidences()-before < size {
			r.add(entry{kind: loopEntry, line: line, index: int32(i)})
		}
	}
}

func (r *reader) addEdge(line int32, c graph.Colour, weight graph.Decimal, ends []graph.Vertex) bool {
	r.b.SetLine(int(line))
	if err := r.b.AddEdge(c, weight, ends...); err != nil {
		r.full = true
		r.add(entry{kind: overflowEntry, line: line})
	}
	return !r.full
}

func (r *reader) add(e entry) {
	f := r.f
	if len(f.entries) == cap(f.entries) { // append alone would copy a long list five times over
		f.entries = slices.Grow(f.entries, len(f.entries))
	}
	f.entries = append(f.entries, e)
	switch e.kind {
	case annotationEntry:
		r.b.Annotate(e.vertex, e.colour)
	case pinEntry:
		r.b.Pin(e.vertex, e.colour)
	case displayEntry:
		start := int(f.starts[e.line-1] + e.index)
		_, end := scanString(f.text, start)
		r.b.SetDisplay(e.colour, unquote(f.text[start:end]))
	}
}
