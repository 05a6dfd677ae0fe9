package outcome

const (
	// maxUnitErrors keeps the report on a file that is not C from outgrowing the limits on time and memory.
	maxUnitErrors = 1000
	// pageSize is how many results an edit copies at most, for each that it changes.
	pageSize = 256
)
