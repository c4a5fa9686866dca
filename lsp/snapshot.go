package lsp

import (
	"context"
	"sync"

	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"

	"github.com/ccg-lang/ccg/checker"
	"github.com/ccg-lang/ccg/grammar"
	"github.com/ccg-lang/ccg/graph"
	"github.com/ccg-lang/ccg/lsp/internal/text"
)

// A snapshot is one version of a document, with what is worked out about it
// on demand. It is safe for concurrent use.
type snapshot struct {
	*solving

	uri      uri.URI
	version  int32
	file     *grammar.File
	graph    *graph.Graph
	encoding text.Encoding
	lastEdit int // a line, from 1

	cancel context.CancelFunc // ends its solving

	report func() *checker.Report // of the cheap rules, cut to the findings near lastEdit
	index  func() *index
	offers sync.Map // key → grammar.Fix, for the fixes that the client has been shown
}

func newSnapshot(d *document) *snapshot {
	ctx, cancel := context.WithCancel(d.server.life)
	snap := &snapshot{
		solving:  newSolving(ctx, d.server, d.parsed, d.timeLimit),
		uri:      d.uri,
		version:  d.version,
		file:     d.parsed,
		graph:    d.parsed.Graph(),
		encoding: d.server.client.encoding,
		lastEdit: d.buffer.LastChanged() + 1,
		cancel:   cancel,
	}
	snap.report = sync.OnceValue(func() *checker.Report { return snap.checkNear(snap.lastEdit) })
	snap.index = sync.OnceValue(func() *index { return newIndex(snap.file) })
	return snap
}

func (snap *snapshot) mapper() *text.Mapper { return text.NewMapper(snap.file, snap.encoding) }

// linesOf returns the lines, from 1 and both included, that a range touches.
func (snap *snapshot) linesOf(r protocol.Range) (first, last int) {
	span := snap.mapper().Span(r)
	return snap.file.LineAt(span.Start), snap.file.LineAt(span.End)
}

// workspaceEdit ties edits to this version, if the client can check that.
func (s *server) workspaceEdit(snap *snapshot, edits []grammar.Edit) *protocol.WorkspaceEdit {
	located := snap.mapper().Edits(edits)
	if !s.client.versionedEdits {
		return &protocol.WorkspaceEdit{Changes: map[uri.URI][]protocol.TextEdit{snap.uri: located}}
	}
	change := &protocol.TextDocumentEdit{Edits: make([]protocol.TextDocumentEditElement, len(located))}
	change.TextDocument.URI, change.TextDocument.Version = snap.uri, &snap.version
	for i := range located {
		change.Edits[i] = &located[i]
	}
	return &protocol.WorkspaceEdit{DocumentChanges: []protocol.DocumentChange{change}}
}
