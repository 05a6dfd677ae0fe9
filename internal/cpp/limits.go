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
