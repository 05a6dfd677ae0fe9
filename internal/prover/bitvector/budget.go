package bitvector

// A check is bounded by the steps that its caller gives it.
const (
	// stepsPerGate is what it costs to build a gate.
	stepsPerGate = 20
	// gatesPerStep is how many gates an enumeration works out in a step. Beyond maxEnumeratedInputs no budget would last.
	gatesPerStep        = 3
	maxEnumeratedInputs = 32
	// maxGates bounds the memory of one circuit, and the depth to which it is walked.
	maxGates = 1 << 19
)
