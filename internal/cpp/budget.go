package cpp

// Limits on input, all far above real code. Passing one stops the unit with the code "limit".
const (
	maxIncludeDepth = 200
	maxInclusions   = 50_000
	// maxIncludedBytes counts a file each time that it is entered.
	maxIncludedBytes = 128 << 20
	maxTokens        = 4_000_000
	maxDirectives    = 500_000
	// maxNesting bounds macros within macros, and parentheses in #if.
	maxNesting    = 1000
	maxParameters = 1000
	// maxWorkPerUse bounds the tokens of a directive or an annotation, and those that one use of
	// a macro moves. maxWork bounds them all together.
	maxWorkPerUse = 1_000_000
	maxWork       = 8_000_000
	// bytesPerWork is how much of a long token's text counts as one more token.
	bytesPerWork = 8
	// comparisonsPerWork is how many steps of a search count as one token.
	comparisonsPerWork = 16
	// maxErrors bounds the memory that a file of rubbish takes.
	maxErrors = 10_000
)

// maxProblems keeps a file of rubbish from flooding the report.
const maxProblems = 100

// These bound the work of an update, and change no result.
const (
	// chunkWidth is how many bytes a chunk covers before it looks for a place to end.
	// An edit lexes its chunk again, and a clean run pays a little for each.
	chunkWidth = 512
	// resumeCandidates is how many of the old chunks after a damaged one are tried as the place to resume.
	resumeCandidates = 16
	// maxEdits and maxComparisons bound the search for a shortest difference.
	// Past them, everything from the first difference to the last is one change.
	maxEdits       = 256
	maxComparisons = 1 << 23
	// smallestGap is the fewest unchanged tokens that keep two changes apart.
	smallestGap = 4
)

// typicalPredefined is room for the macros of a target.
const typicalPredefined = 300

// Tokens are allocated in slabs, by a guess at how many the rest of the text has.
const (
	bytesPerToken = 3
	smallestSlab  = 64
	largestSlab   = 1 << 15
)
