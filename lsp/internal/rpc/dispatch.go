package rpc

import (
	"context"
	"encoding/json"
	"errors"
	"runtime/debug"

	"go.lsp.dev/jsonrpc2"
	"go.lsp.dev/protocol"
)

// A Handler takes the peer's messages one at a time, in the order sent.
type Handler interface {
	// Notification acts on a notification. An error is logged.
	Notification(method string, params []byte) error
	// Request returns the result, or a [Job] that will find it.
	Request(method string, params []byte) (any, error)
}

// A Job finishes a request while later messages are handled. Its context ends
// when the peer cancels the request.
type Job func(ctx context.Context) (any, error)

// CodeRequestFailed is the code of any error that has none of its own.
const CodeRequestFailed = jsonrpc2.Code(protocol.LSPErrorCodesRequestFailed)

func (c *Conn) receive(ctx context.Context, handler Handler, body []byte) {
	message, err := jsonrpc2.DecodeMessage(body)
	if err != nil {
		c.refuse(body, err)
		return
	}
	switch m := message.(type) {
	case *jsonrpc2.Call:
		c.serveRequest(ctx, handler, m)
	case *jsonrpc2.Notification:
		if err := c.Guard(func() error { return c.serveNotification(handler, m) }); err != nil {
			c.log.Warn("a notification was ignored", "method", m.Method(), "error", err)
		}
	case *jsonrpc2.Response:
		if waiter := c.takeWaiter(m.ID()); waiter != nil {
			waiter <- m
		}
	}
}

// refuse answers a malformed message, under its id if it is a request with one.
func (c *Conn) refuse(body []byte, cause error) {
	c.log.Warn("a malformed message was refused", "error", cause)
	if !json.Valid(body) {
		c.reply(jsonrpc2.ID{}, nil, jsonrpc2.ErrParse)
		return
	}
	var envelope struct{ ID, Method json.RawMessage }
	var id jsonrpc2.ID
	if json.Unmarshal(body, &envelope) == nil && envelope.Method != nil {
		id = decodeID(envelope.ID)
	}
	c.reply(id, nil, jsonrpc2.ErrInvalidRequest)
}

func (c *Conn) serveNotification(handler Handler, n *jsonrpc2.Notification) error {
	if n.Method() != protocol.MethodCancelRequest {
		return handler.Notification(n.Method(), n.Params())
	}
	var params struct{ ID json.RawMessage }
	if err := json.Unmarshal(n.Params(), &params); err != nil {
		return err
	}
	c.cancelRequest(decodeID(params.ID))
	return nil
}

func (c *Conn) serveRequest(ctx context.Context, handler Handler, call *jsonrpc2.Call) {
	var result any
	err := c.Guard(func() (err error) {
		result, err = handler.Request(call.Method(), call.Params())
		return err
	})
	job, ok := result.(Job)
	if !ok || err != nil {
		c.reply(call.ID(), result, err)
		return
	}

	ctx, cancel := context.WithCancel(ctx)
	c.mu.Lock()
	c.incoming[call.ID()] = cancel
	c.mu.Unlock()
	c.jobs.Go(func() {
		defer cancel()
		err := c.Guard(func() (err error) {
			result, err = job(ctx)
			return err
		})
		c.cancelRequest(call.ID())
		c.reply(call.ID(), result, err)
	})
}

func (c *Conn) cancelRequest(id jsonrpc2.ID) {
	c.mu.Lock()
	defer c.mu.Unlock()
	if cancel, ok := c.incoming[id]; ok {
		cancel()
		delete(c.incoming, id)
	}
}

// Guard calls f, and turns a panic into a logged internal error.
func (c *Conn) Guard(f func() error) (err error) {
	defer func() {
		if cause := recover(); cause != nil {
			c.log.Error("recovered from a panic", "cause", cause, "stack", string(debug.Stack()))
			err = jsonrpc2.Errorf(jsonrpc2.InternalError, "internal error: %v", cause)
		}
	}()
	return f()
}

func (c *Conn) reply(id jsonrpc2.ID, result any, err error) {
	var raw []byte
	if err == nil {
		raw, err = protocol.Marshal(result)
	}
	if err := c.write(jsonrpc2.NewResponse(id, raw, withCode(err))); err != nil {
		c.log.Warn("an answer was not sent", "error", err)
	}
}

func withCode(err error) error {
	if _, coded := errors.AsType[*jsonrpc2.Error](err); coded || err == nil {
		return err
	}
	if errors.Is(err, context.Canceled) {
		return protocol.ErrRequestCancelled
	}
	return jsonrpc2.NewError(CodeRequestFailed, err.Error())
}

// decodeID returns the null id unless raw is a whole number or a string.
func decodeID(raw json.RawMessage) jsonrpc2.ID {
	var number *int64
	if json.Unmarshal(raw, &number) == nil && number != nil {
		return jsonrpc2.NewNumberID(*number)
	}
	var text *string
	if json.Unmarshal(raw, &text) == nil && text != nil {
		return jsonrpc2.NewStringID(*text)
	}
	return jsonrpc2.ID{}
}
