package lsp

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"go.lsp.dev/protocol"

	"github.com/ccg-lang/ccg/grammar"
)

var errNothingToRename = errors.New("only a vertex or a colour can be renamed")

func (s *server) prepareRename(_ context.Context, snap *snapshot, params *protocol.PrepareRenameParams) (*protocol.PrepareRenamePlaceholder, error) {
	n, at, ok := snap.nameAt(params.Position)
	if !ok {
		return nil, errNothingToRename
	}
	return &protocol.PrepareRenamePlaceholder{Range: snap.mapper().Range(at), Placeholder: grammar.Quote(n.text)}, nil
}

// rename never changes the graph but for the name, so it refuses one that is taken.
func (s *server) rename(_ context.Context, snap *snapshot, params *protocol.RenameParams) (*protocol.WorkspaceEdit, error) {
	old, _, ok := snap.nameAt(params.Position)
	if !ok {
		return nil, errNothingToRename
	}
	typed := strings.TrimSpace(params.NewName)
	if typed == "" {
		return nil, errors.New("the new name is empty")
	}
	renamed := name{old.role, readName(typed)}
	if taken := snap.mentionsOf(renamed); len(taken) > 0 && renamed != old {
		return nil, fmt.Errorf("line %d has that name already, and renaming would merge the two", snap.file.LineAt(taken[0].Start))
	}
	spelling := grammar.Quote(renamed.text)
	var edits []grammar.Edit
	for _, span := range snap.mentionsOf(old) {
		edits = append(edits, snap.file.Replace(span, spelling))
	}
	return s.workspaceEdit(snap, edits), nil
}

// readName takes a name with or without its quotes.
func readName(typed string) string {
	for _, spelling := range []string{typed, grammar.Quote(typed)} {
		f := grammar.Parse(spelling)
		if tokens := f.Tokens(1); len(tokens) == 1 && tokens[0].Role == grammar.RoleVertex && f.Slice(tokens[0].Span) == spelling {
			return f.Name(tokens[0].Span)
		}
	}
	return typed
}
