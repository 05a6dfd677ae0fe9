package declare

const (
	// mostFindings bounds the errors reported for one declaration. Later ones mostly follow from the first.
	mostFindings = 20
	// mostDimensions bounds the nesting of arrays, so that the size of one is quick to find.
	mostDimensions = 256
	// mostUnindexed is the number of names up to which a list is quicker than an index.
	mostUnindexed = 6
	// largestKeptScope is the size past which a map of names is dropped, since clearing it would slow every small function after it.
	largestKeptScope = 64
)
