package main

import (
	"fmt"
	"io"
	"sync"
	"time"
)

// progressInterval is how long a verification goes without a sign of life. Most end sooner.
const progressInterval = 200 * time.Millisecond

// A progressLine counts finished tasks and seconds on one line of a terminal.
type progressLine struct {
	out io.Writer

	mutex       sync.Mutex
	done, total int
}

func (p *progressLine) update(done, total int) {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	p.done, p.total = max(p.done, done), total
}

// show keeps the line up to date, even while no task ends, until it is cleared.
func (p *progressLine) show() (clear func()) {
	p.done, p.total = 0, 0
	start, ticker, stop := time.Now(), time.NewTicker(progressInterval), make(chan struct{})
	var drawing sync.WaitGroup
	drawing.Go(func() {
		for drawn := false; ; drawn = true {
			select {
			case <-ticker.C:
				p.draw(p.text(time.Since(start)))
			case <-stop:
				if drawn {
					p.draw("")
				}
				return
			}
		}
	})
	return func() {
		close(stop)
		drawing.Wait()
	}
}

func (p *progressLine) text(elapsed time.Duration) string {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	if p.total == 0 {
		return fmt.Sprintf("Verifying, %.1f s", elapsed.Seconds())
	}
	return fmt.Sprintf("Verifying, %.1f s: %d of %d tasks done", elapsed.Seconds(), p.done, p.total)
}

func (p *progressLine) draw(text string) {
	_, _ = io.WriteString(p.out, "\r\x1b[K"+text) // Progress is a courtesy.
}
