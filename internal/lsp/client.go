package lsp

import (
	"context"
	"io"
	"strconv"
	"sync"
	"time"

	"floyd/internal/lsp/protocol"
)

// A client is the way to the editor. It is safe for concurrent use.
type client struct {
	outbox chan []byte
	// gone is closed when nothing more will be written, and failure then says why.
	gone     chan struct{}
	failure  error
	goneOnce sync.Once

	mutex  sync.Mutex
	lastID int
	// awaited holds, for each request whose answer matters, where to say whether it succeeded.
	awaited map[protocol.ID]chan bool
}

func newClient(out io.Writer) *client {
	c := &client{outbox: make(chan []byte, outboxSize), gone: make(chan struct{}), awaited: map[protocol.ID]chan bool{}}
	go func() {
		for body := range c.outbox {
			if err := protocol.Write(out, body); err != nil {
				c.leave(err)
				return
			}
		}
		c.leave(io.EOF)
	}()
	return c
}

func (c *client) leave(cause error) {
	c.goneOnce.Do(func() {
		c.failure = cause
		close(c.gone)
	})
}

// closeAfter waits for the last senders, and then for their messages to be written.
// It gives up on a client that does not read.
func (c *client) closeAfter(waitForSenders func()) {
	deadline := time.AfterFunc(closeTimeout, func() { c.leave(context.DeadlineExceeded) })
	defer deadline.Stop()
	waitForSenders()
	close(c.outbox)
	<-c.gone
}

func (c *client) send(body []byte) {
	select {
	case c.outbox <- body:
	case <-c.gone:
	}
}

// tell shows or logs an error, as the method says.
func (c *client) tell(method, message string) {
	c.send(protocol.Request("", method, &protocol.MessageParams{Type: protocol.SeverityError, Message: message}))
}

func (c *client) newID() protocol.ID {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	c.lastID++
	return protocol.ID(strconv.Itoa(c.lastID))
}

// call sends the request that has an ID, and reports whether it succeeds before the context ends.
func (c *client) call(ctx context.Context, id protocol.ID, request []byte) bool {
	answer := make(chan bool, 1)
	c.mutex.Lock()
	c.awaited[id] = answer
	c.mutex.Unlock()
	defer c.deliver(protocol.Message{ID: id})
	c.send(request)
	select {
	case succeeded := <-answer:
		return succeeded
	case <-ctx.Done():
		return false
	}
}

// deliver hands a response to the call that waits for it, if one does.
func (c *client) deliver(response protocol.Message) {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	if answer := c.awaited[response.ID]; answer != nil {
		answer <- response.Error == nil
		delete(c.awaited, response.ID)
	}
}
