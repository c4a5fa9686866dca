package lsp

import (
	"cmp"
	"context"
	"errors"
	"fmt"

	"go.lsp.dev/protocol"

	"github.com/ccg-lang/ccg/checker"
	"github.com/ccg-lang/ccg/grammar"
	"github.com/ccg-lang/ccg/lsp/internal/rpc"
)

// commandApply takes a ticket, from a client that cannot resolve a fix.
const commandApply = "ccg.apply"

// commandFor names the command that repairs the document whose URI it is given.
func commandFor(strategy checker.Strategy) string { return "ccg." + strategy.String() }

func commands() []string {
	var names []string
	for _, strategy := range strategies {
		names = append(names, commandFor(strategy))
	}
	return append(names, commandApply)
}

func (s *server) executeCommand(params *protocol.ExecuteCommandParams) (rpc.Job, error) {
	t, err := ticketOf(params)
	if err != nil {
		return nil, err
	}
	snap, err := s.snapshot(t.URI)
	if err != nil {
		return nil, err
	}
	return func(ctx context.Context) (any, error) {
		fix, warning, err := snap.redeem(ctx, t)
		if errors.Is(err, protocol.ErrContentModified) {
			// Clients keep quiet about that code, and the user is waiting.
			err = errors.New("the file changed before the fix was ready, so it was not applied")
		}
		if err == nil {
			err = s.apply(ctx, snap, fix)
		}
		switch {
		case err != nil:
		case warning != "":
			s.show(protocol.MessageTypeWarning, warning)
		case len(fix.Edits) == 0:
			s.show(protocol.MessageTypeInfo, "ccg: there is nothing to change.")
		case params.Command != commandApply:
			s.show(protocol.MessageTypeInfo, fix.Title+".")
		}
		return nil, err
	}, nil
}

func ticketOf(params *protocol.ExecuteCommandParams) (*ticket, error) {
	var argument protocol.LSPAny
	if len(params.Arguments) == 1 {
		argument = params.Arguments[0]
	}
	if params.Command == commandApply {
		return decode[ticket](argument)
	}
	for _, strategy := range strategies {
		if params.Command != commandFor(strategy) {
			continue
		}
		spelling, err := decode[string](argument)
		if err != nil {
			return nil, invalidParams("%s takes one argument, the URI of a document", params.Command)
		}
		return &ticket{URI: *spelling, Key: strategy.String()}, nil
	}
	return nil, invalidParams("unknown command %q", params.Command)
}

func (s *server) apply(ctx context.Context, snap *snapshot, fix grammar.Fix) error {
	if len(fix.Edits) == 0 {
		return nil
	}
	params := &protocol.ApplyWorkspaceEditParams{Label: &fix.Title, Edit: *s.workspaceEdit(snap, fix.Edits)}
	var result protocol.ApplyWorkspaceEditResult
	if err := s.conn.Call(ctx, protocol.MethodWorkspaceApplyEdit, params, &result); err != nil {
		return fmt.Errorf("the editor did not take the fix: %w", err)
	}
	if !result.Applied {
		return fmt.Errorf("the editor did not apply the fix: %s", cmp.Or(value(result.FailureReason), "the file may have changed"))
	}
	return nil
}
