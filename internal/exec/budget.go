package exec

// DefaultUnroll bounds iterations and recursion whose condition is symbolic.
const DefaultUnroll = 64

// MaxDepth bounds the calls in progress. A real stack of 8 MB holds about as many.
const MaxDepth = 100_000

// Limits that keep an endless computation within bounded memory.
const (
	maxWaitingPaths = 50_000
	// maxSplits bounds the nested case distinctions of one step, and maxSpeculation those that may be useless.
	maxSplits      = 200
	maxSpeculation = 5
)

// Limits on how much a task says, so that a person can read it.
const (
	maxFindings = 16
	// MaxBranches and maxCalls bound the remarks of one finding.
	MaxBranches = 12
	maxCalls    = 12
)

// Limits on trying the orders of operands, of which there are factorially many.
const (
	// maxOrders bounds the other orders that are tried for one expression, and fewOrders is what is not worth merging.
	maxOrders = 1000
	fewOrders = 4
	// maxOrderWork bounds the cost of those orders and of all inside its calls. Each costs orderCost,
	// and 1 for so many parts of its state.
	maxOrderWork = 2_000_000
	orderCost    = 30
	partsPerCost = 8
	// outcomeCost is for an order that ends differently from the others, since all that follows is run for it too.
	outcomeCost = 800
	// maxMergedSize is the size of a state beyond which a key costs more than it is likely to save.
	maxMergedSize = 10_000
)

// maxUnordered bounds the constructors of one priority whose orders are tried.
const maxUnordered = 6

// maxGranted bounds the callbacks that a task which starts in any state finds in memory, since each is a fact of every path.
const maxGranted = 256

// minSharedPaths is how many paths must make one call for other cores to be worth waking.
const minSharedPaths = 16
