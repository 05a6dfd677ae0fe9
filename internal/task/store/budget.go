package store

// What earlier versions of a project left may stay in memory, so that undoing an edit is free.
// The bounds grow with the project, so that dropping the rest costs a constant for each entry.
const (
	spareEntries     = 1024
	recordsPerResult = 3
	proofsPerJob     = 4
)
