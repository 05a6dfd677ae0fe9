package bounded

const (
	// smallBits is how many bits of an unbounded leaf are exact. A sum of a few 64-bit words has fewer.
	smallBits = 68
	// maxWidth and maxWords bound one translation. A 128-bit word that is shifted by the greatest count fits.
	maxWidth = 512
	maxWords = 1 << 17
	// narrowingRounds is how long a chain of inequalities may be that carries a bound to a leaf.
	narrowingRounds = 3
)
