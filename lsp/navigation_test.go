package lsp

import (
	"fmt"
	"testing"

	"go.lsp.dev/protocol"
)

func (e *editor) places(method, place string, more ...any) (places []string) {
	e.t.Helper()
	for _, l := range ask[[]location](e, method, e.about(append(more, "position", e.at(place))...)) {
		equal(e.t, l.URI, e.uri)
		places = append(places, e.show(l.Range))
	}
	return places
}

func TestDefinition(t *testing.T) {
	e := open(t, vsCode, team+"zoe -- ops : extra\nstray ->\n")
	for place, want := range map[string][]string{
		"-- ‸cy":    {"5:cy"},
		"‸zoe --":   {"6:zoe"},
		"{ana‸":     {"2:ana"},
		"} : o‸ps":  {"1:ops"},
		"zoe -- ‸o": {"9:ops"},
		"‸extra":    {"9:extra"},
		"‸stray":    nil,
		"‸expect":   nil,
	} {
		equal(t, e.places("textDocument/definition", place), want)
	}
}

func TestReferences(t *testing.T) {
	e := open(t, vsCode, "\"é\" -- b : é # é\né = é\ne\u0301 -> c\n")
	references := func(place string, declaration bool) []string {
		return e.places("textDocument/references", place, "context", object{"includeDeclaration": declaration})
	}
	equal(t, references("‸é =", true), []string{`1:"é"`, "2:é", "3:e\u0301"})
	equal(t, references("‸é =", false), []string{`1:"é"`, "3:e\u0301"})
	equal(t, references("= ‸é", false), []string{"1:é", "2:é"})
	equal(t, references("# ‸é", true), nil)
}

func TestHighlights(t *testing.T) {
	e := open(t, vsCode, team)
	var got []string
	for _, h := range ask[[]protocol.DocumentHighlight](e, "textDocument/documentHighlight", e.about("position", e.at("‸cy"))) {
		got = append(got, fmt.Sprint(e.show(h.Range), " ", h.Kind))
	}
	equal(t, got, []string{"2:cy 2", "4:cy 2", "5:cy 3"})
}
