package segment

const (
	// minTable is the fewest known elements that an unknown index reads as one table. Among fewer it is a plain choice.
	minTable = 9
	// maxTableZeros bounds the elements of a table that have no segment of their own, since each is listed at each read.
	maxTableZeros = 1024
)
