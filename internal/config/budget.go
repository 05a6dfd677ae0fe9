package config

const (
	// manyPaths is the number of paths at one place from which even a costly join pays.
	manyPaths = 8
	// maxJoinTries bounds how many paths of the same outline one path is compared with, so that joining is not quadratic.
	maxJoinTries = 8
)

// Limits on looking for a loop that comes back to the same cells.
const (
	// quietTurns pass before a loop on known values is watched. Most have ended by then, and a copy of a path makes its next writes dearer.
	quietTurns = 4
	// longestCycle bounds the turns for which a path is compared with one copy, since a comparison may read all of its memory.
	longestCycle = 8
	// maxEarlier bounds the copies that a path keeps of those that it was joined from.
	maxEarlier = 8
)
