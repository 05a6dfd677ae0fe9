package code

// The bounds past which code is refused or reported.
const (
	// mostCleanups bounds the variables with a cleanup that are in scope, since each way out gets a call for each.
	mostCleanups = 64
	// mostLabelComparisons bounds a function's computed gotos times the labels that they may lead to.
	mostLabelComparisons = 1 << 17
	// longestRange bounds the elements that a definition's ranges of designators cover, since each gets a store.
	longestRange = 1 << 16
)

const (
	// tokensPerStep is how many most code has for each step of its rule, so that the buffer seldom grows.
	tokensPerStep = 2
)
