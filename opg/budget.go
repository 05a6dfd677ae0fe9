package opg

// These bounds bear only on time and memory. None changes an attribute, an error,
// or more of a tree than the bracketing of its lists.
const (
	// pieceLength is the number of terminals that one goroutine parses. It does not
	// follow the number of cores, so that an input has the same tree on every machine.
	pieceLength = 1 << 14

	// largestBatch is the most nodes that are allocated at once. One live node keeps its batch alive.
	largestBatch = 512

	// sharedLeaves is how many leaves a parser remembers, so that equal ones are one node.
	// Few productions make leaves, and one of each catches most repeats.
	sharedLeaves = 16

	// maxPasses is how many times over a reparse may read the input before it gives way to a fresh
	// parse. An edit that reshapes a deep tree would read the same terminals again at every level.
	maxPasses = 2

	// maxDepth is how far a reparse descends before it gives way to a fresh parse,
	// which does not recurse and so cannot overflow the stack.
	maxDepth = 1 << 17

	// maxEdits is how many tokens a shortest difference may remove and insert.
	// The search for it takes memory in the square of that.
	maxEdits = 512

	// anchorLength is the length of a run of tokens at which a larger difference is split. A single
	// token is seldom unique, and a much longer run would not fit between edits that are close.
	anchorLength = 8

	// maxSplits is how often a difference is halved at an anchor. Each level reads all of its tokens.
	maxSplits = 16
)
