package sequence

const (
	// mostWork bounds the comparing of one statement's accesses, which grows with the square of its length. A check costs checkWork.
	mostWork  = 1 << 20
	checkWork = 1 << 10
	// largestClearedMap is the size past which a map is dropped, since clearing it would slow every small function after it.
	largestClearedMap = 64
)
