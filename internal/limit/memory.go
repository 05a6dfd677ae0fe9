// Package limit runs work within limits on time and memory, and holds them from outside:
// work that overruns is cancelled, and is left behind if it does not return.
package limit

import (
	"fmt"
	"runtime"
	"runtime/debug"
	"runtime/metrics"
)

// Memory is a limit on the memory of the process and of its solvers.
type Memory struct {
	// Bytes is 0 for no limit.
	Bytes int64
	// Solvers may be nil.
	Solvers Processes
}

// Processes are other processes whose memory counts toward the limit.
type Processes interface {
	// Resident returns their memory in bytes.
	Resident() int64
	// Trim stops those that are idle.
	Trim()
}

// A pressure says how the memory in use stands to a limit.
type pressure uint8

const (
	fitting pressure = iota
	exceeding
	critical
)

// A usage is what the Go runtime holds: resident bytes, and of those the ones that the last collection found in use.
type usage struct{ resident, live int64 }

func currentUsage() usage {
	samples := []metrics.Sample{
		{Name: "/memory/classes/total:bytes"}, {Name: "/memory/classes/heap/released:bytes"},
		{Name: "/gc/heap/live:bytes"}, {Name: "/memory/classes/heap/stacks:bytes"},
	}
	metrics.Read(samples)
	value := func(i int) int64 { return int64(samples[i].Value.Uint64()) }
	return usage{resident: value(0) - value(1), live: value(2) + value(3)}
}

// room is what the limit leaves to the Go runtime.
func (m Memory) room() int64 {
	if m.Solvers == nil {
		return m.Bytes - uncounted
	}
	return m.Bytes - uncounted - m.Solvers.Resident()
}

func (u usage) pressureOn(room int64) pressure {
	switch {
	case u.resident > room/100*criticalPercent:
		return critical
	case u.resident > room || u.live > room/100*livePercent:
		return exceeding
	}
	return fitting
}

// Reclaim gives back all that is no longer in use, and reports whether the rest fits.
func (m Memory) Reclaim() bool {
	if m.Solvers != nil {
		m.Solvers.Trim()
	}
	runtime.GC() // What is in a sync.Pool outlives one collection.
	debug.FreeOSMemory()
	return currentUsage().pressureOn(m.room()) == fitting
}

// HasRoomFor reports whether so many more bytes fit beside the data that is in use.
func (m Memory) HasRoomFor(bytes int64) bool { return currentUsage().live+bytes <= m.room() }

// Watch calls stop each time that it finds too much in use, until release is called. Stop must not block.
func (m Memory) Watch(stop func()) (release func()) {
	return m.claim(func(pressure, bool) { stop() })
}

// String writes the limit as --memory takes it.
func (m Memory) String() string {
	if m.Bytes%(1<<30) == 0 {
		return fmt.Sprintf("%dGB", m.Bytes>>30)
	}
	return fmt.Sprintf("%.6gMB", float64(m.Bytes)/(1<<20))
}
