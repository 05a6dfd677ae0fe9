package limit

import "time"

const (
	// uncounted is the memory of the process that the Go runtime does not report, which is mostly its code.
	uncounted = 12 << 20
	// Of the memory that is left to the runtime, live data may take livePercent. The collector
	// keeps the whole to softPercent, so it has room to work in.
	livePercent = 75
	softPercent = 88
	// criticalPercent is where work that has been told to stop is no longer waited for.
	criticalPercent = 108
	// pollInterval is the time between two looks at the memory. Work can allocate little in it.
	pollInterval = 4 * time.Millisecond
	// minimumAge is how long work is spared. What ends sooner is too small to blame.
	minimumAge = 10 * time.Millisecond
	// grace is how long work is waited for after its context ends, so that it can say where it was.
	// When memory is critical, each moment adds to the excess.
	grace         = 400 * time.Millisecond
	criticalGrace = 40 * time.Millisecond
)
