package ctype

// MaxSize bounds the size of an object, so that no sum or product of sizes overflows.
const MaxSize = 1 << 46

// MaxAligned bounds the alignment that a program may ask for, as in gcc.
const MaxAligned = 1 << 28

// Through typedefs and arrays, a type can be exponentially larger than its text.
const (
	// maxFormatted bounds the parts of a type that String writes.
	maxFormatted = 200
	// maxSpanSteps bounds the work of Spans.
	maxSpanSteps = 1 << 14
)
