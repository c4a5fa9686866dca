package lsp

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"go.lsp.dev/protocol"
)

type diagnostic struct {
	Range              protocol.Range
	Severity           int
	Code, Source       string
	Message            string
	Tags               []int
	RelatedInformation []struct {
		Location location
		Message  string
	}
}

type location struct {
	URI   string
	Range protocol.Range
}

type publication struct {
	URI         string
	Version     int32
	Diagnostics []diagnostic
}

const publishMethod = "textDocument/publishDiagnostics"

// diagnostics awaits a publication for the editor's version that has the rules given.
func (e *editor) diagnostics(rules ...string) []diagnostic {
	e.t.Helper()
	return await(e, publishMethod, func(p publication) bool {
		return p.URI == e.uri && p.Version == e.version && !slices.ContainsFunc(rules, func(rule string) bool {
			return !slices.ContainsFunc(p.Diagnostics, func(d diagnostic) bool { return d.Code == rule })
		})
	}).Diagnostics
}

// marks awaits diagnostics, and gives each as its rule and what it marks.
func (e *editor) marks(rules ...string) []string {
	e.t.Helper()
	marks := []string{}
	for _, d := range e.diagnostics(rules...) {
		marks = append(marks, d.Code+" "+e.show(d.Range))
	}
	return marks
}

func TestDiagnosticOfAConflict(t *testing.T) {
	e := open(t, vsCode, conflict)
	found := e.diagnostics()
	equal(t, len(found), 1)
	d := found[0]
	equal(t, fmt.Sprint(d.Source, " ", d.Code, " ", d.Severity, " ", e.show(d.Range)), "ccg conflict-pair 2 2:b")
	contains(t, d.Message, "red", "blue", "\nhelp: ")
	equal(t, d.RelatedInformation[0].Location.URI, testURI)
	equal(t, d.RelatedInformation[0].Location.Range.Start.Line, 0)
}

func TestUnstableEdgesAreFaded(t *testing.T) {
	e := open(t, vsCode, conflict+"b = blue\n")
	found := e.diagnostics()
	equal(t, len(found), 1)
	d := found[0]
	equal(t, fmt.Sprint(d.Code, " ", d.Severity, " ", d.Tags, " ", e.show(d.Range)), "unstable-edge 4 [1] 1:a -- b : red")
}

func TestOnlyTheFaultAfterAnEmojiIsMarked(t *testing.T) {
	for capabilities, column := range map[string]uint32{vsCode: 12, utf8Only: 14} {
		found := open(t, capabilities, `"🦊" -- b : @`).diagnostics()
		equal(t, len(found), 1)
		equal(t, found[0].Range, protocol.Range{Start: protocol.Position{Character: column}, End: protocol.Position{Character: column + 1}})
	}
}

func TestByteOrderMarkIsNoPartOfAName(t *testing.T) {
	e := open(t, vsCode, "\ufeffa -- b : red\na -- c : red\n")
	equal(t, e.marks(), []string{})
	equal(t, e.symbols(), []string{"a 1:a", "b 1:b", "red 1:red", "c 2:c"})
}

func TestExpectationsFollowTheCheapRules(t *testing.T) {
	e := open(t, vsCode, conflict+"expect unstable <= 0\n")
	equal(t, e.marks(), []string{"conflict-pair 2:b"})
	equal(t, e.diagnostics()[1].Code, "expect-failed")

	e.typeAt("<= ‸0", "1")
	equal(t, e.marks(), []string{"conflict-pair 2:b"})
	equal(t, e.diagnostics()[0].Code, "conflict-pair")
}

func TestLargeFilePublishesWhatIsNearTheLastEdit(t *testing.T) {
	const conflicts = 6000
	var text strings.Builder
	for i := range conflicts {
		fmt.Fprintf(&text, "a%d -- b%[1]d : red\nb%[1]d -- c%[1]d : blue\n", i)
	}
	e := open(t, vsCode, text.String())
	marks := e.marks()
	equal(t, marks[0], "conflict-pair 2:b0")

	for _, edit := range []func(){
		func() { e.typeAt("\n‸a4000 ", " ") },
		func() { // a client may send the whole text
			e.text = strings.Replace(e.text, " a4000 ", "a4000 ", 1)
			e.change(object{"text": e.text})
		},
	} {
		edit()
		found := e.diagnostics()
		equal(t, len(found), findingsPerRuleLarge+1)
		equal(t, e.show(found[findingsPerRuleLarge/2].Range), "8002:b4000")
		contains(t, found[findingsPerRuleLarge].Message, fmt.Sprint(conflicts-findingsPerRuleLarge, " more findings"), "conflict-pair")
	}
}
