package lsp

import "time"

const (
	// quickLimit is how long one task may hold up the diagnostics of the others.
	quickLimit = 200 * time.Millisecond
	// settleTime is how old a file must be for a further change to be sure to move its time.
	settleTime = 3 * time.Second
	// outboxSize is how many messages may wait for a client that is slow to read.
	outboxSize = 256
	// closeTimeout is how long the last messages of a session may take to be read.
	closeTimeout = 2 * time.Second
	// inspectionLimit is how long a hover runs a task to get to its statement.
	inspectionLimit = 2 * time.Second
	// maxShownFacts and maxShownLines keep a hover on the screen.
	maxShownFacts = 24
	maxShownLines = 40
	// progressDelay keeps a verification that ends at once from flickering in the editor.
	progressDelay = 300 * time.Millisecond
	// progressInterval is the time between two reports of progress, which is about as fast as one can read them.
	progressInterval = 150 * time.Millisecond
)
