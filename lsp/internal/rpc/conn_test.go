package rpc

import (
	"bufio"
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"log/slog"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"go.lsp.dev/jsonrpc2"
)

// puppet does what each method's name says.
type puppet struct {
	conn  *Conn
	notes []string
}

func (p *puppet) Notification(method string, params []byte) error {
	if method == "note" {
		p.notes = append(p.notes, string(params))
		return nil
	}
	_, err := p.Request(method, params)
	return err
}

func (p *puppet) Request(method string, _ []byte) (any, error) {
	switch method {
	case "ping":
		return "pong", nil
	case "fail":
		return nil, errors.New("no luck")
	case "panic":
		panic("boom")
	case "panic later":
		return Job(func(context.Context) (any, error) { panic("boom") }), nil
	case "wait":
		return Job(func(ctx context.Context) (any, error) {
			<-ctx.Done()
			return nil, ctx.Err()
		}), nil
	case "ask":
		return Job(func(ctx context.Context) (any, error) {
			var answer string
			err := p.conn.Call(ctx, "question", nil, &answer)
			return answer, err
		}), nil
	}
	return nil, jsonrpc2.ErrMethodNotFound
}

func frame(body string) string { return fmt.Sprintf("Content-Length: %d\r\n\r\n%s", len(body), body) }

func request(id any, method string) string {
	return frame(fmt.Sprintf(`{"jsonrpc":"2.0","id":%#v,"method":%q}`, id, method))
}

func notification(method, params string) string {
	return frame(fmt.Sprintf(`{"jsonrpc":"2.0","method":%q,"params":%s}`, method, params))
}

func newPuppet(in io.Reader, out io.Writer) *puppet {
	return &puppet{conn: NewConn(in, out, slog.New(slog.DiscardHandler))}
}

// next reads a message as its id and then its result, error code or method.
func next(t *testing.T, r *bufio.Reader) (summary string, ok bool) {
	t.Helper()
	body, err := readFrame(r)
	if err != nil {
		return "", false
	}
	var m struct {
		ID, Result json.RawMessage
		Method     string
		Error      *struct{ Code int }
	}
	if err := json.Unmarshal(body, &m); err != nil {
		t.Fatalf("%s: %v", body, err)
	}
	if m.Error != nil {
		return fmt.Sprintf("%s %d", m.ID, m.Error.Code), true
	}
	return fmt.Sprintf("%s %s%s", m.ID, m.Result, m.Method), true
}

func TestNothingEndsTheConnection(t *testing.T) {
	for name, test := range map[string]struct{ input, want string }{
		"broken JSON":             {frame(`{"jsonrpc":"2.0",`), "null -32700"},
		"empty body":              {frame(""), "null -32700"},
		"not an object":           {frame(`42`), "null -32600"},
		"batch":                   {frame(`[]`), "null -32600"},
		"wrong version":           {frame(`{"jsonrpc":"1.0","id":1,"method":"ping"}`), "1 -32600"},
		"method not a string":     {frame(`{"jsonrpc":"2.0","id":"a","method":7}`), `"a" -32600`},
		"noise between frames":    {"hello\r\n\r\nthere", ""},
		"no length":               {"Content-Type: text\r\n\r\n{}", ""},
		"length not a number":     {"Content-Length: many\r\n\r\n{}", ""},
		"negative length":         {"Content-Length: -5\r\n\r\n{}", ""},
		"length past the limit":   {"Content-Length: 99999999999\r\n\r\n{}", ""},
		"length too short":        {"Content-Length: 3\r\n\r\n" + `{"jsonrpc":"2.0"}`, "null -32700"},
		"other headers":           {"content-length: 40\nContent-Type: x\n\n" + `{"jsonrpc":"2.0","id":1,"method":"ping"}`, `1 "pong"`},
		"unknown request":         {request(1, "what"), "1 -32601"},
		"unknown notification":    {notification("$/what", "{}"), ""},
		"failed request":          {request(1, "fail"), "1 -32803"},
		"failed notification":     {notification("fail", "{}"), ""},
		"panic in a request":      {request(1, "panic"), "1 -32603"},
		"panic in a job":          {request(1, "panic later"), "1 -32603"},
		"panic in a notification": {notification("panic", "{}"), ""},
		"unexpected answer":       {frame(`{"jsonrpc":"2.0","id":5,"result":null}`), ""},
		"cancelling nothing":      {notification("$/cancelRequest", `{"id":[]}`), ""},
		"job left at the end":     {request(1, "wait"), "1 -32800"},
	} {
		t.Run(name, func(t *testing.T) {
			var out bytes.Buffer
			p := newPuppet(strings.NewReader(test.input+request(9, "ping")), &out)
			if err := p.conn.Run(t.Context(), p); err != nil {
				t.Fatal(err)
			}
			var got []string
			for r := bufio.NewReader(&out); ; {
				summary, ok := next(t, r)
				if !ok {
					break
				}
				got = append(got, summary)
			}
			want := slices.DeleteFunc([]string{test.want, `9 "pong"`}, func(s string) bool { return s == "" })
			slices.Sort(got)
			slices.Sort(want)
			if diff := cmp.Diff(want, got); diff != "" {
				t.Errorf("answers (-want +got):\n%s", diff)
			}
		})
	}
}

func TestNotificationsKeepTheirOrder(t *testing.T) {
	var input strings.Builder
	var want []string
	for i := range 500 {
		want = append(want, fmt.Sprintf("[%d]", i))
		input.WriteString(request(i, "wait") + notification("note", want[i]))
	}
	p := newPuppet(strings.NewReader(input.String()), io.Discard)
	if err := p.conn.Run(t.Context(), p); err != nil {
		t.Fatal(err)
	}
	if diff := cmp.Diff(want, p.notes); diff != "" {
		t.Errorf("notes (-want +got):\n%s", diff)
	}
}

func TestConversation(t *testing.T) {
	in, send := io.Pipe()
	received, out := io.Pipe()
	defer send.Close()
	defer received.Close()
	p := newPuppet(in, out)
	go p.conn.Run(t.Context(), p) //nolint:errcheck // it ends with the test

	r := bufio.NewReader(received)
	for _, step := range []struct{ say, hear string }{
		{request(1, "wait") + request("two", "wait") + request(3, "ping"), `3 "pong"`},
		{notification("$/cancelRequest", `{"id":"two"}`), `"two" -32800`},
		{notification("$/cancelRequest", `{"id":1}`), "1 -32800"},
		{request(4, "ask"), "1 question"},
		{frame(`{"jsonrpc":"2.0","id":1,"result":"yes"}`), `4 "yes"`},
	} {
		if _, err := io.WriteString(send, step.say); err != nil {
			t.Fatal(err)
		}
		if got, _ := next(t, r); got != step.hear {
			t.Fatalf("after %q: got %s, want %s", step.say, got, step.hear)
		}
	}
}
