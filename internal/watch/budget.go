package watch

import "time"

const (
	// quietTime is the pause that ends the burst of events of one save.
	quietTime = 20 * time.Millisecond
	// maxDelay is how long a file may be missing or empty before that counts as
	// its content, and how long a stream of events may put off a look at the files.
	maxDelay = 250 * time.Millisecond
	// The pause between polls is at least pollInterval, and pollRatio times as long as a poll takes.
	pollInterval = time.Second
	pollRatio    = 200
)
