package builtin

// A search is bounded by the steps that its caller gives it.
const (
	// stepsPerNode is what it costs to encode a formula or an expression.
	stepsPerNode = 8
	// stepsPerPoll is how often the context is looked at.
	stepsPerPoll = 1 << 16
	// firstRestart is the number of conflicts before the first restart.
	firstRestart = 64
	// maxNesting is how many ites deep the conditions of an outer one are put to use.
	maxNesting = 3
	// maxProductRounds and maxProductWords bound the refinement of products, which need not end, and can square numbers each round.
	maxProductRounds = 24
	maxProductWords  = 8
)
