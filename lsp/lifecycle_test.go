package lsp

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"strings"
	"testing"

	"go.lsp.dev/jsonrpc2"
)

func TestLifecycle(t *testing.T) {
	e := connect(t)
	e.refusal(jsonrpc2.ServerNotInitialized, "shutdown", object{})
	e.open(conflict)
	e.refusal(jsonrpc2.InvalidParams, "initialize", []int{1})

	e.initialize(vsCode, nil)
	e.refusal(jsonrpc2.InvalidRequest, "initialize", object{})
	e.refusal(jsonrpc2.InvalidParams, "textDocument/hover", e.about()) // it was opened too early
	e.refusal(jsonrpc2.MethodNotFound, "textDocument/moniker", e.about())
	e.refusal(jsonrpc2.MethodNotFound, "$/unheardOf", object{})

	ask[any](e, "shutdown", object{})
	e.refusal(jsonrpc2.InvalidRequest, "textDocument/hover", e.about())
	e.notify("exit", object{})
	e.must(<-e.served)
}

func TestExitWithoutShutdown(t *testing.T) {
	e := open(t, vsCode, conflict)
	e.diagnostics()
	e.notify("exit", object{})
	equal(t, errors.Is(<-e.served, ErrNoShutdown), true)
}

func TestServeEndsWithItsContext(t *testing.T) {
	silence, client := io.Pipe()
	defer client.Close()
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	equal(t, errors.Is(Serve(ctx, silence, io.Discard, Options{}), ErrNoShutdown), true)
}

func TestSessionSentAllAtOnceIsAnsweredInFull(t *testing.T) {
	var in, out bytes.Buffer
	for _, body := range []string{
		`"id":1,"method":"initialize","params":{"capabilities":{}}`,
		`"method":"textDocument/didOpen","params":{"textDocument":{"uri":"untitled:1","version":1,"text":"a -- b : red\n@"}}`,
		`"id":2,"method":"textDocument/hover","params":{`,
		`"method":"$/unheardOf"`,
		`"method":"textDocument/didChange"`,
		`"id":3,"method":"textDocument/hover","params":{"textDocument":{"uri":"untitled:1"},"position":{"line":0,"character":0}}`,
		`"id":4,"method":"shutdown"`,
		`"method":"exit"`,
	} {
		body = `{"jsonrpc":"2.0",` + body + "}"
		fmt.Fprintf(&in, "Content-Length: %d\r\n\r\n%s", len(body), body)
	}
	if err := Serve(t.Context(), &in, &out, Options{Version: "1.2.3"}); err != nil {
		t.Fatal(err)
	}
	contains(t, out.String(), `"version":"1.2.3"`, `"code":"syntax"`, `"code":-32700`, "Vertex a takes red", `"id":4,"result":null`)
}

func TestPanicLeavesTheDocumentServed(t *testing.T) {
	e := connect(t, func(s *server) {
		s.notifications["test/panic"] = func([]byte) error { panic("in a notification") }
		s.requests["test/panic"] = query(s, func(context.Context, *snapshot, *object) (any, error) { panic("in a request") })
		s.requests["test/solve"] = query(s, func(ctx context.Context, snap *snapshot, _ *object) (any, error) {
			return newTask(snap.solving, func() (any, error) { panic("in a solve") }).wait(ctx)
		})
	})
	e.initialize(vsCode, nil)
	e.open(conflict)
	e.notify("test/panic", object{})
	e.refusal(jsonrpc2.InternalError, "test/panic", e.about())
	e.refusal(jsonrpc2.InternalError, "test/solve", e.about())
	e.typeAt("‸a", "\n")
	equal(t, e.marks(), []string{"conflict-pair 3:b"})
	contains(t, e.logged(), "in a notification", "in a request", "in a solve")
}

func TestCapabilitiesSuitTheClient(t *testing.T) {
	summary := func(capabilities string) string {
		c := connect(t).initialize(capabilities, nil)
		return fmt.Sprint(c["positionEncoding"], " ", c["renameProvider"], " ", c["codeActionProvider"], " ", c["textDocumentSync"])
	}
	const sync = " map[change:2 openClose:true]"
	equal(t, summary(vsCode), "utf-16 map[prepareProvider:true] map[codeActionKinds:[quickfix source.fixAll] resolveProvider:true]"+sync)
	equal(t, summary(utf8Only), "utf-8 true true"+sync)
	// Lua writes an empty table as a list.
	equal(t, summary(strings.Replace(utf8Only, "}}", `}, "workspace": []}`, 1)), "utf-8 true true"+sync)
}
