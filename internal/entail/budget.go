package entail

// Passing one of these ends a search without a match, so it can cost a proof and never give one.
const (
	// maxDeadEnds and maxFailedProofs bound the backtracking of one match, which is exponential in the atoms.
	// A match that needs no second thoughts is not limited.
	maxDeadEnds     = 400
	maxFailedProofs = 8
	// maxLookahead bounds the number and the depth of the splits that are tried after a proof has failed. Each is a match in every case.
	maxLookahead = 3
	// maxIdleFolds stops a pattern that is asked to recurse before it has found any memory.
	maxIdleFolds = 32
	// maxProofSplits bounds the nested case distinctions of one step of an induction, which is tried for guesses that may be false.
	maxProofSplits = 3
	// maxCandidates bounds the formulas that are tried as a pattern's invariant. Each costs a proof for each case and round.
	maxCandidates = 32
	// maxWalkedWeight is the size of a term from which open variables are looked for with a memo, since it may share its parts.
	maxWalkedWeight = 32
)
