package lsp

import (
	"context"
	"fmt"
	"sync"
	"time"

	"floyd/internal/lsp/protocol"
)

// A progress tells the client how far a long verification has got.
type progress struct {
	client   *client
	isWanted bool

	mutex       sync.Mutex
	done, total int
	// token is that of the report that is shown, if one is.
	token protocol.ID
}

func (p *progress) count(done, total int) {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	p.done, p.total = done, total
}

func (p *progress) hasToken(token protocol.ID) bool {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	return token != "" && token == p.token
}

func (p *progress) setToken(token protocol.ID) {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	p.token = token
}

// show reports on a verification until the function that it returns is called.
func (p *progress) show(ctx context.Context) (end func()) {
	if !p.isWanted {
		return func() {}
	}
	p.count(0, 0)
	ctx, cancel := context.WithCancel(ctx)
	ended := make(chan struct{})
	delay := time.AfterFunc(progressDelay, func() {
		defer close(ended)
		p.report(ctx)
	})
	return func() {
		if cancel(); !delay.Stop() {
			<-ended
		}
	}
}

func (p *progress) report(ctx context.Context) {
	id := p.client.newID()
	token := `"floyd-` + id + `"`
	if !p.client.call(ctx, id, protocol.Request(id, "window/workDoneProgress/create", &protocol.ProgressTokenParams{Token: token})) {
		return
	}
	send := func(value protocol.WorkDoneProgress) {
		p.client.send(protocol.Request("", "$/progress", &protocol.ProgressParams{Token: token, Value: value}))
	}
	p.setToken(token)
	defer p.setToken("")
	defer send(protocol.WorkDoneProgress{Kind: "end"})

	// The percentage must not fall, though the count starts again for the slow tasks.
	message, percentage := p.state()
	send(protocol.WorkDoneProgress{Kind: "begin", Title: "Verifying", Cancellable: true, Message: message, Percentage: &percentage})
	for ticks := time.Tick(progressInterval); ; {
		select {
		case <-ctx.Done():
			return
		case <-ticks:
		}
		if latest, reached := p.state(); latest != message {
			message, percentage = latest, max(percentage, reached)
			send(protocol.WorkDoneProgress{Kind: "report", Cancellable: true, Message: message, Percentage: &percentage})
		}
	}
}

func (p *progress) state() (message string, percentage int) {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	if p.total == 0 {
		return "", 0
	}
	return fmt.Sprintf("%d of %d tasks", p.done, p.total), 100 * p.done / p.total
}
