package task

import (
	"fmt"
	"math"
	"runtime"
	"runtime/debug"
	"runtime/metrics"
	"sync"
	"time"

	"floyd/internal/prover"
)

const (
	// uncounted is the memory of the process that the Go runtime does not report, which is mostly its code.
	uncounted = 12 << 20
	// Of the memory that is left to the runtime, live data may take livePercent. The collector
	// keeps the whole to softPercent, so it has room to work in.
	livePercent = 75
	softPercent = 88
	// direPercent is where work that has been told to stop is no longer waited for.
	direPercent = 108
	// gaugeInterval is the time between two looks at the memory.
	gaugeInterval = 4 * time.Millisecond
	// infancy is how long work is spared. What ends sooner is too small to blame.
	infancy = 10 * time.Millisecond
)

// A budget is a limit on the memory of the process and of its solvers.
type budget struct {
	// bytes is 0 for no limit.
	bytes int64
	// solvers may be nil.
	solvers *prover.Pool
}

// A strain says how the memory in use stands to a budget.
type strain uint8

const (
	fitting strain = iota
	exceeding
	dire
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

// room is what the budget leaves to the Go runtime.
func (b budget) room() int64 {
	if b.solvers == nil {
		return b.bytes - uncounted
	}
	return b.bytes - uncounted - b.solvers.Resident()
}

func (u usage) strainOn(room int64) strain {
	switch {
	case u.resident > room/100*direPercent:
		return dire
	case u.resident > room || u.live > room/100*livePercent:
		return exceeding
	}
	return fitting
}

// reclaim gives back all that is no longer in use, and reports whether the rest fits.
func (b budget) reclaim() bool {
	if b.solvers != nil {
		b.solvers.Trim()
	}
	runtime.GC() // What is in a sync.Pool outlives one collection.
	debug.FreeOSMemory()
	return currentUsage().strainOn(b.room()) == fitting
}

// String spells the limit as --memory takes it.
func (b budget) String() string {
	if b.bytes%(1<<30) == 0 {
		return fmt.Sprintf("%dGB", b.bytes>>30)
	}
	return fmt.Sprintf("%.6gMB", float64(b.bytes)/(1<<20))
}

// A claim is work in progress under a budget.
type claim struct {
	budget
	start time.Time
	// stop is called at each look that finds too much in use. It must not block, nor release the claim.
	stop func(found strain, isOnlyClaim bool)
}

// gauge watches the memory while there are claims. Go cannot tell whose an object is, so there is one for the process.
var gauge = struct {
	sync.Mutex
	claims  set[*claim]
	isArmed bool
	// hostLimit is the collector's soft limit as it was found, or 0 while that is untouched.
	hostLimit, softLimit int64
}{claims: set[*claim]{}}

// claim watches the memory until release is called.
func (b budget) claim(stop func(found strain, isOnlyClaim bool)) (release func()) {
	if b.bytes <= 0 {
		return func() {}
	}
	made := &claim{b, time.Now(), stop}
	gauge.Lock()
	defer gauge.Unlock()
	if gauge.claims.add(made); !gauge.isArmed {
		gauge.isArmed = true
		time.AfterFunc(gaugeInterval, readGauge)
	}
	return func() {
		gauge.Lock()
		defer gauge.Unlock()
		delete(gauge.claims, made)
	}
}

func readGauge() {
	used := currentUsage()
	gauge.Lock()
	defer gauge.Unlock()
	least, rooms := int64(math.MaxInt64), map[budget]int64{}
	for held := range gauge.claims {
		if _, known := rooms[held.budget]; !known {
			rooms[held.budget] = held.room()
		}
		room := rooms[held.budget]
		if found := used.strainOn(room); found != fitting && time.Since(held.start) > infancy {
			held.stop(found, len(gauge.claims) == 1)
		}
		// Far from the limit, the collector is left alone.
		if used.resident > room/4 {
			least = min(least, max(room/100*softPercent, used.live+used.live/8))
		}
	}
	setSoftLimit(least)
	if gauge.isArmed = len(gauge.claims) > 0; gauge.isArmed {
		time.AfterFunc(gaugeInterval, readGauge)
	}
}

// setSoftLimit lowers the collector's limit, or with the greatest number restores it. It needs the gauge's lock.
func setSoftLimit(limit int64) {
	if gauge.hostLimit == 0 {
		gauge.hostLimit = debug.SetMemoryLimit(-1)
		gauge.softLimit = gauge.hostLimit
	}
	if wanted := min(limit, gauge.hostLimit); wanted != gauge.softLimit {
		gauge.softLimit = wanted
		debug.SetMemoryLimit(wanted)
	}
	if limit == math.MaxInt64 {
		gauge.hostLimit = 0
	}
}
