// Package rpc is one end of a JSON-RPC connection, with the ordering and the
// tolerance that a language server needs.
//
// It takes the place of [jsonrpc2.Conn], which ends at the first malformed
// message, failed notification or panic, and drops the answers that are still
// owed when its input closes.
package rpc

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"log/slog"
	"sync"

	"go.lsp.dev/jsonrpc2"
	"go.lsp.dev/protocol"
)

// A Conn serves the peer's messages and sends its own. It is safe for
// concurrent use.
type Conn struct {
	in  *bufio.Reader
	log *slog.Logger

	writing sync.Mutex
	out     io.Writer

	jobs sync.WaitGroup

	mu       sync.Mutex
	incoming map[jsonrpc2.ID]context.CancelFunc
	outgoing map[jsonrpc2.ID]chan *jsonrpc2.Response
	lastID   int64
}

// NewConn returns a connection that reads nothing until [Conn.Run].
func NewConn(in io.Reader, out io.Writer, log *slog.Logger) *Conn {
	return &Conn{
		in:       bufio.NewReader(in),
		out:      out,
		log:      log,
		incoming: map[jsonrpc2.ID]context.CancelFunc{},
		outgoing: map[jsonrpc2.ID]chan *jsonrpc2.Response{},
	}
}

// Run serves messages until the input or ctx ends. Before it returns, it
// cancels the requests in flight and answers them.
func (c *Conn) Run(ctx context.Context, handler Handler) error {
	defer c.jobs.Wait()
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()

	bodies := make(chan []byte)
	ended := make(chan error, 1)
	go func() { ended <- c.read(ctx, bodies) }()
	for ctx.Err() == nil {
		select {
		case body := <-bodies:
			c.receive(ctx, handler, body)
		case err := <-ended:
			return err
		case <-ctx.Done():
		}
	}
	return nil
}

// read has a goroutine of its own because a read cannot be interrupted.
func (c *Conn) read(ctx context.Context, bodies chan<- []byte) error {
	for {
		body, err := readFrame(c.in)
		if errors.Is(err, io.EOF) {
			return nil
		} else if err != nil {
			return fmt.Errorf("reading a message: %w", err)
		}
		select {
		case bodies <- body:
		case <-ctx.Done():
			return nil
		}
	}
}

// Notify sends a notification. Nobody could act on a failure, so it is logged.
func (c *Conn) Notify(method string, params any) {
	raw, err := encodeParams(params)
	if err == nil {
		err = c.write(jsonrpc2.NewNotification(method, raw))
	}
	if err != nil {
		c.log.Warn("a notification was not sent", "method", method, "error", err)
	}
}

// Call sends a request and decodes its answer into result, unless that is nil.
// A [Job] may call it. A [Handler] must not, as it holds up the answer.
func (c *Conn) Call(ctx context.Context, method string, params, result any) error {
	raw, err := encodeParams(params)
	if err != nil {
		return err
	}
	id, answer := c.expectAnswer()
	defer c.takeWaiter(id)
	if err := c.write(jsonrpc2.NewCall(id, method, raw)); err != nil {
		return err
	}
	select {
	case response := <-answer:
		if response.Err() != nil || result == nil {
			return response.Err()
		}
		return protocol.Unmarshal(response.Result(), result)
	case <-ctx.Done():
		return ctx.Err()
	}
}

func (c *Conn) expectAnswer() (jsonrpc2.ID, <-chan *jsonrpc2.Response) {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.lastID++
	id := jsonrpc2.NewNumberID(c.lastID)
	c.outgoing[id] = make(chan *jsonrpc2.Response, 1)
	return id, c.outgoing[id]
}

// takeWaiter returns nil if no call is waiting for that answer.
func (c *Conn) takeWaiter(id jsonrpc2.ID) chan<- *jsonrpc2.Response {
	c.mu.Lock()
	defer c.mu.Unlock()
	waiter := c.outgoing[id]
	delete(c.outgoing, id)
	return waiter
}

func (c *Conn) write(message jsonrpc2.Message) error {
	body := jsonrpc2.AppendMessage(nil, message)
	c.writing.Lock()
	defer c.writing.Unlock()
	return writeFrame(c.out, body)
}

// encodeParams leaves absent parameters out, as JSON-RPC forbids null there.
func encodeParams(params any) ([]byte, error) {
	if params == nil {
		return nil, nil
	}
	return protocol.Marshal(params)
}
