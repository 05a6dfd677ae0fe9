package source

const (
	// MaxSize is the size in bytes of the largest file that Decode accepts. It keeps every offset within 32 bits.
	MaxSize = 32 << 20
	// blockSize is how many bytes share one entry of a file's line index, and so the most that finding a line reads.
	blockSize = 512
)
