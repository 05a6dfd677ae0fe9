package limit

import (
	"context"
	"runtime"
	"runtime/debug"
	"slices"
	"sync/atomic"
	"testing"
	"time"
)

// endings runs some pieces of work, and returns how each ended.
func endings(t *testing.T, workers *Workers[int], count int) []Ending {
	ended := make([]Ending, count)
	workers.Done = func(index, value int, how Ending) {
		if ended[index] = how; !how.IsAbandoned && value != index {
			t.Errorf("piece %d has the value of piece %d", index, value)
		}
	}
	workers.Run(t.Context(), count)
	return ended
}

func TestWorkThatIgnoresItsTimeIsLeftBehindAndTheRestIsDone(t *testing.T) {
	released := make(chan struct{})
	defer close(released)
	ended := endings(t, &Workers[int]{Count: 1, Timeout: time.Millisecond, Work: func(ctx context.Context, index int) int {
		if <-ctx.Done(); index == 0 {
			<-released
		}
		return index
	}}, 2)
	if !ended[0].IsAbandoned || ended[0].IsOutOfMemory || ended[1].IsAbandoned || ended[1].Duration == 0 {
		t.Errorf("they ended as %+v", ended)
	}
}

func TestOnlyTheWorkThatFillsMemoryIsBlamed(t *testing.T) {
	Memory{}.Reclaim()
	memory, hostLimit := Memory{Bytes: uncounted + 2*currentUsage().resident + 64<<20}, debug.SetMemoryLimit(-1)
	var attempts atomic.Int32
	started := make(chan struct{})
	ended := endings(t, &Workers[int]{Memory: memory, Count: 2, Work: func(ctx context.Context, index int) int {
		if index == 1 {
			if attempts.Add(1) == 1 {
				close(started)
				<-ctx.Done()
			}
			return index
		}
		var kept [][]byte
		for <-started; ctx.Err() == nil; time.Sleep(time.Millisecond) {
			if int64(len(kept))<<20 < 2*memory.Bytes {
				kept = append(kept, make([]byte, 1<<20))
			}
		}
		runtime.KeepAlive(kept)
		return index
	}, Timeout: time.Minute}, 2)
	if !ended[0].IsOutOfMemory || ended[1].IsOutOfMemory || attempts.Load() != 2 {
		t.Errorf("they ended as %+v, the second after %d attempts", ended, attempts.Load())
	}
	if pollMemory(); debug.SetMemoryLimit(-1) != hostLimit {
		t.Error("the collector's limit was not restored")
	}
}

type processes int64

func (p processes) Resident() int64 { return int64(p) }
func (processes) Trim()             {}

func TestSolversCountTowardTheLimit(t *testing.T) {
	const gigabyte = 1 << 30
	if !(Memory{Bytes: 4 * gigabyte}).HasRoomFor(2*gigabyte) || (Memory{4 * gigabyte, processes(3 * gigabyte)}).HasRoomFor(2*gigabyte) {
		t.Error("the room does not follow the memory of the solvers")
	}
}

func TestParallelVisitsEachIndexOnce(t *testing.T) {
	for _, workers := range []int{1, 3, 200} {
		visits := make([]int, 100)
		if Parallel(len(visits), workers, func(index int) { visits[index]++ }); slices.Min(visits) != 1 || slices.Max(visits) != 1 {
			t.Errorf("%d workers made the visits %v", workers, visits)
		}
	}
}
