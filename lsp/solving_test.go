package lsp

import (
	"slices"
	"strings"
	"testing"

	"go.lsp.dev/protocol"

	"github.com/ccg-lang/ccg/lsp/internal/rpc"
)

// hard has a conflict on its second line, and no solver finishes it.
func hard() string { return conflict + tangle(800, 4000) }

type progressStep struct {
	Token string
	Value struct{ Kind, Title, Message string }
}

func (e *editor) progress(kind string) progressStep {
	e.t.Helper()
	return await(e, "$/progress", func(p progressStep) bool { return p.Value.Kind == kind })
}

// openWithLimit opens a document with a time limit in seconds.
func openWithLimit(t tester, capabilities, text string, limit float64) *editor {
	e := connect(t)
	e.initialize(capabilities, object{"timeLimit": limit})
	e.open(text)
	return e
}

// solveForAnHour returns while the server is solving, which it would do for an hour.
func solveForAnHour(t tester, text string) (e *editor, token string) {
	e = openWithLimit(t, vsCode, text, 3600)
	return e, e.progress("begin").Token
}

func TestHoverAnswersWhileSolving(t *testing.T) {
	e, _ := solveForAnHour(t, hard())
	contains(t, e.hover("‸b -- c"), "is contested")
	for _, step := range take[progressStep](e, "$/progress") {
		equal(t, step.Value.Kind, "report")
	}
}

func TestEditCancelsSolving(t *testing.T) {
	e, token := solveForAnHour(t, hard())
	e.send(executeMethod, e.command("ccg.colour"))
	e.typeAt("‸a", "@")
	equal(t, e.progress("end").Token, token)
	e.failsWith(rpc.CodeRequestFailed, e.sentError())
	equal(t, len(take[any](e, "workspace/applyEdit")), 0)
}

func TestCancelledRequestIsAnswered(t *testing.T) {
	e, _ := solveForAnHour(t, hard())
	e.send("ccg/preview", e.about("solve", true))
	e.notify("$/cancelRequest", object{"id": sentID})
	e.failsWith(protocol.CodeRequestCancelled, e.sentError())
}

func TestClosingDuringASolvePublishesNothingMore(t *testing.T) {
	e := openWithLimit(t, vsCode, hard()+"b = red\nexpect optimal\n", 3600)
	begun := e.progress("begin")
	equal(t, begun.Value.Title, "Deciding expect")
	e.notify("textDocument/didClose", e.about())
	equal(t, e.progress("end").Token, begun.Token)
	ask[any](e, "shutdown", object{})
	e.notify("exit", object{})
	e.must(<-e.served)

	published := take[publication](e, publishMethod)
	equal(t, published[len(published)-1], publication{URI: testURI, Diagnostics: []diagnostic{}})
}

func TestNothingIsCalledOptimalWithoutProof(t *testing.T) {
	e, token := solveForAnHour(t, hard())
	equal(t, ask[[]lens](e, "textDocument/codeLens", e.about())[0].Command.Title, "Solving…")
	said := titles(e.actions("‸b -- c"))
	equal(t, said[0], unsolvedTitles[0])

	e.notify("window/workDoneProgress/cancel", object{"token": token})
	await[any](e, "workspace/codeLens/refresh", nil)
	_, lenses := e.lenses()
	contains(t, lenses[1], "the optimum is between")
	actions := e.solvedActions("‸b -- c")
	contains(t, actions[0].Title, "the best found in the time")
	if all := strings.Join(append(append(said, lenses...), titles(actions)...), "\n"); strings.Contains(all, "optimal") {
		t.Errorf("nothing is proved, yet:\n%s", all)
	}

	e.run(actions[0])
	equal(t, slices.Contains(freshRules(t, e.text), "conflict-pair"), false)
}

func TestUnsolvedFixWorksForEveryClient(t *testing.T) {
	for _, capabilities := range []string{vsCode, noResolve, commandOnly, bare} {
		t.Run("", func(t *testing.T) {
			t.Parallel()
			e := openWithLimit(t, capabilities, hard(), 3*patience.Seconds())
			colour := e.actions("‸b -- c")[0]
			e.run(colour)
			equal(t, slices.Contains(freshRules(t, e.text), "conflict-pair"), false)
			if colour.Title == unsolvedTitles[0] {
				contains(t, e.shown(), "time ran out")
			} else { // the client could not come back for the edits, or the machine is busy
				contains(t, colour.Title, "the best found in the time")
			}
			if capabilities != vsCode {
				equal(t, len(take[any](e, "window/workDoneProgress/create")), 0)
			}
		})
	}
}
