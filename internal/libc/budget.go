package libc

const (
	// addressSpace is the number of bytes that a process can address. No larger block is ever given.
	addressSpace = 1 << 47
	// maxWidth bounds the field of one conversion, whose text is really built.
	maxWidth = 1 << 20
	// maxUnknownChars bounds how far a string is followed past characters that may end it, each of which costs a query.
	maxUnknownChars = 256
	// longestNumber is a width in which any integer can be written, so that a wider one need not be worked out.
	longestNumber = 32
)
