package syntax

import "floyd/internal/syntax/retag"

// These limits let every later phase recurse over the AST. Passing one is an error with the code "limit".
const (
	// maxNesting bounds the depth of the tree apart from chains.
	maxNesting = 4 * retag.MaxBrackets
	// maxDepth bounds the depth of the tree with its chains: long sums, runs of "else if" and of labels.
	maxDepth = 125_000
)

// These trade time for memory, and change no result.
const (
	// maxWidthWithoutTree is the width up to which a declaration keeps no parse tree until it is edited.
	// Most never are, and a tree takes more memory than all the rest, to save some microseconds.
	maxWidthWithoutTree = 128
	// slabLength is how many names or numbers of the AST are allocated at once.
	slabLength = 20
	// slotsPerBatch is how many declarations a goroutine takes at a time.
	slotsPerBatch = 128
)
