package memory

// Passing one of these costs a proof, some speed or some detail in a message. It never gives a proof.
const (
	// maxSeparated bounds the spans that the prover is told lie pairwise apart, which takes their square in facts.
	maxSeparated = 48
	// maxCells is the most elements of an untyped segment that a symbolic index turns into cells. More become one sequence.
	maxCells = 64
	// maxExposedWeight bounds the size of an integer in which an address is looked for at each mask. Alignment and tags make small ones.
	maxExposedWeight = 24
	// heavySequence is the weight at which a write at a known place turns a short sequence into cells.
	heavySequence = 255
	// maxRepeated is the most equal chars that are written as cells, which concrete code reads without a term.
	maxRepeated = 1 << 16
	// maxTombstones bounds how many places of a free are remembered, so that a long run needs no more room than its program.
	maxTombstones = 1024
	// maxDescribed bounds the atoms in a description, which is one line of a message.
	maxDescribed = 12
)
