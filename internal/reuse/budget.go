package reuse

// Limits that keep remembering much cheaper than running.
const (
	// minRememberedWork is how many blocks a call must run, beyond the size of its state.
	minRememberedWork = 24
	// patience is how often in a row recording some code, or looking it up, may be in vain.
	patience = 8
	// maxKeyedSize bounds the size of a state whose key is worth working out for a proof.
	maxKeyedSize = 1024
)

// A rule costs far more to make than a key does, so only this much work is collapsed.
const (
	minCollapsedWork     = 500
	collapsedWorkPerCell = 16
	// leastShare is the inverse of the least part of a task's work for which it risks being run twice.
	leastShare = 32
)

// maxRememberedPaths bounds the memory that a Cache takes.
const maxRememberedPaths = 50_000
