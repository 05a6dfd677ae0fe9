package bitwise

// What these leave out can cost a proof, and never gives one.
const (
	// maxMaskBits is the width of the widest mask that is taken apart at once.
	maxMaskBits = 256
	// maxEagerEntries is the length of the longest table that is defined before a model gets it wrong.
	maxEagerEntries = 40
	// usualShifts is how many counts of a shift its definition covers.
	usualShifts = 64
)
