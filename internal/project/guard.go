package project

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"sync"
	"sync/atomic"
	"time"

	"floyd/internal/cpp"
	"floyd/internal/diag"
	"floyd/internal/limit"
	"floyd/internal/source"
)

var errNoRoom = errors.New("there is no memory for it")

// A Guard keeps the reading of a project within a limit on memory. Parsing heeds no context, so a guard stops
// it between files. It gives all or nothing, since what fits must not depend on the order of the files.
type Guard struct {
	memory limit.Memory
	// mayLeave says that the process is about to end, so that work can be left behind in place of being foreseen.
	mayLeave bool
	// isFull is set, and stopped closed, when the project does not fit.
	isFull  *atomic.Bool
	stopped chan struct{}
	// spent is the time of all work so far, and isLate says that some was left behind for want of time.
	spent  time.Duration
	isLate bool

	// reading is held while the caller's reader is in use, which must end when the guard does.
	reading sync.Mutex

	mutex sync.Mutex
	// largest is the source with the most tokens so far, which takes the blame.
	largest       string
	largestTokens int
	// reserved is the memory that the parses in progress may need, and parsed tells of the end of one.
	reserved int64
	parsed   sync.Cond
}

// NewGuard takes a flag that is not set. Units keep it for their next version, so it lasts as long as the project.
func NewGuard(within limit.Memory, isFull *atomic.Bool, mayLeave bool) *Guard {
	g := &Guard{memory: within, mayLeave: mayLeave, isFull: isFull, stopped: make(chan struct{})}
	g.parsed.L = &g.mutex
	return g
}

func (g *Guard) stop() {
	if !g.isFull.Swap(true) {
		close(g.stopped)
	}
}

// IsStopped reports whether the project has been found not to fit.
func (g *Guard) IsStopped() bool { return g.isFull.Load() }

// Run reports whether work ended within the limit. If not, what it made must be dropped, and it may still be running.
// Only a guard that may leave heeds the context.
func (g *Guard) Run(ctx context.Context, work func()) bool {
	start := time.Now()
	g.await(ctx, work)
	g.spent += time.Since(start)
	g.reading.Lock()
	defer g.reading.Unlock()
	return !g.IsStopped()
}

// RunWithin is Run for some files, with what is left of the time that a task's two limits give each.
func (g *Guard) RunWithin(ctx context.Context, timeout time.Duration, files int, work func()) bool {
	// The test keeps the product from overflowing.
	if each := 2*timeout + readingSlack; timeout > 0 && timeout < time.Duration(math.MaxInt64/4/max(files, 1)) {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, each*time.Duration(max(files, 1))-g.spent)
		defer cancel()
	}
	return g.Run(ctx, work)
}

// TimeLeft returns the time for a proof and for the search that follows it, once slow reading is paid for.
func (g *Guard) TimeLeft(timeout time.Duration, files int) (proof, search time.Duration) {
	owed := g.spent/time.Duration(max(files, 1)) - readingSlack
	if timeout <= 0 || owed <= 0 {
		return timeout, timeout
	}
	return max(timeout-max(owed-timeout, 0), time.Nanosecond), max(timeout-owed, time.Nanosecond)
}

func (g *Guard) await(ctx context.Context, work func()) {
	defer g.memory.Watch(g.stop)()
	if !g.mayLeave {
		work()
		return
	}
	ended := make(chan func(), 1)
	go func() {
		defer func() {
			if cause := recover(); cause != nil {
				ended <- func() { panic(cause) }
			}
		}()
		work()
		ended <- func() {}
	}()
	select {
	case passOn := <-ended:
		passOn()
	case <-g.stopped:
	case <-ctx.Done():
		g.isLate = !g.IsStopped()
		g.stop()
	}
}

// Reader returns one that reads nothing once the guard has stopped.
func (g *Guard) Reader(read cpp.Reader) cpp.Reader {
	return func(path string) (string, error) {
		g.reading.Lock()
		defer g.reading.Unlock()
		if g.IsStopped() {
			return "", errNoRoom
		}
		return read(path)
	}
}

// Attach makes the sources heed the guard.
func (g *Guard) Attach(sources []Source) []Source {
	sources = slices.Clone(sources)
	for i := range sources {
		sources[i].guard, sources[i].Options.Stop = g, g.isFull
	}
	return sources
}

func (g *Guard) reserve(path string, tokens int) (release func()) {
	g.mutex.Lock()
	defer g.mutex.Unlock()
	if tokens > g.largestTokens || tokens == g.largestTokens && path < g.largest {
		g.largest, g.largestTokens = path, tokens
	}
	need := int64(tokens) * bytesPerToken
	if g.mayLeave || g.memory.Bytes <= 0 || need < g.memory.Bytes/negligibleShare {
		need = 0
	}
	fits := func() bool { return g.memory.HasRoomFor(g.reserved + need) }
	for need > 0 && g.reserved > 0 && !fits() {
		g.parsed.Wait()
	}
	if need > 0 && !g.IsStopped() && !fits() && (!g.memory.Reclaim() || !fits()) {
		g.stop()
	}
	if g.IsStopped() {
		panic(errNoRoom)
	}
	g.reserved += need
	return func() {
		g.mutex.Lock()
		defer g.mutex.Unlock()
		g.reserved -= need
		g.parsed.Broadcast()
	}
}

// Refusal says that the sources do not fit in the memory or in the time.
func (g *Guard) Refusal(sources []Source) diag.Diagnostic {
	g.mutex.Lock()
	defer g.mutex.Unlock()
	refused := diag.Diagnostic{
		Code:    diag.Memory,
		Message: fmt.Sprintf("reading the files given needs more memory than the limit of %v; give fewer, or raise --memory", g.memory),
	}
	if g.isLate {
		refused.Code, refused.Message = diag.Timeout, "reading the files given ran out of time; raise --timeout"
	}
	if g.largest != "" {
		refused.Location = source.StartOf(g.largest)
	} else if len(sources) > 0 {
		refused.Location = source.StartOf(sources[0].Path)
	}
	return refused
}
