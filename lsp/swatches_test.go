package lsp

import (
	"fmt"
	"testing"

	"go.lsp.dev/protocol"
)

const painted = "colours ops = \"#f80\", teal\na -- b : ops\nb = teal\n"

func (e *editor) swatches() []protocol.ColorInformation {
	e.t.Helper()
	return ask[[]protocol.ColorInformation](e, "textDocument/documentColor", e.about())
}

func TestSwatches(t *testing.T) {
	e := open(t, vsCode, painted)
	var got []string
	for _, s := range e.swatches() {
		got = append(got, fmt.Sprintf("%s %.0f %.0f %.0f", e.show(s.Range), 255*s.Color.Red, 255*s.Color.Green, 255*s.Color.Blue))
	}
	equal(t, got, []string{`1:"#f80" 255 136 0`, "1:teal 0 128 128", "2:ops 255 136 0", "3:teal 0 128 128"})
}

func TestPickerChangesOnlyThePalette(t *testing.T) {
	e := open(t, vsCode, painted)
	for i := range e.swatches() {
		at := e.swatches()[i].Range
		for _, green := range []float64{0, 0.5} { // as in a drag
			picked := ask[[]protocol.ColorPresentation](e, "textDocument/colorPresentation", e.about("range", at, "color", protocol.Color{Green: green, Blue: 1}))
			e.apply([]protocol.TextEdit{picked[0].TextEdit})
		}
	}
	equal(t, e.text, "colours ops = \"#0080ff\", teal = \"#0080ff\"\na -- b : ops\nb = teal\n")
}
