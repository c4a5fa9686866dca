package lsp

import (
	"slices"

	"go.lsp.dev/protocol"

	"github.com/ccg-lang/ccg/lsp/internal/text"
)

// abilities holds what the client can do, of the things that change an answer.
type abilities struct {
	encoding text.Encoding
	progress bool

	applyEdit      bool
	versionedEdits bool
	actionLiterals bool
	resolveEdits   bool

	markdownHover bool
	symbolTree    bool
	prepareRename bool
	refreshLenses bool
}

func abilitiesOf(c protocol.ClientCapabilities) abilities {
	workspace, document := value(c.Workspace), value(c.TextDocument)
	action := value(document.CodeAction)
	encoding := text.UTF16
	if slices.Contains(value(c.General).PositionEncodings, protocol.PositionEncodingKindUTF8) {
		encoding = text.UTF8
	}
	return abilities{
		encoding: encoding,
		progress: value(value(c.Window).WorkDoneProgress),

		applyEdit:      value(workspace.ApplyEdit),
		versionedEdits: value(value(workspace.WorkspaceEdit).DocumentChanges),
		actionLiterals: action.CodeActionLiteralSupport.CodeActionKind.ValueSet != nil,
		resolveEdits:   value(action.DataSupport) && slices.Contains(action.ResolveSupport.Properties, "edit"),

		markdownHover: prefersMarkdown(value(document.Hover).ContentFormat),
		symbolTree:    value(value(document.DocumentSymbol).HierarchicalDocumentSymbolSupport),
		prepareRename: value(value(document.Rename).PrepareSupport),
		refreshLenses: value(value(workspace.CodeLens).RefreshSupport),
	}
}

func prefersMarkdown(formats []protocol.MarkupKind) bool {
	return len(formats) > 0 && formats[0] == protocol.MarkupKindMarkdown
}

// value reads an optional member, whose absence means its zero value.
func value[T any](optional *T) (v T) {
	if optional != nil {
		v = *optional
	}
	return v
}

// show puts a message in front of the user.
func (s *server) show(level protocol.MessageType, message string) {
	s.conn.Notify(protocol.MethodWindowShowMessage, &protocol.ShowMessageParams{Type: level, Message: message})
}
