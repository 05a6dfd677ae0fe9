package counterexample

import (
	"floyd/internal/diag"
)

// Work is counted in blocks and formulas, never in time, so that a search always finds the same.

// Limits on a search.
const (
	// The budget has a base, and a share for each block of the task's function.
	baseBudget, budgetPerBlock = 4000, 1000
	maxBudget                  = 60_000
	// Once there is something to tell the user, the budget is divided by answeredShare.
	answeredShare = 4
	// witnessCost is what is charged for finding and replaying one set of inputs.
	witnessCost = 200
	// checkCost is about how many blocks could run while an annotation is matched, beyond one for each part of the state.
	checkCost = 20
	// firstFuel is for a trial that unrolls firstUnroll times. Each further one has twice as much of both.
	firstFuel, firstUnroll = 1500, 2
	// maxTries is how often one error is replayed, so that it does not keep the others from their turn.
	maxTries = 6
	// maxPlainTries is how often it is replayed again, for plainer floating inputs.
	maxPlainTries = 48
)

// Limits on one set of inputs.
const (
	// witnessAllowance bounds the prover's work on it.
	witnessAllowance = 4000
	// maxWitnessUnfoldings bounds the size of the memory that a witness describes.
	maxWitnessUnfoldings = 256
	// maxNamedScalars bounds how much of one global or struct is chosen.
	maxNamedScalars = 256
)

// Limits on a run that may never end.
const (
	// A replay may run for replayFuel blocks, and for sequelFuel after an annotation has failed.
	replayFuel = 300_000
	sequelFuel = 20_000
	// trialDepth bounds the calls in progress.
	trialDepth = 2000
)

// Limits on what is shown, so that a person can read it.
const (
	// maxShownObjects and maxShownScalars bound the inputs' plain memory.
	maxShownObjects = 12
	maxShownScalars = 16
	// maxComparedBytes bounds how much of each member of a union is read, to choose the one that is shown.
	maxComparedBytes = 64
	// openingSteps is how many of the steps that are kept of a long run come from its start.
	openingSteps = diag.MaxSteps / 5
)
