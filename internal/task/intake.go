package task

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
)

// bytesPerToken is about the most that parsing and lowering take.
const bytesPerToken = 700

// readingSlack is the time for reading a file that no task pays for.
const readingSlack = 400 * time.Millisecond

var errNoRoom = errors.New("there is no memory for it")

// An intake keeps the reading of a project within a budget. Parsing heeds no context, so an intake stops
// it between files. It gives all or nothing, since what fits must not depend on the order of the files.
type intake struct {
	budget budget
	// mayLeave says that the process is about to end, so that work can be left behind in place of being foreseen.
	mayLeave bool
	// isFull is set, and stopped closed, when the project does not fit.
	isFull  *atomic.Bool
	stopped chan struct{}
	// spent is the time of all work so far, and isLate says that some was left behind for want of time.
	spent  time.Duration
	isLate bool

	// reading is held while the caller's reader is in use, which must end when the intake does.
	reading sync.Mutex

	mutex sync.Mutex
	// largest is the source with the most tokens so far, which takes the blame.
	largest       string
	largestTokens int
	// reserved is the memory that the parses in progress may need, and parsed tells of the end of one.
	reserved int64
	parsed   sync.Cond
}

// newIntake takes a flag that is not set. Units keep it for their next version, so it lasts as long as the project.
func newIntake(within budget, isFull *atomic.Bool, mayLeave bool) *intake {
	in := &intake{budget: within, mayLeave: mayLeave, isFull: isFull, stopped: make(chan struct{})}
	in.parsed.L = &in.mutex
	return in
}

func (in *intake) stop() {
	if !in.isFull.Swap(true) {
		close(in.stopped)
	}
}

func (in *intake) isStopped() bool { return in.isFull.Load() }

// run reports whether work ended within the budget. If not, what it made must be dropped, and it may still be running.
// Only an intake that may leave heeds the context.
func (in *intake) run(ctx context.Context, work func()) bool {
	start := time.Now()
	in.await(ctx, work)
	in.spent += time.Since(start)
	in.reading.Lock()
	defer in.reading.Unlock()
	return !in.isStopped()
}

// runWithin is run for some files, with what is left of the time that a task's two limits give each.
func (in *intake) runWithin(ctx context.Context, timeout time.Duration, files int, work func()) bool {
	// The test keeps the product from overflowing.
	if each := 2*timeout + readingSlack; timeout > 0 && timeout < time.Duration(math.MaxInt64/4/max(files, 1)) {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, each*time.Duration(max(files, 1))-in.spent)
		defer cancel()
	}
	return in.run(ctx, work)
}

// timeLeft returns the time for a proof and for the search that follows it, once slow reading is paid for.
func (in *intake) timeLeft(timeout time.Duration, files int) (proof, search time.Duration) {
	owed := in.spent/time.Duration(max(files, 1)) - readingSlack
	if timeout <= 0 || owed <= 0 {
		return timeout, timeout
	}
	return max(timeout-max(owed-timeout, 0), time.Nanosecond), max(timeout-owed, time.Nanosecond)
}

func (in *intake) await(ctx context.Context, work func()) {
	defer in.budget.claim(func(strain, bool) { in.stop() })()
	if !in.mayLeave {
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
	case <-in.stopped:
	case <-ctx.Done():
		in.isLate = !in.isStopped()
		in.stop()
	}
}

// reader returns one that reads nothing once the intake has stopped.
func (in *intake) reader(read cpp.Reader) cpp.Reader {
	return func(path string) (string, error) {
		in.reading.Lock()
		defer in.reading.Unlock()
		if in.isStopped() {
			return "", errNoRoom
		}
		return read(path)
	}
}

// watch makes the sources heed the intake.
func (in *intake) watch(sources []Source) []Source {
	sources, ask := slices.Clone(sources), in.beforeParsing
	for i := range sources {
		sources[i].beforeParsing, sources[i].Options.Stop = ask, in.isFull
	}
	return sources
}

func (in *intake) beforeParsing(path string, tokens int) (done func()) {
	in.mutex.Lock()
	defer in.mutex.Unlock()
	if tokens > in.largestTokens || tokens == in.largestTokens && path < in.largest {
		in.largest, in.largestTokens = path, tokens
	}
	need := int64(tokens) * bytesPerToken
	if in.mayLeave || in.budget.bytes <= 0 || need < in.budget.bytes/64 {
		need = 0
	}
	fits := func() bool { return currentUsage().live+in.reserved+need <= in.budget.room() }
	for need > 0 && in.reserved > 0 && !fits() {
		in.parsed.Wait()
	}
	if need > 0 && !in.isStopped() && !fits() && (!in.budget.reclaim() || !fits()) {
		in.stop()
	}
	if in.isStopped() {
		panic(errNoRoom)
	}
	in.reserved += need
	return func() {
		in.mutex.Lock()
		defer in.mutex.Unlock()
		in.reserved -= need
		in.parsed.Broadcast()
	}
}

// refusal says that the sources do not fit in the memory or in the time.
func (in *intake) refusal(sources []Source) diag.Diagnostic {
	in.mutex.Lock()
	defer in.mutex.Unlock()
	refused := diag.Diagnostic{
		Code:    diag.Memory,
		Message: fmt.Sprintf("reading the files given needs more memory than the limit of %v; give fewer, or raise --memory", in.budget),
	}
	if in.isLate {
		refused.Code, refused.Message = diag.Timeout, "reading the files given ran out of time; raise --timeout"
	}
	if in.largest != "" {
		refused.Location = startOf(in.largest)
	} else if len(sources) > 0 {
		refused.Location = startOf(sources[0].Path)
	}
	return refused
}
