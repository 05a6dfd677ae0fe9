package bounded

const (
	// manyBits and fewBits are the two choices of how many bits a small leaf has. A sum of a few 64-bit words has fewer than manyBits.
	manyBits = 68
	fewBits  = 10
	// maxWidth and maxWords bound one translation. A 128-bit word that is shifted by the greatest count fits.
	maxWidth = 512
	maxWords = 1 << 17
	// narrowingRounds is how long a chain of inequalities may be that carries a bound to a leaf.
	narrowingRounds = 3
)
