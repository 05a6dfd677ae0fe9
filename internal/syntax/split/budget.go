package split

const (
	// maxRecoveryBraces is how deep in braces a declaration after an unclosed body
	// is followed. It keeps a run of unclosed braces from taking quadratic time.
	maxRecoveryBraces = 16
	// minFetch is how many tokens are classified at least, once one is needed.
	minFetch = 128
)
