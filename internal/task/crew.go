package task

import (
	"context"
	"sync"
	"sync/atomic"
	"time"
)

const (
	// grace is how long work is waited for after its context ends, and direGrace how long when memory is dire.
	grace     = 400 * time.Millisecond
	direGrace = 40 * time.Millisecond
)

// turns lets work run alone in the process, to find out whether it is the one that needs the memory.
var turns sync.RWMutex

// A crew does pieces of work in parallel, each within a time and all within a budget.
//
// When memory runs short, all work in progress is stopped, and each piece that may be
// innocent starts again alone. One that does not return when it is stopped is left behind.
type crew[T any] struct {
	budget  budget
	workers int
	// timeout is for one piece, with both of its attempts. It is 0 for no limit.
	timeout time.Duration
	// triesOnce is for work that must not be repeated.
	triesOnce bool
	work      func(ctx context.Context, index int) T
	// done is called once for each piece that has started, on any goroutine.
	done func(index int, value T, how ending)

	next    atomic.Int64
	count   int
	running sync.WaitGroup
	// longest is the time of the longest piece that has ended by itself.
	longest atomic.Int64
	// isExhausted is set while memory is short for a reason that no collection removes.
	isExhausted atomic.Bool
}

// An ending says how a piece of work ended.
type ending struct {
	// isStarved is set if it was stopped for want of memory.
	isStarved bool
	// isAbandoned is set if it has not returned, so that there is no value.
	isAbandoned bool
	duration    time.Duration
}

// run does the pieces below count, but starts none after the context ends.
func (c *crew[T]) run(ctx context.Context, count int) {
	c.count = count
	for range min(count, max(c.workers, 1)) {
		c.running.Add(1)
		go c.drain(ctx)
	}
	c.running.Wait()
}

// drain is a worker. If its work is abandoned, another goroutine takes its place.
func (c *crew[T]) drain(ctx context.Context) {
	for index := int(c.next.Add(1)) - 1; index < c.count && ctx.Err() == nil; index = int(c.next.Add(1)) - 1 {
		if !c.do(ctx, index) {
			return
		}
	}
	c.running.Done()
}

// do reports false if the work was abandoned.
func (c *crew[T]) do(ctx context.Context, index int) bool {
	start := time.Now()
	abandon := func(isStarved bool) {
		var none T
		c.isExhausted.Store(isStarved || c.isExhausted.Load())
		c.done(index, none, ending{isStarved, true, time.Since(start)})
		c.drain(ctx)
	}
	turn := turns.RLocker()
	if c.triesOnce {
		turn = new(sync.Mutex) // It may never end, so no other work must wait for it.
	}
	value, tried := c.attempt(ctx, index, turn, 0, abandon)
	if tried == nil {
		return false
	}
	// The memory may be that of a longer piece which has just ended.
	isToBlame := tried.wasAlone.Load() && tried.duration > time.Duration(c.longest.Load())
	if tried.isStarved.Load() && !isToBlame && !c.triesOnce && ctx.Err() == nil {
		spent := tried.duration
		if value, tried = c.attempt(ctx, index, soleTurn[T]{c}, spent, abandon); tried == nil {
			return false
		}
		if spent+tried.duration >= c.timeout && c.timeout > 0 {
			tried.isStarved.Store(true) // It is for want of memory that the time did not suffice.
		}
	}
	how := ending{isStarved: tried.isStarved.Load(), duration: tried.duration}
	if how.isStarved {
		turns.Lock()
		c.reclaim()
		turns.Unlock()
	} else if int64(how.duration) > c.longest.Load() {
		c.longest.Store(int64(how.duration))
	}
	c.done(index, value, how)
	return true
}

// reclaim needs the sole turn.
func (c *crew[T]) reclaim() {
	if !c.isExhausted.Load() && !c.budget.reclaim() {
		c.isExhausted.Store(true)
	}
}

// A soleTurn waits until no other work runs, and its memory is given back.
type soleTurn[T any] struct{ *crew[T] }

func (t soleTurn[T]) Lock()   { turns.Lock(); t.reclaim() }
func (t soleTurn[T]) Unlock() { turns.Unlock() }

// An attempt is one run of a piece of work.
type attempt struct {
	// isOver is set by whoever ends it first: the work, or the one who abandons it.
	isOver, isStarved, wasAlone atomic.Bool
	duration                    time.Duration
}

// attempt returns no attempt if the work was abandoned, which another goroutine has then been told.
func (c *crew[T]) attempt(ctx context.Context, index int, turn sync.Locker, spent time.Duration, abandon func(isStarved bool)) (T, *attempt) {
	turn.Lock()
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	if c.timeout > 0 {
		var release context.CancelFunc
		ctx, release = context.WithTimeout(ctx, c.timeout-spent)
		defer release()
	}
	tried := &attempt{}
	var unclaim func()
	var claimed sync.WaitGroup
	end := func() bool {
		if tried.isOver.Swap(true) {
			return false
		}
		claimed.Wait()
		unclaim()
		turn.Unlock()
		return true
	}
	giveUp := func() {
		if end() {
			abandon(tried.isStarved.Load())
		}
	}
	claimed.Add(1)
	unclaim = c.budget.claim(func(found strain, isOnlyClaim bool) {
		if ctx.Err() == nil {
			tried.isStarved.Store(true)
			tried.wasAlone.Store(isOnlyClaim)
			cancel()
		}
		if found == dire {
			time.AfterFunc(direGrace, giveUp)
		}
	})
	claimed.Done()
	spare := context.AfterFunc(ctx, func() { time.AfterFunc(grace, giveUp) })
	start := time.Now()
	value := c.work(ctx, index)
	tried.duration = time.Since(start)
	if spare(); !end() {
		return value, nil
	}
	return value, tried
}
