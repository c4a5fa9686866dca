package text

import (
	"go.lsp.dev/protocol"

	"github.com/ccg-lang/ccg/grammar"
)

// A Mapper converts the places in one file. It counts on from the last place,
// so that many on one long line do not cost its square, and is therefore not
// safe for concurrent use.
type Mapper struct {
	file     *grammar.File
	encoding Encoding

	line, offset, column int
}

// NewMapper returns a mapper for file.
func NewMapper(file *grammar.File, encoding Encoding) *Mapper {
	return &Mapper{file: file, encoding: encoding}
}

// Offset finds a position, or the nearest place to it that the file has.
func (m *Mapper) Offset(p protocol.Position) int {
	if int64(p.Line) >= int64(m.file.NumLines()) {
		return len(m.file.Text())
	}
	line := m.file.LineSpan(int(p.Line) + 1)
	return line.Start + m.encoding.index(m.file.Slice(line), p.Character)
}

// Span finds a range, whichever of its ends comes first.
func (m *Mapper) Span(r protocol.Range) grammar.Span {
	start, end := m.Offset(r.Start), m.Offset(r.End)
	return grammar.Span{Start: min(start, end), End: max(start, end)}
}

// Position locates an offset.
func (m *Mapper) Position(offset int) protocol.Position {
	line := m.file.LineAt(offset)
	span := m.file.LineSpan(line)
	if line != m.line {
		m.line, m.offset, m.column = line, span.Start, 0
	}
	offset = min(offset, span.End)
	if text := m.file.Text(); offset >= m.offset {
		m.column += m.encoding.width(text[m.offset:offset])
	} else {
		m.column -= m.encoding.width(text[offset:m.offset])
	}
	m.offset = offset
	return protocol.Position{Line: uint32(line - 1), Character: uint32(m.column)}
}

// Range locates a span.
func (m *Mapper) Range(s grammar.Span) protocol.Range {
	return protocol.Range{Start: m.Position(s.Start), End: m.Position(s.End)}
}

// Edits locates edits.
func (m *Mapper) Edits(edits []grammar.Edit) []protocol.TextEdit {
	located := make([]protocol.TextEdit, len(edits))
	for i, e := range edits {
		located[i] = protocol.TextEdit{Range: m.Range(e.Span), NewText: e.Text}
	}
	return located
}
