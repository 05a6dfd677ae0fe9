package lower

// The bounds on a definition, past which it is refused or reported.
const (
	// mostFindings bounds the errors reported for one declaration. Later ones mostly follow from the first.
	mostFindings = 20
	// mostWork bounds the comparing of one statement's accesses, which grows with the square of its length. A check costs checkWork.
	mostWork  = 1 << 20
	checkWork = 1 << 10
	// mostFragile bounds the values of an initialiser that each later one is compared with.
	mostFragile = 4096
	// mostDimensions bounds the nesting of arrays, so that the size of one is quick to find.
	mostDimensions = 256
	// longestRange bounds the elements that a definition's ranges of designators cover, since each gets a store.
	longestRange = 1 << 16
)

// The bounds past which less is said.
const (
	// mostStructs bounds those that are searched for array members, since a type can be exponentially larger than its text.
	mostStructs = 64
	// longestText and deepestText keep the quoted texts of a function linear in its size.
	longestText = 100
	deepestText = 12
)

// The sizes that change only the cost.
const (
	// partWidth is the width in tokens up to which statements share one part. Below it, keeping a part costs more than lowering again.
	partWidth = 64
	// batchSize is how many definitions a core takes at a time, so that taking them costs little beside lowering them.
	batchSize = 64
	// longestSearch is the length up to which a list is quicker to search than a map.
	longestSearch = 16
	// largestClearedMap is the size past which a map is dropped, since clearing it would slow every small function after it.
	largestClearedMap = 64
)
