package project

import "time"

const (
	// bytesPerToken is about the most that parsing and lowering take.
	bytesPerToken = 700
	// A parse that needs under one part in negligibleShare of the limit is not worth a look at the memory.
	negligibleShare = 64
	// readingSlack is the time for reading a file that no task pays for, so that a short --timeout refuses no small file.
	readingSlack = 400 * time.Millisecond
)
