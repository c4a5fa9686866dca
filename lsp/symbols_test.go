package lsp

import (
	"testing"

	"go.lsp.dev/protocol"
)

// symbols gives each as its name and place, from either form of answer.
func (e *editor) symbols() (list []string) {
	e.t.Helper()
	for _, s := range ask[[]struct {
		Name           string
		SelectionRange *protocol.Range
		Location       location
	}](e, "textDocument/documentSymbol", e.about()) {
		if s.SelectionRange != nil {
			list = append(list, s.Name+" "+e.show(*s.SelectionRange))
		} else {
			list = append(list, s.Name+" at "+e.show(s.Location.Range))
		}
	}
	return list
}

func TestSymbols(t *testing.T) {
	equal(t, open(t, vsCode, team).symbols(), []string{
		"design 1:design", "ops 1:ops", "spare 1:spare", "ana 2:ana", "ben 2:ben", "dee 3:dee",
		`"Eve Ng" 4:"Eve Ng"`, "cy 5:cy", "zoe 6:zoe", "expect optimal 7:expect optimal",
	})
}

func TestSymbolsForAClientWithoutTrees(t *testing.T) {
	equal(t, open(t, bare, `a -- "" : red`).symbols(), []string{"a at 1:a", `"" at 1:""`, "red at 1:red"})
}
