package task

import (
	"context"
	"runtime"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"floyd/internal/exec"
	"floyd/internal/limit"
	"floyd/internal/prover"
	"floyd/internal/verify"
)

// withSpare returns settings whose limit leaves about so many megabytes to the test.
func withSpare(t *testing.T, megabytes int64) Settings {
	const code = 12 << 20
	limit.Memory{}.Reclaim()
	var used runtime.MemStats
	runtime.ReadMemStats(&used)
	settings := testSettings(t)
	settings.Memory = code + 2*int64(used.Sys-used.HeapReleased) + megabytes<<20
	return settings
}

// hoard allocates until the context ends, or until it is plain that nothing will end it.
func hoard(ctx context.Context, limit int64) {
	var kept [][]byte
	for ; ctx.Err() == nil && int64(len(kept))<<20 < 2*limit; time.Sleep(time.Millisecond) {
		kept = append(kept, make([]byte, 1<<20))
	}
	runtime.KeepAlive(kept)
}

func TestTaskThatFillsMemorySpoilsNoOtherAndIsNotKept(t *testing.T) {
	settings := withSpare(t, 64)
	greedy := NewEngine(settings)
	var isInterrupted atomic.Bool
	greedy.execute = func(ctx context.Context, task verify.Task, options exec.Options, decider *prover.Prover) verify.Result {
		if task.Function.Name == "up" {
			hoard(ctx, settings.Memory)
		} else if !isInterrupted.Swap(true) {
			<-ctx.Done() // It is still running when the memory runs out.
		}
		if ctx.Err() != nil {
			panic("it was stopped")
		}
		return verify.Run(ctx, task, options, decider)
	}
	expect(t, verifyWith(t, greedy, twoFunctions), "unknown, up:1 unknown, down:2 verified, memory:1")

	const sound = "verified, up:1 verified, down:2 verified"
	expect(t, verifyWith(t, NewEngine(settings), twoFunctions), sound)
	greedy.execute = verify.Run
	expect(t, verifyWith(t, greedy, twoFunctions), sound)
}

func TestTaskThatIgnoresItsTimeLimitIsLeftBehind(t *testing.T) {
	settings := testSettings(t)
	settings.Jobs, settings.Timeout = 1, time.Millisecond
	stuck, released := NewEngine(settings), make(chan struct{})
	defer close(released)
	stuck.execute = func(context.Context, verify.Task, exec.Options, *prover.Prover) verify.Result {
		<-released
		return verify.Result{}
	}
	expect(t, verifyWith(t, stuck, twoFunctions), "unknown, up:1 unknown, down:2 unknown, timeout:1, timeout:2")
}

func TestSourcesThatDoNotFitAreRefusedUntilTheyDo(t *testing.T) {
	settings := withSpare(t, 32)
	huge := "void f(int x) {" + strings.Repeat("x++;", int(settings.Memory/400)) + "}\n"
	engine := NewEngine(settings)
	const sound = "verified, up:1 verified, down:2 verified"
	expect(t, verifyWith(t, engine, twoFunctions), sound)
	expect(t, verifyWith(t, engine, twoFunctions+huge), "unknown, memory:1")
	expect(t, verifyWith(t, engine, twoFunctions), sound)
}
