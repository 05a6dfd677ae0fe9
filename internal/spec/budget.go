package spec

// No time limit runs while annotations are checked, so the work on one must be bounded by its length.
const (
	// maxParts bounds the heap atoms and conjuncts of an annotation. Finding which tell something about which takes their square.
	maxParts = 2000
	// maxNamedParts bounds the terms that its names stand for. A name that a match binds can stand for much more than is written.
	maxNamedParts = 100_000
	// maxBinders bounds the parameters and bound variables in sight, which each name is compared with.
	maxBinders = 256
	// maxSortSize stops sorts that double in size with each equation.
	maxSortSize = 32
	// maxItemsInForm bounds the nesting of the slices that take a sequence apart.
	maxItemsInForm = 8
	// maxSampleSize is the size up to which a match is tried for a missing arm. A larger subject gets an unspecified value.
	maxSampleSize = 3
	// maxTableEntries bounds the scalars of a constant among which an index can choose, since each is a reading.
	maxTableEntries = 1 << 12
)
