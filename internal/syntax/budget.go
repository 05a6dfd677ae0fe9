package syntax

// These limits let every later phase recurse over the AST. Passing one is an error with the code "limit".
const (
	// maxBrackets bounds the brackets that are open at once.
	maxBrackets = 4096
	// maxNesting bounds the depth of the tree apart from chains.
	maxNesting = 4 * maxBrackets
	// maxDepth bounds the depth of the tree with its chains: long sums, runs of "else if" and of labels.
	maxDepth = 125_000
)

// maxQuoted is how many characters of a token a message shows.
const maxQuoted = 32

// These trade time for memory, and change no result.
const (
	// maxWidthWithoutTree is the width up to which a declaration keeps no parse tree until it is edited.
	// Most never are, and a tree takes more memory than all the rest, to save some microseconds.
	maxWidthWithoutTree = 128
	// maxOverrides is how many local typedef names, and variables that hide one, may be in
	// scope at a hole. Each hole copies them, so with more the whole declaration is retagged.
	maxOverrides = 256
	// slabLength is how many names or numbers of the AST are allocated at once.
	slabLength = 20
	// slotsPerBatch is how many declarations a goroutine takes at a time.
	slotsPerBatch = 128
)
