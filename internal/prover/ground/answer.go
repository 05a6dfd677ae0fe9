package ground

// A Status says whether some formulas can all be true at once.
type Status uint8

// The statuses. The zero value claims nothing.
const (
	Unknown Status = iota
	Unsat
	Sat
)

// String returns the status as SMT-LIB writes it.
func (s Status) String() string { return [...]string{"unknown", "unsat", "sat"}[s] }

// A Reason says why an answer is Unknown.
type Reason uint8

// The reasons. Only Budget is sure to repeat, and so fit to be remembered.
const (
	Budget       Reason = iota // the solver used up its resource count, or gave up
	NoSolver                   // an external solver is needed, and none is installed
	Timeout                    // the context ended, or the solver overran the clock
	Fault                      // the external solver died or made no sense
	Disagreement               // under crosscheck, the two solvers contradict each other
)

// An Answer is what a solver found out about a conjunction of formulas.
type Answer struct {
	Status Status
	// Model is set for Sat, and every formula has been evaluated to true in it.
	Model *Model
	// Reason and Detail, a phrase for the user, are set for Unknown.
	Reason Reason
	Detail string
	// Steps counts those that the built-in prover took.
	Steps int
}

// Interrupted returns the answer for a query whose context has ended.
func Interrupted() Answer { return Answer{Reason: Timeout, Detail: "the time limit was reached"} }
