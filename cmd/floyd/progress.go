package main

import (
	"fmt"
	"io"
	"sync"
	"time"

	"floyd"
)

// progressInterval is how long a verification goes without a sign of life. Most end sooner.
const progressInterval = 200 * time.Millisecond

// A progressLine counts finished tasks on one line of a terminal.
type progressLine struct {
	out   io.Writer
	mutex sync.Mutex
	// next is when the line is drawn again. It is zero while the line is clear and no task has ended.
	next  time.Time
	drawn bool
}

// shownIn returns options that report to the line, if its stream is a terminal.
func (p *progressLine) shownIn(options floyd.Options) floyd.Options {
	if isTerminal(p.out) {
		options.Progress = p.update
	}
	return options
}

func (p *progressLine) update(done, total int) {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	now := time.Now()
	if now.Before(p.next) {
		return
	}
	if !p.next.IsZero() {
		p.draw(fmt.Sprintf("%d of %d tasks done", done, total))
	}
	p.next = now.Add(progressInterval)
}

func (p *progressLine) clear() {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	if p.drawn {
		p.draw("")
	}
	p.next = time.Time{}
}

func (p *progressLine) draw(text string) {
	_, _ = io.WriteString(p.out, "\r\x1b[K"+text) // Progress is a courtesy.
	p.drawn = text != ""
}
