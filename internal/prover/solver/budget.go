package solver

// The budgets of the built-in prover, in its steps.
const (
	// glanceBudget is worth about a millisecond.
	glanceBudget = 100_000
	// firstTryBudget is for when an external solver can take over, and is worth about what that takes to start and answer.
	firstTryBudget = 8_000_000
	// soleBudget is for when none can, and is worth about a second.
	soleBudget = 100_000_000
	// wordGlanceBudget and wordBudget are for formulas over words, and are worth about 20 milliseconds and two seconds.
	// On those an external solver is seldom the quicker.
	wordGlanceBudget = 2_000_000
	wordBudget       = 200_000_000
)
