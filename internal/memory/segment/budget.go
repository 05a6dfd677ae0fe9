package segment

const (
	// maxPadding is the longest gap that is taken for padding. Reading a char in a longer one is an error at once, and not at its use.
	maxPadding = 15
	// minTable is the fewest known elements that an unknown index reads as one table. Among fewer it is a plain choice.
	minTable = 9
	// maxTableZeros bounds the elements of a table that have no segment of their own, since each is listed at each read.
	maxTableZeros = 1024
)
