package lsp

import (
	"fmt"
	"testing"

	"go.lsp.dev/protocol"
)

func (e *editor) hints(r protocol.Range) (hints []string) {
	e.t.Helper()
	for _, h := range ask[[]struct {
		Position protocol.Position
		Label    string
	}](e, "textDocument/inlayHint", e.about("range", r)) {
		hints = append(hints, fmt.Sprint(h.Position, " ", h.Label))
	}
	return hints
}

func TestInlayHintsShowImpliedColours(t *testing.T) {
	e := open(t, vsCode, "a -- b : red\na -- \"🦊\" : green # note\nb -- c -- d : blue\nd -- e : green\na -- e : green\nb = blue\n")
	equal(t, e.hints(e.whole()), []string{`{1 24} ⇒ a, "🦊" are green`, "{2 18} ⇒ c is blue", "{3 14} ⇒ e is green"})
	equal(t, e.hints(lineRange(3, 0, 4, 0)), []string{"{3 14} ⇒ e is green"})
}

func TestInlayHintIsShort(t *testing.T) {
	e := open(t, vsCode, "{a, b, c, d, e} : red")
	equal(t, e.hints(e.whole()), []string{"{0 21} ⇒ a, b, c and 2 more are red"})
}
