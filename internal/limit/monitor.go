package limit

import (
	"math"
	"runtime/debug"
	"sync"
	"time"
)

// A claim is work in progress under a limit.
type claim struct {
	Memory
	start time.Time
	// stop is called at each look that finds too much in use. It must not block, nor release the claim.
	stop func(found pressure, isOnlyClaim bool)
}

// monitor watches the memory while there are claims. Go cannot tell whose an object is, so there is one for the process.
var monitor = struct {
	sync.Mutex
	claims  map[*claim]bool
	isArmed bool
	// hostLimit is the collector's soft limit as it was found, or 0 while that is untouched.
	hostLimit, softLimit int64
}{claims: map[*claim]bool{}}

// claim watches the memory until release is called.
func (m Memory) claim(stop func(found pressure, isOnlyClaim bool)) (release func()) {
	if m.Bytes <= 0 {
		return func() {}
	}
	made := &claim{m, time.Now(), stop}
	monitor.Lock()
	defer monitor.Unlock()
	monitor.claims[made] = true
	if !monitor.isArmed {
		monitor.isArmed = true
		time.AfterFunc(pollInterval, pollMemory)
	}
	return func() {
		monitor.Lock()
		defer monitor.Unlock()
		delete(monitor.claims, made)
	}
}

func pollMemory() {
	used := currentUsage()
	monitor.Lock()
	defer monitor.Unlock()
	least, rooms := int64(math.MaxInt64), map[Memory]int64{}
	for held := range monitor.claims {
		if _, known := rooms[held.Memory]; !known {
			rooms[held.Memory] = held.room()
		}
		room := rooms[held.Memory]
		if found := used.pressureOn(room); found != fitting && time.Since(held.start) > minimumAge {
			held.stop(found, len(monitor.claims) == 1)
		}
		// Far from the limit, the collector is left alone.
		if used.resident > room/4 {
			least = min(least, max(room/100*softPercent, used.live+used.live/8))
		}
	}
	setSoftLimit(least)
	if monitor.isArmed = len(monitor.claims) > 0; monitor.isArmed {
		time.AfterFunc(pollInterval, pollMemory)
	}
}

// setSoftLimit lowers the collector's limit, or with the greatest number restores it. It needs the monitor's lock.
func setSoftLimit(limit int64) {
	if monitor.hostLimit == 0 {
		monitor.hostLimit = debug.SetMemoryLimit(-1)
		monitor.softLimit = monitor.hostLimit
	}
	if wanted := min(limit, monitor.hostLimit); wanted != monitor.softLimit {
		monitor.softLimit = wanted
		debug.SetMemoryLimit(wanted)
	}
	if limit == math.MaxInt64 {
		monitor.hostLimit = 0
	}
}
