package grammar

import (
	"iter"
	"slices"
)

// A batch is a run of parsed lines.
type batch struct {
	first      int
	statements []Statement
	vertices   []string // the names of the statements' vertices, end to end
}

// A batch ends at this many lines, or with the line that takes it past this many bytes.
const (
	batchLines = 512
	batchSize  = 128 << 10
)

func (b *batch) end() int { return b.first + len(b.statements) }

// batches parses from line first up to, but without, line end. A batch is reused
// once the next is asked for. In a long text, a second goroutine parses ahead
// while the caller works.
func (f *File) batches(first, end int, parse parser) iter.Seq[*batch] {
	const fewBatches = 16
	return func(yield func(*batch) bool) {
		if end-first > fewBatches*batchLines {
			f.parseAhead(first, end, parse, yield)
			return
		}
		var b batch
		for ; first < end; first = b.end() {
			if !yield(f.fill(&b, first, end, parse)) {
				return
			}
		}
	}
}

func (f *File) parseAhead(first, end int, parse parser, yield func(*batch) bool) {
	const ahead = 6
	free, filled := make(chan *batch, ahead), make(chan *batch, ahead)
	defer close(free)
	for range ahead {
		free <- new(batch)
	}
	var failure any
	go func() {
		defer close(filled)
		defer func() { failure = recover() }()
		for b := range free {
			first = f.fill(b, first, end, parse).end()
			if filled <- b; first == end {
				return
			}
		}
	}()
	for b := range filled {
		if !yield(b) {
			return
		}
		free <- b
	}
	if failure != nil {
		panic(failure) // on the caller's goroutine, where a server can recover
	}
}

// fill parses into b as many lines as it takes, from first on.
func (f *File) fill(b *batch, first, end int, parse parser) *batch {
	most := min(batchLines, end-first)
	n, _ := slices.BinarySearch(f.starts[first-1:first-1+most], f.starts[first-1]+batchSize)
	if b.statements == nil {
		b.statements = make([]Statement, most)
		names := make([]Span, 2*most)
		for i := range b.statements {
			b.statements[i].Names = names[2*i : 2*i : 2*i+2]
		}
	} else if last := &b.statements[len(b.statements)-1]; cap(last.Names) > batchSize {
		// Only the first place keeps the room for a huge line, or each could come to.
		names := last.Names
		last.Names, b.statements[0].Names = nil, names
	}
	b.first, b.statements, b.vertices = first, b.statements[:n], b.vertices[:0]
	allText := isText(f.text[f.starts[first-1]:f.LineSpan(first+n-1).End])
	for i := range b.statements {
		s := &b.statements[i]
		f.parseInto(s, first+i, parse, allText)
		for _, name := range s.vertices() {
			b.vertices = append(doubled(b.vertices), unquote(f.Slice(name)))
		}
	}
	return b
}
