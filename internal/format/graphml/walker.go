package graphml

import (
	"encoding/xml"
	"errors"
	"io"
	"strings"

	"github.com/ccg-lang/ccg/internal/format/input"
)

// A walker descends through XML elements, and stops for good at the first
// error. It loads nothing from outside, and expands no declared entity.
type walker struct {
	decoder *xml.Decoder
	open    []xml.Name
	err     error
}

// An element is a start tag. Names lose their prefixes.
type element struct {
	name  string
	attrs []xml.Attr
	line  int
}

func (e element) attribute(name string) (string, bool) {
	for _, a := range e.attrs {
		if a.Name.Local == name {
			return a.Value, true
		}
	}
	return "", false
}

func newWalker(text string) *walker {
	decoder := xml.NewDecoder(strings.NewReader(input.WithLineFeeds(text)))
	// Whatever the declaration says, the text is decoded already.
	decoder.CharsetReader = func(_ string, r io.Reader) (io.Reader, error) { return r, nil }
	return &walker{decoder: decoder}
}

func (w *walker) fail(err error) {
	if w.err == nil {
		w.err = err
	}
}

func (w *walker) failf(line int, format string, args ...any) {
	w.fail(input.Errorf(line, format, args...))
}

func (w *walker) required(e element, name string) string {
	value, ok := e.attribute(name)
	if !ok {
		w.failf(e.line, "the <%s> has no %s", e.name, name)
	}
	return value
}

// children reads to the end of the open element, and visits each one directly
// in it. What a visit leaves unread of its element is skipped.
func (w *walker) children(visit func(element)) { w.content(visit, nil) }

// value is the text of the open element e, without the line ends and
// indentation that a pretty-printer puts around it. It may visit elements too.
func (w *walker) value(e element, visit func(element)) string {
	var text strings.Builder
	w.content(visit, &text)
	if space, _ := e.attribute("space"); space != "preserve" {
		return strings.TrimSpace(text.String())
	}
	return text.String()
}

func (w *walker) content(visit func(element), text *strings.Builder) {
	for depth := len(w.open); w.err == nil && len(w.open) >= depth; {
		line, _ := w.decoder.InputPos()
		token, err := w.decoder.RawToken()
		if err != nil {
			w.finish(line, err)
			return
		}
		switch token := token.(type) {
		case xml.StartElement:
			if w.open = append(w.open, token.Name); len(w.open) > input.MaxDepth {
				w.fail(&input.Error{Line: line, Err: input.ErrTooDeep})
			} else if visit != nil && len(w.open) == depth+1 {
				visit(element{token.Name.Local, token.Attr, line})
			}
		case xml.EndElement:
			w.close(line, token.Name)
		case xml.CharData:
			if text != nil && len(w.open) == depth {
				text.Write(token)
			}
		}
	}
}

func (w *walker) close(line int, name xml.Name) {
	switch last := len(w.open) - 1; {
	case last < 0:
		w.failf(line, "bad XML: </%.40s> closes nothing", name.Local)
	case w.open[last] != name:
		w.failf(line, "bad XML: <%.40s> is closed by </%.40s>", w.open[last].Local, name.Local)
	default:
		w.open = w.open[:last]
	}
}

// finish explains the error that ends the tokens, unless the file is whole.
func (w *walker) finish(line int, err error) {
	syntax, ok := errors.AsType[*xml.SyntaxError](err)
	switch {
	case ok && strings.Contains(syntax.Msg, "entity"):
		w.failf(syntax.Line, "bad XML: %.80s; write & as &amp;, and note that ccg loads and expands no declared entity", syntax.Msg)
	case ok:
		w.failf(syntax.Line, "bad XML: %.120s", syntax.Msg)
	case !errors.Is(err, io.EOF):
		w.failf(line, "bad XML: %w", err)
	case len(w.open) > 0:
		w.failf(line, "bad XML: the file ends inside <%.40s>", w.open[len(w.open)-1].Local)
	}
}
