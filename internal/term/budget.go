package term

// Beyond these a constructor panics with TooLarge.
const (
	// maxParts bounds a sequence or a multiset. Doubling one sixty times takes a line of annotation.
	maxParts = 1 << 20
	// maxUnfoldedParts bounds one that the body of a function builds. Each part costs far more to reason about than to build.
	maxUnfoldedParts = 1 << 15
)

// Beyond these a term is less simplified, and means the same.
const (
	// maxComparedParts is the most parts that a normal form compares each with each.
	maxComparedParts = 64
	// maxComparedPairs is the most pairs of parts that Leq compares one by one.
	maxComparedPairs = 64
	// maxListedRun is the longest constant run that Replicate writes item by item, so that a large array stays a small term.
	maxListedRun = 64
	// maxBitwiseInputs is the most inputs whose truth table Conjunctive works out. The table doubles with each.
	maxBitwiseInputs = 4
	// maxCircuitDepth is how many operators deep it looks for them.
	maxCircuitDepth = 6
	// maxXorOperands is the most operands that an exclusive or gives up to the one around it.
	maxXorOperands = 16
	// possibleBitsDepth is how far into a term PossibleBits looks.
	possibleBitsDepth = 3
	// maxPassedUpdates is how far back Update looks for one that it overwrites.
	maxPassedUpdates = 64
	// minTableEntries is the length from which an item of a constant sequence is one term, and not a choice for each index.
	minTableEntries = 9
	// maxLiftedChoices bounds how deep a comparison with a constant moves into a choice of constants. Each level may double it.
	maxLiftedChoices = 4
	// maxResidueTrials bounds the assignments that alwaysDivisibleBy tries, which are exponential in the atoms.
	maxResidueTrials = 4096
	// maxFlattened is the most operands that a nested connective gives up to the one around it.
	// Without a limit, growing a formula one operand at a time would take quadratic space.
	maxFlattened = 64
	// maxMonomials, maxDegree and maxProductBits keep repeated squaring small.
	// A product beyond one of them is not expanded: it becomes an atom with two factors.
	maxMonomials   = 256
	maxDegree      = 16
	maxProductBits = 1 << 16
)

// Fuel is counted in the time that it takes to copy one part of a sequence.
const (
	// unfoldingFuel lasts for some tens of milliseconds.
	unfoldingFuel = 1 << 21
	// briefFuel is for work that nothing can interrupt.
	briefFuel = unfoldingFuel / 16
	// evaluationFuel is for one call of Value, which has no prover to finish what it leaves.
	evaluationFuel = 8 * unfoldingFuel
	// stepCost, nodeCost and bitsPerUnit price entering a body, building a term and the width of its numbers.
	stepCost    = 64
	nodeCost    = 16
	bitsPerUnit = 16
)

// Beyond these an evaluation has no result.
const (
	// maxEvaluatedRun is the longest constant run that Value writes item by item.
	maxEvaluatedRun = 1 << 12
	// maxDatumSize bounds a datum. A tree whose subtrees are shared can stand for many more nodes than it has.
	maxDatumSize = 1 << 16
	// maxShortSpan and maxLongSpan are the longest spans in which a quantifier is tried at every point,
	// before and after the likely ones. Each point costs an evaluation of the body.
	maxShortSpan = 1 << 8
	maxLongSpan  = 1 << 14
	// denseRange is how far from 0 every point is likely.
	denseRange = 64
	// maxNarrowingEffort bounds the terms that one narrowing looks at, since it goes round once for each variable.
	maxNarrowingEffort = 1 << 12
	// lightGuard is the weight below which a formula is taken for a guard, and narrows first.
	lightGuard = 16
)

// maxPrinted is the length at which printing gives up. A term with sharing can be exponentially long.
const maxPrinted = 2000

// lightWeight is the weight up to which visiting a term again is cheaper than remembering it.
const lightWeight = 6
