package prover

// The bounds on looking facts up and slicing them. They keep the cost of a goal apart from the length of its path.
const (
	// decisionDepth is how many connectives decide looks through.
	decisionDepth = 3
	// spanDepth is how many operators it looks through for the span of an integer, and maxSpannedOperands the most operands for which it goes on.
	spanDepth          = 4
	maxSpannedOperands = 6
	// heavyWeight is the weight above which a term may hide much sharing.
	heavyWeight = 200
	// maxNearby is the size of a nearby slice.
	maxNearby = 128
	// oldestMentions and newestMentions are the facts that one variable brings into it. The oldest are the preconditions.
	oldestMentions = 8
	newestMentions = 24
	// newestFacts are those around which a glance looks for a contradiction.
	newestFacts = 4
)

// The bounds on what is remembered.
const (
	// maxAnswers bounds the memory of a pool that lives through many edits.
	maxAnswers = 1 << 16
	// maxIndexed bounds the formulas that are remembered because paths that take turns mostly share them.
	maxIndexed = 1 << 12
	// maxTangles bounds the subterms of ciphers and hashes whose variables are remembered.
	maxTangles = 1 << 18
)

// The bounds on simplifying one problem. What they leave undone goes to the encoding.
const (
	// maxSimplifications and maxPropagations bound the rounds, each of which rewrites every formula.
	maxSimplifications = 64
	maxPropagations    = 12
	// maxListedLength is the known length up to which a sequence is replaced by its items.
	maxListedLength = 32
	// maxCutLength is that for one that is sliced at unknown positions.
	maxCutLength = 3
	// rewritingFuel bounds the replacements that one rewriter makes, in case they go round in a circle.
	rewritingFuel = 1 << 15
	// maxMatchedParts is the most parts of a pattern for which every way to divide the target is tried.
	maxMatchedParts = 4
	// minChainedFormulas and maxChainedSummands choose the chains of inequalities that are shortened first.
	// A chain costs the simplex the square of its length.
	minChainedFormulas = 64
	maxChainedSummands = 8
	// maxLayoutModels and maxLayoutWeight bound the models that a layout keeps and the formulas that it looks at, as it evaluates each in each.
	maxLayoutModels = 24
	maxLayoutWeight = 60
)

// The bounds on one encoding. An axiom that is left out can cost a proof, and never gives one.
const (
	// maxEssentialInstances and maxSpeculativeInstances are the most instances that a stage adds. The later stages give up quietly at their limit.
	maxEssentialInstances   = 20000
	maxSpeculativeInstances = 1500
	// maxSkeleton bounds the nodes of an atom that are walked as a tree, since sharing can hide exponentially many.
	maxSkeleton = 1 << 14
	// maxArguments is the most that an atom has. With more, it is a constant of its own.
	maxArguments = 32
	// maxLifts and maxProductLifts bound the choices that are moved out of atoms and of products. Each doubles its term.
	maxLifts        = 1 << 13
	maxProductLifts = 64
	// maxMultiples and maxMultipliedSummands bound the factors that are compared each with each, and the length of a comparison that is multiplied.
	maxMultiples          = 48
	maxMultipliedSummands = 2
	// maxAlignedCuts bounds the pairs of cuts that alignEnds tries.
	maxAlignedCuts = 16
	// minDivisions is how many divisions by constants make an encoding worth deciding bit by bit.
	minDivisions = 2
	// maxCongruences bounds the pairs of atoms that are then said to be equal if their arguments are.
	maxCongruences = 2000
	// maxCancelledXors are compared each with each.
	maxCancelledXors = 12
	// bitsPerRefinement is how many low bits one refinement defines. The rest is a new atom.
	bitsPerRefinement = 8
)

// The bounds on one search, beyond which it is undecided.
const (
	// maxSplits bounds the case splits on equations, each of which encodes the problem twice more.
	maxSplits = 256
	// maxRefinements bounds the rounds that make arithmetic exact, which need not end on unbounded integers.
	maxRefinements = 12
)

// The bounds on the search for one model.
const (
	// maxShapingWork is about the number of ground formulas for all the shapes that are tried.
	maxShapingWork = 20000
	// shapeWork is what one shape costs in itself.
	shapeWork = 16
	// shapeBudget is the steps of the built-in prover for one shape, as there are many.
	shapeBudget = 2_000_000
	// maxShapeDepth bounds the depth of a shape. Their number grows exponentially with it.
	maxShapeDepth = 12
	// maxGuesses bounds the values that are tried by evaluation.
	maxGuesses = 256
	// maxGuessedLength and maxQuantifiedLength are those of the longest sequences that are read out of a model.
	// Evaluating a quantifier takes the square of the length.
	maxGuessedLength    = 4096
	maxQuantifiedLength = 256
	// largeEncoding and shapingPerFormula are the formulas from which an encoding is worth shaping, and how much for each of them.
	largeEncoding     = 100
	shapingPerFormula = 3
)

// The bounds on the work with primitives.
const (
	// maxRelatedPrimitives are compared each with each, and maxEnclosedPrimitives are bounded, at some thirty small searches each.
	maxRelatedPrimitives  = 12
	maxEnclosedPrimitives = 32
	// maxGuessedSearches bounds the guesses at operands for which the other variables are solved.
	maxGuessedSearches = 8
)

// The measure of Prover.Work.
const (
	// queryWork is what a query costs in itself.
	queryWork = 8
	// stepsPerWork is how many steps of the built-in prover make one unit.
	stepsPerWork = 200
)
