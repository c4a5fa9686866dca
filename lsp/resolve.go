package lsp

import (
	"context"
	"fmt"

	"go.lsp.dev/protocol"

	"github.com/ccg-lang/ccg/checker"
	"github.com/ccg-lang/ccg/grammar"
	"github.com/ccg-lang/ccg/lsp/internal/rpc"
)

// A ticket is what a client hands back to get the edits of a fix.
type ticket struct {
	URI     string `json:"uri"`
	Version int32  `json:"version"`
	Key     string `json:"key"`
}

func (s *server) resolveAction(action *protocol.CodeAction) (any, error) {
	if len(action.Data) == 0 {
		return action, nil // it was complete, but some clients ask all the same
	}
	t, err := decode[ticket](action.Data)
	if err != nil {
		return nil, err
	}
	snap, err := s.snapshot(t.URI)
	if err != nil {
		return nil, err
	}
	return rpc.Job(func(ctx context.Context) (any, error) {
		fix, warning, err := snap.redeem(ctx, t)
		if err != nil {
			return nil, err
		}
		if warning != "" && fix.Title != action.Title {
			s.show(protocol.MessageTypeWarning, warning)
		}
		action.Edit = s.workspaceEdit(snap, fix.Edits)
		return action, nil
	}), nil
}

// redeem returns a ticket's fix, and a warning if it falls short of its aim.
// A repair is worked out for the text as it is now. Any other fix is about a
// place in the text that it was offered for, and is refused after an edit.
func (snap *snapshot) redeem(ctx context.Context, t *ticket) (fix grammar.Fix, warning string, err error) {
	for _, strategy := range strategies {
		if t.Key == strategy.String() {
			return snap.repairFix(ctx, strategy)
		}
	}
	offered, ok := snap.offers.Load(t.Key)
	if !ok || t.Version != snap.version {
		return fix, "", protocol.ErrContentModified
	}
	return offered.(grammar.Fix), "", nil
}

func (snap *snapshot) repairFix(ctx context.Context, strategy checker.Strategy) (fix grammar.Fix, warning string, err error) {
	if err := snap.requireValid(); err != nil {
		return fix, "", err
	}
	repair, err := snap.repairs[strategy].wait(ctx)
	if err != nil {
		return fix, "", err
	}
	breakage := snap.breakage(repair)
	if breakage != "" || !repair.Proved() {
		warning = fmt.Sprintf("ccg: the fix %s%s.", repair.Summary, breakage)
	}
	return grammar.Fix{Title: repair.Title + breakage, Edits: repair.Edits}, warning, nil
}

// breakage is a clause about the expectations that a repair makes false, or "".
func (snap *snapshot) breakage(repair *checker.Repair) string {
	switch n := len(repair.Broken); n {
	case 0:
		return ""
	case 1:
		return fmt.Sprintf("; breaks the expect on line %d", snap.file.LineAt(repair.Broken[0].Span.Start))
	default:
		return fmt.Sprintf("; breaks %d expect statements", n)
	}
}

// requireValid names the line but quotes nothing from it: some clients make
// links out of a message's text.
func (snap *snapshot) requireValid() error {
	if faults := snap.file.Faults(); len(faults) > 0 {
		return fmt.Errorf("the file cannot be solved until the error on line %d is mended", faults[0].Line)
	}
	return nil
}
