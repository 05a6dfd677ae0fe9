package code

// The bounds past which code is refused or reported.
const (
	// mostWork bounds the comparing of one statement's accesses, which grows with the square of its length. A check costs checkWork.
	mostWork  = 1 << 20
	checkWork = 1 << 10
	// mostCleanups bounds the variables with a cleanup that are in scope, since each way out gets a call for each.
	mostCleanups = 64
	// mostLabelComparisons bounds a function's computed gotos times the labels that they may lead to.
	mostLabelComparisons = 1 << 17
	// longestRange bounds the elements that a definition's ranges of designators cover, since each gets a store.
	longestRange = 1 << 16
)

const (
	// mostStructs bounds those that are searched for array members, since a type can be exponentially larger than its text.
	mostStructs = 64
	// mostChoices bounds those of a _Generic that each later one is compared with.
	mostChoices = 256
	// tokensPerStep is how many most code has for each step of its rule, so that the buffer seldom grows.
	tokensPerStep = 2
	// largestClearedMap is the size past which a map is dropped, since clearing it would slow every small function after it.
	largestClearedMap = 64
)
