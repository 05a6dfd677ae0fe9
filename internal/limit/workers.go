package limit

import (
	"context"
	"sync"
	"sync/atomic"
	"time"
)

// turns lets work run alone in the process, to find out whether it is the one that needs the memory.
var turns sync.RWMutex

// Workers do pieces of work in parallel, each within a time and all within a limit on memory.
//
// When memory runs short, all work in progress is stopped, and each piece that may be
// innocent starts again alone. One that does not return when it is stopped is left behind.
type Workers[T any] struct {
	Memory Memory
	// Count is how many pieces may run at once.
	Count int
	// Timeout is for one piece, with both of its attempts. It is 0 for no limit.
	Timeout time.Duration
	// TriesOnce is for work that must not be repeated.
	TriesOnce bool
	Work      func(ctx context.Context, index int) T
	// Done is called once for each piece that has started, on any goroutine.
	Done func(index int, value T, how Ending)

	next    atomic.Int64
	pieces  int
	running sync.WaitGroup
	// longest is the time of the longest piece that has ended by itself.
	longest atomic.Int64
	// isExhausted is set while memory is short for a reason that no collection removes.
	isExhausted atomic.Bool
}

// An Ending says how a piece of work ended.
type Ending struct {
	// IsOutOfMemory is set if it was stopped for want of memory.
	IsOutOfMemory bool
	// IsAbandoned is set if it has not returned, so that there is no value.
	IsAbandoned bool
	Duration    time.Duration
}

// Run does the pieces below count, but starts none after the context ends.
func (w *Workers[T]) Run(ctx context.Context, count int) {
	w.pieces = count
	for range min(count, max(w.Count, 1)) {
		w.running.Add(1)
		go w.drain(ctx)
	}
	w.running.Wait()
}

// drain is a worker. If its work is abandoned, another goroutine takes its place.
func (w *Workers[T]) drain(ctx context.Context) {
	for index := int(w.next.Add(1)) - 1; index < w.pieces && ctx.Err() == nil; index = int(w.next.Add(1)) - 1 {
		if !w.do(ctx, index) {
			return
		}
	}
	w.running.Done()
}

// do reports false if the work was abandoned.
func (w *Workers[T]) do(ctx context.Context, index int) bool {
	start := time.Now()
	abandon := func(isOutOfMemory bool) {
		var none T
		w.isExhausted.Store(isOutOfMemory || w.isExhausted.Load())
		w.Done(index, none, Ending{isOutOfMemory, true, time.Since(start)})
		w.drain(ctx)
	}
	turn := turns.RLocker()
	if w.TriesOnce {
		turn = new(sync.Mutex) // It may never end, so no other work must wait for it.
	}
	value, tried := w.attempt(ctx, index, turn, 0, abandon)
	if tried == nil {
		return false
	}
	// The memory may be that of a longer piece which has just ended.
	isToBlame := tried.wasAlone.Load() && tried.duration > time.Duration(w.longest.Load())
	if tried.isOutOfMemory.Load() && !isToBlame && !w.TriesOnce && ctx.Err() == nil {
		spent := tried.duration
		if value, tried = w.attempt(ctx, index, soleTurn[T]{w}, spent, abandon); tried == nil {
			return false
		}
		if spent+tried.duration >= w.Timeout && w.Timeout > 0 {
			tried.isOutOfMemory.Store(true) // It is for want of memory that the time did not suffice.
		}
	}
	how := Ending{IsOutOfMemory: tried.isOutOfMemory.Load(), Duration: tried.duration}
	if how.IsOutOfMemory {
		turns.Lock()
		w.reclaim()
		turns.Unlock()
	} else if int64(how.Duration) > w.longest.Load() {
		w.longest.Store(int64(how.Duration))
	}
	w.Done(index, value, how)
	return true
}

// reclaim needs the sole turn.
func (w *Workers[T]) reclaim() {
	if !w.isExhausted.Load() && !w.Memory.Reclaim() {
		w.isExhausted.Store(true)
	}
}

// A soleTurn waits until no other work runs, and its memory is given back.
type soleTurn[T any] struct{ *Workers[T] }

func (t soleTurn[T]) Lock()   { turns.Lock(); t.reclaim() }
func (t soleTurn[T]) Unlock() { turns.Unlock() }

// An attempt is one run of a piece of work.
type attempt struct {
	// isOver is set by whoever ends it first: the work, or the one who abandons it.
	isOver, isOutOfMemory, wasAlone atomic.Bool
	duration                        time.Duration
}

// attempt returns no attempt if the work was abandoned, which another goroutine has then been told.
func (w *Workers[T]) attempt(ctx context.Context, index int, turn sync.Locker, spent time.Duration, abandon func(isOutOfMemory bool)) (T, *attempt) {
	turn.Lock()
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	if w.Timeout > 0 {
		var release context.CancelFunc
		ctx, release = context.WithTimeout(ctx, w.Timeout-spent)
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
			abandon(tried.isOutOfMemory.Load())
		}
	}
	claimed.Add(1)
	unclaim = w.Memory.claim(func(found pressure, isOnlyClaim bool) {
		if ctx.Err() == nil {
			tried.isOutOfMemory.Store(true)
			tried.wasAlone.Store(isOnlyClaim)
			cancel()
		}
		if found == critical {
			time.AfterFunc(criticalGrace, giveUp)
		}
	})
	claimed.Done()
	spare := context.AfterFunc(ctx, func() { time.AfterFunc(grace, giveUp) })
	start := time.Now()
	value := w.Work(ctx, index)
	tried.duration = time.Since(start)
	if spare(); !end() {
		return value, nil
	}
	return value, tried
}
