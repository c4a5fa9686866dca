package lsp

import (
	"sync"
	"time"

	"go.lsp.dev/uri"

	"github.com/ccg-lang/ccg/grammar"
	"github.com/ccg-lang/ccg/lsp/internal/text"
)

// A document is a text that the client has open. It is parsed only when a
// snapshot is wanted, so a burst of edits is parsed once.
//
// Only the goroutine that takes the messages changes it.
type document struct {
	server *server
	uri    uri.URI // as the client spelled it

	changed chan struct{} // holds a token while diagnostics are due
	settled chan struct{} // closed once changed is closed and drained

	// publishing is held from seeing that a snapshot is current until its
	// diagnostics are sent, so that nothing older can follow them.
	publishing sync.Mutex

	mu        sync.Mutex
	buffer    *text.Buffer
	version   int32
	timeLimit time.Duration
	parsed    *grammar.File // the text of the last snapshot
	current   *snapshot     // nil if there was a change since
	closed    bool
}

func (s *server) newDocument(u uri.URI, version int32, content string) *document {
	d := &document{
		server:    s,
		uri:       u,
		changed:   make(chan struct{}, 1),
		settled:   make(chan struct{}),
		buffer:    text.NewBuffer(content, s.client.encoding),
		version:   version,
		timeLimit: s.timeLimit,
	}
	d.changed <- struct{}{}
	return d
}

// edit changes nothing if it fails.
func (d *document) edit(version int32, changes []text.Change) error {
	d.mu.Lock()
	defer d.mu.Unlock()
	if err := d.buffer.Apply(changes); err != nil {
		return err
	}
	d.version = version
	d.renew()
	return nil
}

func (d *document) setTimeLimit(limit time.Duration) {
	d.mu.Lock()
	defer d.mu.Unlock()
	d.timeLimit = limit
	d.renew()
}

// renew drops the snapshot and asks for fresh diagnostics.
func (d *document) renew() {
	d.dropSnapshot()
	select {
	case d.changed <- struct{}{}:
	default:
	}
}

func (d *document) dropSnapshot() {
	if d.current != nil {
		d.current.cancel()
		d.current = nil
	}
}

// close returns once nothing more can be published about d.
func (d *document) close() {
	d.publishing.Lock()
	defer d.publishing.Unlock()
	d.mu.Lock()
	defer d.mu.Unlock()
	d.closed = true
	d.dropSnapshot()
	close(d.changed)
}

// snapshot returns the document as it is now, or nil once it is closed.
func (d *document) snapshot() *snapshot {
	d.mu.Lock()
	defer d.mu.Unlock()
	if d.current != nil || d.closed {
		return d.current
	}
	if d.parsed == nil {
		d.parsed = grammar.Parse(d.buffer.String())
	} else {
		d.parsed = d.parsed.Update(d.buffer.String())
	}
	d.current = newSnapshot(d)
	return d.current
}

func (d *document) isAt(snap *snapshot) bool {
	d.mu.Lock()
	defer d.mu.Unlock()
	return d.current == snap
}
