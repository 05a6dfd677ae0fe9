package sat

// A search is bounded by the steps that its caller gives it.
const (
	// stepsPerClause and stepsPerPick are what it costs to add a clause, and to move a variable in the order.
	stepsPerClause = 8
	stepsPerPick   = 4
	// conflictsPerPoll is how often the context is looked at.
	conflictsPerPoll = 256
	// firstRoom is how many learned clauses are kept at first, and moreRoom how many more after each time that some are dropped.
	firstRoom = 2000
	moreRoom  = 300
	// maxImplicationDepth bounds the chain of reasons that is followed to shorten a learned clause.
	maxImplicationDepth = 24
	// recentConflicts and usualConflicts are the lengths of the two averages that decide on a restart. They are kept times averageScale.
	recentConflicts = 32
	usualConflicts  = 4096
	averageScale    = 1 << 16
)
