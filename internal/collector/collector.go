// Package collector sets the pace of garbage collection for a process that runs Floyd.
package collector

import (
	"os"
	"runtime"
	"runtime/debug"
	"runtime/metrics"
)

// isOurs says that the process is Floyd's own, and not that of a host or a test.
var isOurs bool

// Confine keeps garbage from taking the process past a limit in bytes, also while no task watches
// the memory, as when a report is written. It does nothing unless Pace has been called.
func Confine(limit int64) {
	if isOurs && limit > 0 {
		debug.SetMemoryLimit(min(limit/10*9, debug.SetMemoryLimit(-1)))
	}
}

// Pace sets the pace of garbage collection by the size of the heap, unless GOGC does.
func Pace() {
	if isOurs = true; os.Getenv("GOGC") == "" {
		paceFor(0)
	}
}

func paceFor(live uint64) {
	debug.SetGCPercent(max(leastPercent, int(100*headroom/max(live, runtimeMinimum))))
	// The next collection finds this object dead.
	runtime.AddCleanup(new(*int), func(struct{}) {
		sample := []metrics.Sample{{Name: "/gc/heap/live:bytes"}}
		metrics.Read(sample)
		paceFor(sample[0].Value.Uint64())
	}, struct{}{})
}
