package load

const (
	// maxDatabaseSize is in bytes. A database is read whole, before the limit on memory is held.
	maxDatabaseSize = 256 << 20
)
