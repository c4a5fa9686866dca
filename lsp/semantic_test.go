package lsp

import (
	"slices"
	"testing"

	"go.lsp.dev/protocol"
)

// tokens decodes semantic tokens as their text and type.
func (e *editor) tokens(method string, more ...any) (tokens []string) {
	e.t.Helper()
	var at protocol.Position
	for t := range slices.Chunk(ask[protocol.SemanticTokens](e, method, e.about(more...)).Data, 5) {
		if t[0] > 0 {
			at.Character = 0
		}
		at.Line, at.Character = at.Line+t[0], at.Character+t[1]
		tokens = append(tokens, e.show(lineRange(at.Line, at.Character, at.Line, at.Character+t[2]))+" "+tokenLegend().TokenTypes[t[3]])
	}
	return tokens
}

func TestSemanticTokens(t *testing.T) {
	second := []string{`3:"🦊" variable`, "3:-- operator", "3:pin variable", "3:: operator", "3:red enumMember", "3:* operator", "3:2 number", "3:# 🦊 comment"}
	for _, capabilities := range []string{vsCode, utf8Only} {
		e := open(t, capabilities, "colours red = \"#f00\"\r\r\n\"🦊\" -- pin : red * 2 # 🦊\nallow self-loop @")
		equal(t, e.tokens("textDocument/semanticTokens/full"), slices.Concat(
			[]string{"1:colours keyword", "1:red enumMember", "1:= operator", `1:"#f00" string`},
			second,
			[]string{"4:allow keyword", "4:self-loop type"}))
		equal(t, e.tokens("textDocument/semanticTokens/range", "range", lineRange(2, 0, 2, 1)), second)
	}
}
