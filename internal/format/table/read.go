// Package table reads and writes edge lists with one edge a row: CSV, TSV,
// columns parted by white space, and multiplex files.
package table

import (
	"errors"
	"slices"

	"github.com/ccg-lang/ccg/graph"
	"github.com/ccg-lang/ccg/internal/format/input"
)

// A dialect is what a format leads one to expect of a table.
type dialect struct {
	separators string // the likeliest first
	usual      byte   // the separator that needs no note
	order      []input.Role
}

func endsFirst() []input.Role { return []input.Role{input.From, input.To, input.Colour} }

// ReadCSV reads cells parted by commas, or by whatever the file uses instead.
func ReadCSV(src *input.Source) (*graph.Graph, error) {
	return read(src, dialect{"\t;,| ", ',', endsFirst()})
}

// ReadTSV reads cells parted by tabs, or by whatever the file uses instead.
func ReadTSV(src *input.Source) (*graph.Graph, error) {
	return read(src, dialect{"\t;,| ", '\t', endsFirst()})
}

// ReadEdgeList reads "source target colour weight", parted by white space.
func ReadEdgeList(src *input.Source) (*graph.Graph, error) {
	return readSpaced(src, endsFirst())
}

// ReadMultiplex reads "layer source target weight", parted by white space.
func ReadMultiplex(src *input.Source) (*graph.Graph, error) {
	return readSpaced(src, []input.Role{input.Colour, input.From, input.To})
}

func readSpaced(src *input.Source, order []input.Role) (*graph.Graph, error) {
	if hasDictionaries(src.Text) {
		return readDictionaries(src)
	}
	return read(src, dialect{" \t", spaces, order})
}

// IsDelimited reports whether something other than white space parts the cells of text.
func IsDelimited(text string) bool {
	separator := takeSample(text, "\t;,| ", input.Columns{}).start.separator
	return separator != spaces && separator != '\t' && !hasDictionaries(text)
}

// HasHeader reports whether text has a header that names the ends of its edges.
func HasHeader(text string) bool {
	s := takeSample(text, "\t;,| ", input.Columns{})
	return s.header != nil && namesEnds(*s.header)
}

func read(src *input.Source, d dialect) (*graph.Graph, error) {
	s := takeSample(src.Text, d.separators, src.Columns)
	if len(s.rows) == 0 && s.err != nil {
		return nil, s.err
	}
	if len(s.rows) == 0 && s.header == nil {
		return nil, errors.New("the file has no rows")
	}
	noteSample(src, s, d)
	l, err := chooseLayout(src, s, d.order)
	if err != nil {
		return nil, err
	}
	r := reader{src: src, sample: s, layout: l, weights: weights{src: src, start: s.start, column: l.column[input.Weight]}}
	return r.readRows()
}

func noteSample(src *input.Source, s *sample, d dialect) {
	if separator := s.start.separator; separator != d.usual && (d.usual != spaces || separator != '\t') {
		name := map[byte]string{',': "commas", ';': "semicolons", '\t': "tabs", '|': "bars", spaces: "spaces"}[separator]
		src.Notef("took %s as the separator", name)
	}
	if len(s.title) > 0 {
		src.NoteTally(input.Tally{N: len(s.title), FirstLine: s.title[0].line}, "skipped %s above the table", "row")
	}
	if s.header != nil && !namesEnds(*s.header) && src.Columns.Order != nil {
		src.Notef("took line %d for a header", s.header.line)
	}
}

type reader struct {
	src     *input.Source
	sample  *sample
	layout  layout
	weights weights
	builder graph.Builder

	directed                         bool
	unweighted, headers, commentRows input.Tally
}

func (r *reader) readRows() (*graph.Graph, error) {
	var current row
	for scan := r.sample.start; len(r.sample.rows) > 0; {
		ok, err := scan.next(&current)
		if ok && r.isEdge(current) {
			err = r.addEdge(current)
		}
		if err != nil {
			return nil, err
		}
		if !ok {
			break
		}
	}
	g, err := r.src.Build(&r.builder)
	if err == nil {
		r.note(g)
	}
	return g, err
}

func (r *reader) isEdge(current row) bool {
	first, header := r.sample.rows[0], r.sample.header
	switch {
	case current.comment && len(current.cells) == len(first.cells) && (header == nil || current.line > header.line):
		r.commentRows.Add(current.line)
	case current.comment || current.line < first.line:
	case header != nil && slices.Equal(current.cells, header.cells) && r.layout.width != 0:
		r.headers.Add(current.line)
	default:
		return true
	}
	return false
}

func (r *reader) addEdge(current row) error {
	if err := r.checkShape(current); err != nil {
		return err
	}
	l, b := &r.layout, &r.builder
	weight := graph.Whole(1)
	if c := current.at(l.column[input.Weight]); c.present {
		var err error
		if weight, err = r.weights.parse(current.line, c.text); err != nil {
			return err
		}
	} else if l.column[input.Weight] != absent {
		r.unweighted.Add(current.line)
	}
	if directed, _ := input.Direction(current.at(l.direction).text); directed {
		r.directed = true
	}
	colour := current.at(l.column[input.Colour])
	if !colour.present {
		colour.text = r.src.DefaultColour
	}
	c := b.Colour(colour.text)
	var ends [2]graph.Vertex
	for end, role := range [...]input.Role{input.From, input.To} {
		ends[end] = b.Vertex(current.at(l.column[role]).text)
		if err := r.annotate(current, end, ends[end]); err != nil {
			return err
		}
	}
	return input.AddEdge(b, current.line, c, weight, ends[:]...)
}

func (r *reader) checkShape(current row) error {
	if n := len(current.cells); r.layout.width != 0 && n > r.layout.width {
		other := "the header has"
		if r.layout.guessed {
			other = "earlier rows have"
		}
		return input.Errorf(current.line, "the row has %d fields, but %s %d; if the extra ones do not matter, say --columns %s", n, other, r.layout.width, &r.layout)
	}
	for _, role := range [...]input.Role{input.From, input.To, input.Colour} {
		if column := r.layout.column[role]; !current.at(column).present && (role != input.Colour || r.src.DefaultColour == "") {
			return input.Errorf(current.line, "the row %s has no %s in column %d", input.QuoteAll(current.texts()), role, column+1)
		}
	}
	return nil
}

func (r *reader) annotate(current row, end int, v graph.Vertex) error {
	colour := current.at(r.layout.endColour[end])
	if !colour.present {
		return nil
	}
	pinned, err := input.ParseFlag(current.line, current.at(r.layout.endPinned[end]).text)
	if err != nil {
		return err
	}
	c := r.builder.Colour(colour.text)
	if !r.builder.Annotate(v, c) {
		name := current.at(r.layout.column[input.From+input.Role(end)]).text
		return input.Errorf(current.line, "%s is given the colour %s, but has another already", input.Quote(name), input.Quote(colour.text))
	}
	if pinned {
		r.builder.Pin(v, c)
	}
	return nil
}

func (r *reader) note(g *graph.Graph) {
	if r.directed {
		r.src.NoteDirected()
	}
	r.src.NoteTally(r.weights.commas, "read a decimal comma in %s", "weight")
	r.src.NoteTally(r.unweighted, "gave the weight 1 to %s with none", "row")
	r.src.NoteTally(r.headers, "skipped %s of the header", "repeat")
	r.src.NoteTally(r.commentRows, "skipped %s with as many fields as an edge", "comment")
	noteLookalikes(r.src, g)
	if r.layout.guessed && r.sample.header == nil {
		noteStrangeFirstRow(r.src, g)
	}
}
